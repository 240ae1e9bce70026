use warnings;
my $x;
my $x;
