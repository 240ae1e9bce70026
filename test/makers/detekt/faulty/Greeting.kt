fun greet() {
	println("é😀" + 42)
}
