say 1;
	say "é😀", $missing;
