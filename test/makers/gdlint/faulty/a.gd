func greet():
	print("é😀"); var BadName = 1
