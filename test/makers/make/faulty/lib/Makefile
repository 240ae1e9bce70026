all:
	gcc -fsyntax-only -Wall a.c
