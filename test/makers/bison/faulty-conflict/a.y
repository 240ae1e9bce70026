%%
sum: sum '+' sum | 'n' ;
