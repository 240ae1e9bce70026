# shellcheck shell=bash
# What the live tests drive lintmux with, and read its reports with.
apt_tools vim vim-syntastic neovim libxml2-utils make
npm_tools sarif sarif-multitool @microsoft/sarif-multitool@5.7.0
pip_tools junit junitparser junitparser==5.0.3
go_tool github.com/reviewdog/reviewdog/cmd/reviewdog@v0.20.3
