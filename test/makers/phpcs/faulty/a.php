<?php

$a = ["é😀",	TRUE];
