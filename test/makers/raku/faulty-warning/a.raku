my $x;
my $x;
