name = "é😀"
<<<<<<< HEAD
size = 1
=======
size = 2
>>>>>>> topic
