class A {
	string s = "é😀" + );
}
