module a
  implicit none (type, external)
  private
end module a
