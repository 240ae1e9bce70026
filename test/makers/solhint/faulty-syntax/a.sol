contract A {
	/* é😀 */ uint a }
