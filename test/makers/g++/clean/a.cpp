namespace numbers {
int one() { return 1; }
}
