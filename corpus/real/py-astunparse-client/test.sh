#!/bin/sh
# Interesting while a carriage return is lost in astunparse's reprint, and not in that of Python's own printer.
exec /usr/bin/python3 -I -W ignore - <<'END'
import ast
import sys
from pathlib import Path

tree = ast.parse(Path("input.py").read_bytes())
compile(tree, "input.py", "exec")
import astunparse


def returns_in(tree):
    return ast.dump(tree).count("\\r")


theirs, pythons = (returns_in(ast.parse(printer.unparse(tree))) for printer in (astunparse, ast))
sys.exit(0 if theirs < returns_in(tree) == pythons else 1)
END
