f = ->
	x = "é😀"; throw "no"
