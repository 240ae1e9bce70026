if True:
	text = "é😀"; size = = 3
