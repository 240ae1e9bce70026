import os

print("é😀")
