const a = ['é😀', ;
