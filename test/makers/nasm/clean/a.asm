section .text
	ret
