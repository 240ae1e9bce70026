struct Cart {
  1: Missing owner
}
