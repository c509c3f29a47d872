"""The eight variants beside the paper's figures, and the default strategy under each kind of weight."""
from itertools import combinations

from ..comparison import Cell, Grid, format_p, mean_ratio, paired_means, wilcoxon_p
from ..reducers import VARIANTS, WEIGHTINGS
from ..tables import Table
from . import published

CHANGES_EXPLANATION = (
    "The change in the sum over the cases that both variants finished, which is how the paper's headline "
    "figures follow from its table. In brackets is p, from Wilcoxon's two-sided signed-rank test. Queries "
    "are tests and the candidates that came again: the paper's tools ran without a cache.")
CASES_EXPLANATION = (
    "Tokens left, in tests; means over the seeds. The paper counts tokens with Perses's lexers, and queries "
    "in place of tests. Its C programs have another property. A * marks a run that did not finish.")
WEIGHTS_EXPLANATION = "Geometric means of ratios over the cases that both finished, with Wilcoxon's p."
PAIRS = list(zip(VARIANTS[::2], VARIANTS[1::2]))
FIGURES = {"tests": "tests", "queries": "queries", "tested_kb": "bytes tested", "seconds": "time",
           "tokens": "tokens"}

Pairs = list[tuple[Cell, Cell]]


def change(pairs: Pairs, figure: str) -> str | None:
    means = paired_means(pairs, figure)
    before = sum(plain for _, plain in means)
    return f"{100 * (sum(weighted for weighted, _ in means) / before - 1):+.2f}%" if before else None


def _with_p(text: str | None, pairs: Pairs, figure: str) -> str | None:
    p = format_p(wilcoxon_p(pairs, figure))
    return f"{text} ({p})" if text and p else text


def _groups(grid: Grid) -> dict[str, Grid]:
    groups = {name: group for name, group in grid.by_language().items() if name in ("c", "xml")}
    return groups if groups and len(grid.by_language()) == 1 else {"all": grid, **groups}


def _changes(pairs: Pairs, unknown: str = "") -> list[str | int | None]:
    return [len(pairs), *(None if figure == unknown else _with_p(change(pairs, figure), pairs, figure)
                          for figure in FIGURES)]


def changes_table(grid: Grid) -> Table:
    table = Table(["inputs", "change", "measured", "cases", *FIGURES.values()])
    for language, group in _groups(grid).items():
        for plain, weighted in PAIRS:
            if not (ours := group.complete_pairs(weighted, plain)):
                continue
            heading = [language, f"{plain} → {weighted.partition('+')[2]}"]
            table.rows.append([*heading, "here", *_changes(ours)])
            theirs = _groups(published.grid())[language].pairs(weighted, plain)
            cases = {cell.runs[0].case for cell, _ in ours}
            same = [pair for pair in theirs if pair[0].runs[0].case in cases]
            if 0 < len(same) < len(theirs):
                table.rows.append([*heading, "paper, same inputs", *_changes(same, unknown="tests")])
            table.rows.append([*heading, "paper", *_changes(theirs, unknown="tests")])
    return table


def _outcome(cell: Cell | None) -> str | None:
    if not cell or (tokens := cell.mean("tokens")) is None:
        return None
    return f"{tokens:,.0f} in {cell.mean('tests') or 0:,.0f}" + ("" if cell.complete else "*")


def cases_table(grid: Grid) -> Table:
    table = Table(["case", *VARIANTS])
    for case in grid.cases:
        if any(ours := [_outcome(grid.cells.get((case, variant))) for variant in VARIANTS]):
            table.rows.append([case, *ours])
            if any(theirs := [_outcome(published.grid().cells.get((case, variant))) for variant in VARIANTS]):
                table.rows.append(["the paper", *theirs])
    return table


def weights_table(grid: Grid) -> Table:
    figures = ["tests", "tested_kb", "tokens"]
    table = Table(["inputs", "change", "cases", "left out", *(FIGURES[figure] for figure in figures)])
    for language, group in _groups(grid).items():
        for before, after in combinations(WEIGHTINGS, 2):
            if pairs := group.complete_pairs(after, before):
                table.rows.append([
                    language, f"{before} → {after}", len(pairs), len(group.pairs(after, before)) - len(pairs),
                    *(_with_p(f"{mean_ratio(pairs, figure):.2f}", pairs, figure) for figure in figures)])
    return table
