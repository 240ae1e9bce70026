<?php
	echo "é😀" 1;
