// Copyright 2026 Example
int Round(double x) {
	/* é😀 */ return (int)x;
}
