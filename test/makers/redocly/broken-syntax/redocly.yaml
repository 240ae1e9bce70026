rules:
  struct: error
