def greet() {
	def s = "é😀"; new Missing()
}
