func greet():
	print("é😀" 1)
