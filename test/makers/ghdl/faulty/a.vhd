entity a is
	/* é😀 */ port (x : in missing);
end entity;
