struct Cart {
  1: string owner
}
