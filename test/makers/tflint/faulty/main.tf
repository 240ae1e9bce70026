terraform {
  required_version = ">= 1.5"
}

locals {
	names = ["é😀", "${path.module}"]
}
