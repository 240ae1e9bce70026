{
	const text = "é😀"; run(;
}
