export function size(): number {
	const text = "é😀"; const count: number = text;
	return count;
}
