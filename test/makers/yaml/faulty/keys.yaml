map: { "é😀":	1, key: 2, key: *missing }
