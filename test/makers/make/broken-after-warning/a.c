int one(void) {
	int unused;
	return 1;
}
