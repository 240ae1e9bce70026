scriptencoding utf-8
	echo 'é😀' | endif
