function f() {
    "use strict";
	return ["é😀", missing];
}
