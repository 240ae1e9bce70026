class A {
	String text = "é😀"; int size = missing;
}
