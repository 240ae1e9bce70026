if true; then
	echo "é😀"  two
fi
