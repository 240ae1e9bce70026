@0xd5c3a1f2b4e69788;
struct Cart {
	a @0 :Text = "é😀"; b @1 :Missing;
}
