import os


def greet():
	text = "é😀"; return missing,text
