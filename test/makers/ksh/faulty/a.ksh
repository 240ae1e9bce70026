a=`date`
	echo "é😀"; fi
