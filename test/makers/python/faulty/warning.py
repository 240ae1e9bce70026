assert (1, "always")
