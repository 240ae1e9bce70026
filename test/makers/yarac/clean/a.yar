rule greeting {
  strings:
    $a = "hello"
  condition:
    $a
}
