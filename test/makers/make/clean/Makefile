all:
	echo built at 12:30:45: done
