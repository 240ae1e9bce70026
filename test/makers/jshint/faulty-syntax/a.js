var a = ["é😀", ;
