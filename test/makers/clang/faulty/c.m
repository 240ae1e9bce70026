int count(void) {
	/* é😀 */ return absent;
}
