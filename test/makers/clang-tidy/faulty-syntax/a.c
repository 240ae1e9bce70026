int main(void) {
	/* é😀 */ return 1 +;
}
