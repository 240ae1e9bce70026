size: int = "one"
