#!/bin/sh
# Interesting while the program dies of an UnboundLocalError.
# Needs: python3
timeout 5 python3 -I -S inventory.py 2>&1 >/dev/null | grep -q '^UnboundLocalError'
