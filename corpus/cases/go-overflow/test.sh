#!/bin/sh
# Interesting while the Go compiler has one complaint only: a constant overflows.
# Needs: go
go tool compile -p limits -o limits.o limits.go >log 2>&1 && exit 1
grep -q 'overflows' log && [ "$(wc -l <log)" -eq 1 ]
