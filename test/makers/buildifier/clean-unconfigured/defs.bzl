load(":a.bzl", "unused")
NAMES=[ "a" ]
