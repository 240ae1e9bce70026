%option header-file="a.h"
%%
[a-z]+	return 1;
%%
