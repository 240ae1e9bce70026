#!/bin/sh
# This must never run: the file that it leaves would fail the test.
touch litter
echo {}
