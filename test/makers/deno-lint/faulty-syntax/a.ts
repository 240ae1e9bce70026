export const a = [
	"é😀", ;
