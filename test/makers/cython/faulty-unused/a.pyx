def one():
    cdef int spare
    return 1
