#include <absent/config.h>
