import std/os
echo "é😀", missing
