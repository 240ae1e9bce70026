def greet
	puts "é😀", )
end
