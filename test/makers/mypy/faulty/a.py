from b import double

if double(1):
	text = "é😀"; double("two")
