all:
	gcc -c a.c
	gcc a.o
