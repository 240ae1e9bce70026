void main() {
	auto s = "é😀" ~ missing;
}
