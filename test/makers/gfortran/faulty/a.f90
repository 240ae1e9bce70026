program a
  implicit none
  integer :: unused
	print *, "é😀", missing
end program a
