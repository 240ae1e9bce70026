<?php
function f($a = 1, $b) {}
	echo "é😀"; break;
