BEGIN {
	print "é😀"; x = = 1
}
