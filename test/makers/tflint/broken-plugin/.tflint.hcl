plugin "absent" {
  enabled = true
}
