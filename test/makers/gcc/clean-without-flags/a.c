#include "a.h"
int size = SIZE;
