"""Macros."""

NAMES = ["é😀",	depset([]) + depset([])]
load(":a.bzl", "unused")
