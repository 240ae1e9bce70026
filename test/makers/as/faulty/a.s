.text
	/* é😀 */ .nonsense 1
	.byte 300
