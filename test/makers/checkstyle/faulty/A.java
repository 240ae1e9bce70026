class A {
	/* é😀 */ private int Bad_Name;
}
