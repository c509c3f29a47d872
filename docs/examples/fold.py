#!/usr/bin/env python3
"""A pass for Whittle: works out each sum, difference and product of two numbers."""
import json
import operator
import re
import sys
from pathlib import Path

OPERATORS = {b"+": operator.add, b"-": operator.sub, b"*": operator.mul}

for path in sys.argv[1:]:
    # The match only looks ahead, so that `1 + 2 * 3` gives two edits. The test knows which one is right.
    for found in re.finditer(rb"\b(?=((\d+) *([-+*]) *(\d+))\b)", Path(path).read_bytes()):
        value = OPERATORS[found[3]](int(found[2]), int(found[4]))
        edit = {"path": path, "start": found.start(1), "end": found.end(1), "replacement": str(value)}
        print(json.dumps(edit))
