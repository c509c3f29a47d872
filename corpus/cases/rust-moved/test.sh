#!/bin/sh
# Interesting while rustc has one error only: a value is used after it was moved.
# Needs: rustc
rustc --edition 2021 --crate-type lib --emit metadata --error-format short tasks.rs 2>log && exit 1
grep -qF 'error[E0382]' log && [ "$(grep -c '^tasks.rs:.*: error' log)" -eq 1 ]
