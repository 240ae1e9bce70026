#!/bin/sh
cd "$1"
rm -f ./*.tmp
