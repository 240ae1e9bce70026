cdef int = = 1
