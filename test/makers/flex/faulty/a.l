%%
"é😀"{missing}	return 1;
%%
