echo hello
	echo "é😀"; fi
