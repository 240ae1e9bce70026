{
	a: 'é😀', b: missing,
}
