defmodule A do
  def f(unused) do
	{"é😀", missing()}
  end
end
