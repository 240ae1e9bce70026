val greeting =	"é😀";
