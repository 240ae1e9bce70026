export function used() {}
	/* é😀 */ export const spare = 1;
