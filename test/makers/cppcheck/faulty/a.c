int last(void) {
	const char *text = "é😀"; int sizes[2] = {0}; return sizes[2];
}
