#!/bin/sh
	echo "é😀"; fi
