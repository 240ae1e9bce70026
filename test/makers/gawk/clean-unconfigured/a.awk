function unused(a) { return "\q" }
