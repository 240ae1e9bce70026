(define (greet)
	(list "é😀" (missing)))
(car 1 2)
