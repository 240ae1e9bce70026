.text
	nop
