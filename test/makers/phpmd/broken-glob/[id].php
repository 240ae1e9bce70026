<?php
function greet() {
	/* é😀 */ $unused = 1;
}
