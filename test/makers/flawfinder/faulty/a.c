#include <string.h>
void copy(char *to, char *from) {
	/* é😀 */ strcpy(to, from);
}
