---
- name: Set up
  hosts: all
  tasks:
    - name: Greet é😀
      debug:
        msg: hello
    - name: Build
      ansible.builtin.command: make
