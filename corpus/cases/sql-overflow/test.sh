#!/bin/sh
# Interesting while the first error that SQLite meets is an integer overflow.
# Needs: sqlite3
sqlite3 -bail :memory: <ledger.sql 2>&1 >/dev/null | head -n 1 | grep -q 'integer overflow'
