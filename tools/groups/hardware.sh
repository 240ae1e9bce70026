# shellcheck shell=bash
# Tools for hardware descriptions, shaders, WebAssembly and QML.
# makers: iverilog verilator ghdl glslangvalidator wat2wasm qmllint
apt_tools iverilog verilator ghdl glslang-tools wabt qt6-declarative-dev-tools qml6-module-qtqml
ln -sf /usr/lib/qt6/bin/qmllint "${prefix:?}/bin/qmllint"
