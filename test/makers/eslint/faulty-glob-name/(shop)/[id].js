export function greet() {
	const text = "é😀"; debugger; return text + missing;
}
