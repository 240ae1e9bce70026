config {
