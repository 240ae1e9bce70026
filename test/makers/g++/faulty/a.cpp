template <class T> int size(T value) { return value.size(); }

int main() {
	const char *text = "é😀"; return missing;
}

int one = size(1);
