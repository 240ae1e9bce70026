(define (greet) "ok")
