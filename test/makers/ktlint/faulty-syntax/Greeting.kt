val greeting =	"é😀" + )
