---
name: one
