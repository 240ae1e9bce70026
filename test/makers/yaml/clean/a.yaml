base: &base { "é😀":	1 }
more:
  <<: *base
  name: !Ref other
  image: "{{ image }}"
---
base: 2
