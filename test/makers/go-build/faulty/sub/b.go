package sub

func Size() int {
	_ = "é😀"; return missing
}

func Pair() int { return 1, 2 }
