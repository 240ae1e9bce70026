NAMES = ["é😀",	= 1]
