pub fn empty(bytes: &[u8]) -> bool {
	let text = "é😀"; bytes.len() == 0
}
