name: shop
services: [
