echo hello
	echo "é😀"; end
