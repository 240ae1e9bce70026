print("é😀", = 1)
