echo $(<absent.txt)
! false
