int size(void) {
	const char *text = "é😀"; return missing;
}
