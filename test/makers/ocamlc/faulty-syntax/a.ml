let greeting =
	"é😀" ^ )
