# shellcheck shell=bash
# Linters for Go, beyond those that come with the toolchain.
# makers: staticcheck revive golangci-lint
go_tool honnef.co/go/tools/cmd/staticcheck@v0.8.2
go_tool github.com/mgechev/revive@v1.17.1
go_tool github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
