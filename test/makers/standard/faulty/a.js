console.log(
	'é😀', missing)
