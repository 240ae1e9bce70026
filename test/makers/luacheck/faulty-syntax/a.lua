do
	print("é😀" 1)
end
