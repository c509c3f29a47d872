#!/bin/sh
# Interesting while the package dies of a circular import.
# Needs: python3
timeout 5 python3 -B -S -m library 2>&1 >/dev/null </dev/null | grep -q '^ImportError.*circular import'
