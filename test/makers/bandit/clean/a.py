assert __name__
