project(shop)
