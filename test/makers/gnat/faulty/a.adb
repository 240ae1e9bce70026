procedure A is
   Unused : Integer;
	S : String := "é😀" & Missing;
begin
   null;
end A;
