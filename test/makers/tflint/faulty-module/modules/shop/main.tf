output "ShopName" {
  value = "shop"
}
