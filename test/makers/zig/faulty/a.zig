pub fn main() void {
	_ = "é😀" ++ missing;
}
