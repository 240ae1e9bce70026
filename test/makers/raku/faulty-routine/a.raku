say 1;
missing();
