fn main() {
	/* é😀 */ let unused = 1;
}
