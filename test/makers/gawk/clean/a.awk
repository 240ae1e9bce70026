BEGIN { print "ran" > "litter.txt" }
{ print $1 }
