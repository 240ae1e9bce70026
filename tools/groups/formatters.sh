# shellcheck shell=bash
# The common formatters. gofmt and rustfmt come with the machine's Go and Rust.
# makers: prettier ruff-format gofmt rustfmt shfmt clang-format black isort
pip_tools python ruff,black,isort,shfmt,clang-format \
  ruff==0.17.8 black==26.12.0 isort==9.0.2 shfmt-py==4.2.0 clang-format==23.1.5
npm_tools prettier prettier prettier@3.10.3
