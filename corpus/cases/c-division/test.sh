#!/bin/sh
# Interesting while gcc accepts the file and warns of a division by zero.
# Needs: gcc
LC_ALL=C gcc -fsyntax-only -Werror=implicit-int -Werror=implicit-function-declaration stats.c 2>log &&
  grep -q 'warning: division by zero' log
