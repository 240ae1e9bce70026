module a(input [1:0] x, output y);
	/* é😀 */ assign y = x;
	assign z = x[0];
endmodule
