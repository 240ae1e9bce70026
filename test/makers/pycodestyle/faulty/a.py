if __name__:
	print("é😀",1)
