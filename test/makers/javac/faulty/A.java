class A {
	String s = "é😀" + missing;
	java.util.List raw;
}
