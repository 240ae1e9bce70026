%%
start: 'a' ;
