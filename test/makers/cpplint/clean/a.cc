// Copyright 2026 Example
int main() {
  return 0;
}
