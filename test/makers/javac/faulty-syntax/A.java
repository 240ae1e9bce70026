class A {
	String s = "é😀" + ;
}
