#!/bin/sh
# Interesting while the crate has one error only: a value is changed while it is borrowed.
# Needs: cargo
cd routes || exit 1
CARGO_INCREMENTAL=0 cargo check --offline --quiet --message-format short 2>../log && exit 1
grep -qF 'error[E0502]' ../log && [ "$(grep -c '^src/.*: error' ../log)" -eq 1 ]
