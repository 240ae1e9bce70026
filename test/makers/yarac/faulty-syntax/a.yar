rule {
