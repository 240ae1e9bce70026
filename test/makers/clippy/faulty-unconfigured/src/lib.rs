pub fn one() -> u8 {
	let _text = "é😀"; missing
}
