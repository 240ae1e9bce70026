if __name__:
	print("é😀", missing)
