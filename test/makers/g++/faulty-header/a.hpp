int size = (1;
