-module(a).
-export([f/1]).
f(Unused) ->
	{"é😀", Missing}.
