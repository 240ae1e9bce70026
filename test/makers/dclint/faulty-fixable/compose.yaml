version: "3"
name: shop
services:
  web:
    image: nginx:1.27.0
