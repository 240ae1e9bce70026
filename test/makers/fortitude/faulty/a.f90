program a
  implicit none (type, external)
	print *, "é😀", 1 .gt. 2
end program a
