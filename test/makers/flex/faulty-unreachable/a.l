%%
[a-z]+	return 1;
if	return 2;
%%
