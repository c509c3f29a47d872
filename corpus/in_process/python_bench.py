#!/usr/bin/env python3
"""Counts the predicate's calls and times Whittle's own work, through the installed Python module.

Each input has about 10 kB. Whittle's own time is the processor time of `reduce` less that of the predicate,
so it includes loading the grammar and parsing the input.
"""
import ast
import inspect
import json
import queue
import random
import runpy
import statistics
import time
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

import whittle

INPUT_BYTES = 10_000
REPEATS = 5
FUZZER = runpy.run_path(str(Path(__file__).parents[2] / "docs/examples/fuzz_sql.py"))


class Case(NamedTuple):
    language: str
    source: str
    interesting: Callable[[str], bool]


def grown(make: Callable[[int], str]) -> str:
    """The first of make(1), make(2) and so on that is large enough."""
    return next(text for text in map(make, range(1, INPUT_BYTES)) if len(text) >= INPUT_BYTES)


def orders(count: int) -> list[dict]:
    """The order in the middle has the same number as the first."""
    lots = random.Random(0)
    return [{"number": 100 + (0 if index == count // 2 else index), "paid": lots.random() < 0.5,
             "items": [{"part": f"p{lots.randrange(999)}", "count": lots.randrange(9)}
                       for _ in range(lots.randrange(1, 4))]} for index in range(count)]


def orders_in_xml(count: int) -> str:
    root = ElementTree.Element("orders")
    for order in orders(count):
        element = ElementTree.SubElement(root, "order", number=str(order["number"]), paid=str(order["paid"]))
        for item in order["items"]:
            ElementTree.SubElement(element, "item", part=item["part"]).text = str(item["count"])
    ElementTree.indent(root)
    return ElementTree.tostring(root, encoding="unicode")


def repeats_a_number_in_json(text: str) -> bool:
    try:
        numbers = [int(order["number"]) for order in json.loads(text)]
    except (ValueError, KeyError, TypeError):
        return False
    return len(set(numbers)) < len(numbers)


def repeats_a_number_in_xml(text: str) -> bool:
    try:
        numbers = [order.attrib["number"] for order in ElementTree.fromstring(text).iter("order")]
    except (ElementTree.ParseError, KeyError):
        return False
    return len(set(numbers)) < len(numbers)


def raises_in_a_loop(text: str) -> bool:
    try:
        tree = ast.parse(text)
    except SyntaxError:
        return False
    return any(isinstance(inner, ast.Raise)
               for loop in ast.walk(tree) if isinstance(loop, ast.While) for inner in ast.walk(loop))


def cases() -> Iterator[Case]:
    sql = grown(lambda count: FUZZER["script"](random.Random(0), count))
    message = FUZZER["error_of"](sql)
    assert message, "the script must fail"
    yield Case("sql", sql, lambda text: FUZZER["error_of"](text) == message)
    yield Case("python", inspect.getsource(queue), raises_in_a_loop)
    yield Case("json", grown(lambda count: json.dumps(orders(count), indent=1)), repeats_a_number_in_json)
    yield Case("xml", grown(orders_in_xml), repeats_a_number_in_xml)


def measure(case: Case, strategy: str) -> tuple[whittle.Result[str], float]:
    """The result, and Whittle's own seconds."""
    in_predicate = 0.0

    def timed(text: str) -> bool:
        nonlocal in_predicate
        began = time.thread_time()
        answer = case.interesting(text)
        in_predicate += time.thread_time() - began
        return answer

    began = time.thread_time()
    result = whittle.reduce(case.source, timed, language=case.language, strategy=strategy)
    return result, time.thread_time() - began - in_predicate


def main() -> None:
    warnings.simplefilter("ignore")  # Python's, about candidates
    print("| Input | Bytes | Strategy | Tokens left | Calls | Own time | For each call |")
    print("|---|---|---|---|---|---|---|")
    for case in cases():
        for strategy in "auto", "tokens":
            runs = [measure(case, strategy) for _ in range(REPEATS)]
            result = runs[0][0]
            milliseconds = 1000 * statistics.median(seconds for _, seconds in runs)
            print(f"| {case.language} | {len(case.source):,} | `{strategy}` | {result.tokens_after:,} | "
                  f"{result.tests:,} | {milliseconds:,.0f} ms | {milliseconds / result.tests:.2f} ms |",
                  flush=True)


if __name__ == "__main__":
    main()
