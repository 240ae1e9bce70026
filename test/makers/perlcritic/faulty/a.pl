use strict;
	print "é😀"; eval "1";
