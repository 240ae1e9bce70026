def greet():
	print("é😀", missing)
