use strict;
	print "é😀", $missing;
my $x; my $x;
