%%
start:
	/* é😀 */ missing ;
