void main () {
	print ("ok");
}
