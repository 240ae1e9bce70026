all: absent.c
