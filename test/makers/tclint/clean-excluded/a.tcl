expr $a + 1
