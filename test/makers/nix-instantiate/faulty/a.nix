{
	a = "é😀"; b = missing;
}
