name=$(<absent)
! true
