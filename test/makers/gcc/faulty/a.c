#include <size.h>

int size(void) {
	const char *text = "é😀"; return SIZE + missing;
}
