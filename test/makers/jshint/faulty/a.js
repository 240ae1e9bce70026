function f() {
	return ["é😀", missing];
}
f()
