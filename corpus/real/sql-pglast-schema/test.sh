#!/bin/sh
# Interesting while pglast prints a Python object into the SQL, which PostgreSQL's parser then refuses.
exec /usr/bin/python3 -I -W ignore - <<'END'
import sys
from pathlib import Path

from pglast import parser, stream

reprint = stream.IndentedStream()(parser.parse_sql(Path("input.sql").read_text()))
try:
    parser.parse_sql_json(reprint)
except parser.ParseError:
    sys.exit(0 if "((<SelectStmt" in reprint else 1)
sys.exit(1)
END
