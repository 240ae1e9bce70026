define i32 @f() {
	%"é😀" = add i32 1, %missing
	ret i32 0
}
