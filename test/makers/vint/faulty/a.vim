scriptencoding utf-8
	echo 'é😀' l:missing
