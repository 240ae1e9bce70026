all:
	$(MAKE) -s -C lib
	gcc -fsyntax-only a.c
