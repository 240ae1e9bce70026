"""Greets."""


def greet():
    print("é😀")
