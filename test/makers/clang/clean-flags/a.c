#include <limit.h>
int limit = LIMIT;
