module a(output y);
	assign y = 1'b0;
endmodule
