local unused = {
  a: 1,
};
{ a: 1 + {}.b }
