use strict;
	print "é😀" 1 };
