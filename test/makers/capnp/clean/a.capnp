@0xd5c3a1f2b4e69788;
struct Cart {
  owner @0 :Text;
}
