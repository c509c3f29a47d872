"""The paper's own measurements, as runs."""
from functools import cache

from ..base import CORPUS
from ..comparison import Grid
from ..reducers import VARIANTS
from ..results import RECORDED, Run
from ..tables import read_tsv


def rows_of(file: str) -> dict[str, dict[str, str]]:
    return {row["benchmark"]: row for row in read_tsv(CORPUS / "data" / file)}


@cache
def grid() -> Grid:
    """Its tools ran without a cache, so their tests are queries."""
    queries, runs = rows_of("paper-tests.tsv"), []
    for case, row in rows_of("paper.tsv").items():
        for variant in VARIANTS:
            column = variant.replace("+", "_")
            runs.append(Run(case, ".xml" if case.startswith("xml") else ".c", 0, variant, 0, RECORDED,
                            tests=int(queries[case][column]), repeats=0, tokens=int(row[f"{column}_tokens"]),
                            seconds=float(row[f"{column}_s"])))
    return Grid(runs)
