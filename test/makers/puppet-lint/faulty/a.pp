notify { 'é😀':	message => "plain" }
