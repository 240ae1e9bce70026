# shellcheck shell=bash
# Python's type checkers and smaller linters, and the shells and other script languages.
# makers: pyright basedpyright ty pyrefly bandit pycodestyle pydocstyle vulture cython cython-lint
# makers: checkbashisms bashate dash zsh fish ksh gawk vint robocop
apt_tools devscripts dash zsh fish ksh gawk
pip_tools types basedpyright,ty,pyrefly basedpyright==1.40.2 ty==0.0.104 pyrefly==1.4.1
pip_tools linters bandit,pycodestyle,pydocstyle,vulture,cython,cython-lint,bashate \
  bandit==1.9.4 pycodestyle==2.15.0 pydocstyle==6.3.0 vulture==2.16 cython==3.3.1 cython-lint==0.22.0 bashate==2.1.1
pip_tools scripts vint,robocop vim-vint==0.3.21 setuptools==80.9.0 robotframework-robocop==9.1.2
npm_tools pyright pyright --ignore-scripts pyright@1.1.414
