export function f() {
	"é😀"; debugger;
}
