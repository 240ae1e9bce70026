program A;
begin
	WriteLn('é😀', Missing);
end.
