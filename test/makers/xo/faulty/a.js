console.log(
	'é😀', missing);
