int main(void) {
	int count;
	/* é😀 */ return count;
}
