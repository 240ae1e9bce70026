#version 330
void main() {
	/* é😀 */ float x = missing;
}
