---
- name: Set up
  hosts: all
  tasks: [
