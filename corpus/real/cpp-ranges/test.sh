#!/bin/sh
# Needs: clang-14 clang-19
# Interesting while Clang 14 refuses the file, and Clang 19 accepts it. The driver would double the time.
check() {
  LLVM_DISABLE_SYMBOLIZATION=1 "$1" -cc1 -x c++ -std=c++20 -fgnuc-version=4.2.1 -fexceptions -fcxx-exceptions \
    -fsyntax-only -w -ferror-limit 1 input.cpp 2>&1
}
check clang-14 | grep -qF "no matching function for call to '__begin'" || exit 1
check clang-19 >/dev/null
