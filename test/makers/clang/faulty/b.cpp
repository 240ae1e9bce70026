int half(int n) {
	/* é😀 */ return n / 0;
}
