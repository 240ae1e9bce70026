name: shop
services:
  web:
    image: nginx
    ports:
      - '8080:80'
