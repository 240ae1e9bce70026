shifts:
  morning: 2
  evening: 3
  morning: 4
