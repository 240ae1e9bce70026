defmodule A do
	def f, do: {"é😀", ]
end
