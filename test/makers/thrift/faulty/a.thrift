struct Cart {
  string owner
  2: string = 
}
