contract A {
