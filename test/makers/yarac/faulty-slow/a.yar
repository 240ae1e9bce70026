rule greeting {
  strings:
    $a = /a.*b/
  condition:
    $a
}
