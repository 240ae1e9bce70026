import os

print("é😀",os)
