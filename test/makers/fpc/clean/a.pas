program A;
begin
	WriteLn('ok');
end.
