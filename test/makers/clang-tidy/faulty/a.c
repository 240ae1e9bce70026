int sign(int n) {
	/* é😀 */ if (n < 0) { return -1; } else { return 1; }
}
