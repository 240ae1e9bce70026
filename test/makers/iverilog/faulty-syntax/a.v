module a(output y);
	/* é😀 */ assign y = ;
endmodule
