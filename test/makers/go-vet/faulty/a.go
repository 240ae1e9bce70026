package sample

func Same(size int) bool {
	_ = "é😀"; size = size
	return size != 1 || size != 2
}
