"""Greets."""

print("hello")
