#include "a.h"

int one(void) { return 1; }
