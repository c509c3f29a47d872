#!/usr/bin/env python3
"""A small fuzzer. It runs random SQL in SQLite, and reduces the first script that gives each error."""
import random
import sqlite3
from contextlib import closing

import whittle

LITERALS = ["0", "1", "-7", "2.5", "NULL", "'text'", "'[1, 2]'", "9223372036854775807"]
FORMS = ["({} + {})", "({} - {})", "({} * {})", "max({}, {})", "coalesce({}, {})", "abs({} | ~{})",
         "({} || {})", "json_array_length(ifnull({}, {}))"]


def expression(lots: random.Random, depth: int) -> str:
    if depth == 0:
        return lots.choice([*LITERALS, "a", "b"])
    return lots.choice(FORMS).format(expression(lots, depth - 1), expression(lots, lots.randrange(depth)))


def script(lots: random.Random, statements: int) -> str:
    lines = ["CREATE TABLE t (a, b);"]
    for _ in range(statements):
        lines.append(lots.choice([
            f"INSERT INTO t VALUES ({lots.choice(LITERALS)}, {lots.choice(LITERALS)});",
            f"UPDATE t SET a = {expression(lots, 2)} WHERE {expression(lots, 1)};",
            f"SELECT sum({expression(lots, 2)}) FROM t;"]))
    return "\n".join(lines) + "\n"


def error_of(sql: str) -> str:
    """SQLite's message, which is empty if the script runs."""
    with closing(sqlite3.connect(":memory:")) as database:
        try:
            database.executescript(sql)
        except sqlite3.Error as error:
            return str(error)
    return ""


def main() -> None:
    seen = {""}
    for seed in range(100):
        sql = script(random.Random(seed), 30)
        message = error_of(sql)
        if message in seen:
            continue
        seen.add(message)
        # The same message, so that the reduction does not slip to another error, such as a syntax error.
        result = whittle.reduce(sql, lambda candidate: error_of(candidate) == message, language="sql",
                                max_tests=5000)
        print(f"-- {message}: {result.tokens_before} tokens became {result.tokens_after} "
              f"in {result.tests} tests\n{result.text}")


if __name__ == "__main__":
    main()
