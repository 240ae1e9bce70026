package sample

func greet() {
	println("é😀",1)
}
