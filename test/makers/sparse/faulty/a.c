int main(void) {
	/* é😀 */ return missing;
}
int shared;
