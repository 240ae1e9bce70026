"""Macros."""

NAMES = ["a"]
