(module
	(; é😀 ;) (func call $missing))
