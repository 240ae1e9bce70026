def greet():
    cdef int spare
    print("é😀",1)
