proc f {} {
	puts "é😀"; expr $a + 1
}
