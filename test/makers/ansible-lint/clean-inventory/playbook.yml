---
- name: Set up
  hosts: all
  tasks:
    - name: Greet
      ansible.builtin.debug:
        msg: hello
