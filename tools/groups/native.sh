# shellcheck shell=bash
# Compilers and linters for C, its relatives and other languages that compile to machine code.
# Rust comes from the machine.
# makers: clang clang-tidy splint sparse cpplint flawfinder nasm as llvm-as iasl bison flex
# makers: gfortran fortitude gnat ldc2 cobc fpc nim valac zig rustc
pip_tools clang-tidy clang-tidy clang-tidy==23.1.4
pip_tools native cpplint,flawfinder,fortitude cpplint==2.0.2 flawfinder==2.0.20 fortitude-lint==0.10.0
apt_tools clang llvm splint sparse nasm binutils acpica-tools bison flex
apt_tools gfortran gnat ldc gnucobol fp-compiler nim valac
pip_tools zig python-zig ziglang==0.17.0
ln -sf "${prefix:?}/bin/python-zig" "${prefix:?}/bin/zig"
