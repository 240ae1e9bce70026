object A {
	val s = "é😀" + )
}
