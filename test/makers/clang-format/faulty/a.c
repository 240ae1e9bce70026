void greet(void) {
  int size = 1;
  show("é😀",size);
}
