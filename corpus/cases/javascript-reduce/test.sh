#!/bin/sh
# Interesting while the program dies of reducing an empty array.
# Needs: node
timeout 5 node orders.js 2>&1 >/dev/null | grep -q '^TypeError: Reduce of empty array'
