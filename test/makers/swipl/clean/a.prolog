greet(ok).
