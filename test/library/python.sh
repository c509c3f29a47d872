#!/bin/sh
# Tests the Python module of a build, laid out as in the wheel. Other arguments go to unittest.
# usage: python.sh BUILD-FOLDER [OPTION...]
set -eu
modules=$(mktemp -d)
trap 'rm -rf "$modules"' EXIT
cmake --install "$1" --component python --prefix "$modules" >/dev/null
shift
PYTHONPATH=$modules python3 -B "$(dirname "$0")/test_module.py" --verbose "$@"
