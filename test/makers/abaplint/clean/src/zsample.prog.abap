REPORT zsample.
WRITE 'a'.
