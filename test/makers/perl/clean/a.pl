use strict;
use warnings;
print "ok";
