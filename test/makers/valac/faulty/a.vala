void main () {
	print ("é😀%s", missing);
}
