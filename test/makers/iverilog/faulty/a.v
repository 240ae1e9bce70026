module a(output y);
	/* é😀 */ assign y = missing;
endmodule
