section .text
	db "é😀", missing
	db 300
lonely
