def greet() {
	def s = "é😀" + )
}
