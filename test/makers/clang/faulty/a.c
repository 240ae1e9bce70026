int main(void) {
	const char *s = "é😀"; int unused; return missing + *s;
}
