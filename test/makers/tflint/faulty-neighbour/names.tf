locals {
	names = ["é😀", = 1]
}
