def greet
  unused = 1
end
