pub fn empty(bytes: &[u8]) -> bool {
    bytes.len() == 0
}
