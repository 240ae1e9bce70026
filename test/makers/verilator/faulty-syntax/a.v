module a(output y);
	assign y = "é😀" + ;
endmodule
