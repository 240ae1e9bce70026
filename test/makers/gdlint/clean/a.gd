func greet():
	print("ok")
