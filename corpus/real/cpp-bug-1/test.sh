#!/bin/sh
# Needs: g++-11 g++-12
# Interesting while GCC 11 has this internal error, and GCC 12 accepts the file.
check() { LC_ALL=C "$1" -std=c++20 -fsyntax-only -w -fmax-errors=1 input.cpp 2>&1; }
check g++-11 | grep -qF 'internal compiler error: in tsubst_pack_expansion' || exit 1
check g++-12 >/dev/null
