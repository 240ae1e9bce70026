local function f()
	print("é😀", missing)
end
return f
