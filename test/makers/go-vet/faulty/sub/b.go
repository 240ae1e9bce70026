package sub

func Size() int {
	_ = "é😀"; return missing
}
