if True:
	text = "é😀"; return text
