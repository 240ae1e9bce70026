one(Single).
greet(X) :-
	X = "é😀" oops.
