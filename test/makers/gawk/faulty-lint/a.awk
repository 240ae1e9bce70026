function f(a, a) { return "\q" }
