if (ready) {
  run("é😀",1);
}
