puts "a
