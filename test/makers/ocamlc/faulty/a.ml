let greeting =
	"é😀" ^ missing
