// @flow
	const a: [string, string] = ["é😀", 42];
