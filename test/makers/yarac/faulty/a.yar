rule greeting {
  condition:
    missing
}
