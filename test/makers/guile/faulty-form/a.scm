(define a 1)
	"é😀" (let 1)
