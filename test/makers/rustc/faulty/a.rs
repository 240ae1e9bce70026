fn main() {
	println!("é😀{}", missing);
}
