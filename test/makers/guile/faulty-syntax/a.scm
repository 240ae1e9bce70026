(define (greet)
	(list "é😀"
