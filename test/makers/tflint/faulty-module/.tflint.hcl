rule "terraform_naming_convention" {
  enabled = true
}
