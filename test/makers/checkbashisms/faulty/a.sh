#!/bin/sh
	echo "é😀"; [ "$1" == a ]
