int size = missing;
