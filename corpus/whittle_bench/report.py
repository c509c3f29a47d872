"""Writes report.md, runs.tsv and the plots into a folder of results."""
import math
from pathlib import Path

from . import plots, recorded, reducers, tables
from .base import InputError, write_atomically
from .comparison import Cell, Grid, format_p, mean_ratio, mean_tests_to_par, wilcoxon_p
from .paper import correlation, variants
from .results import Run, load_runs
from .tables import Table

FIGURES = {"tokens": "tokens", "bytes": "bytes", "tests": "tests", "tested_kb": "tested kB",
           "seconds": "seconds", "tokens_per_second": "tokens deleted a second"}
TESTED_FIGURES = ["tokens", "tests", "seconds"]
RATIOS_EXPLANATION = (
    "Geometric means over the cases that both reducers finished; the others are left out. `tests to par` is "
    "the number of tests until a file was as small as the baseline's result, over all of the baseline's "
    "tests. `p` is from Wilcoxon's two-sided signed-rank test.")


def _runs_table(runs: list[Run]) -> Table:
    columns = ["case", "reducer", "seed", "status", "input_tokens", *FIGURES, "cpu_seconds", "detail"]
    return Table(columns, [[getattr(run, column) for column in columns] for run in runs])


def _shown_mean(cell: Cell, figure: str) -> tables.Cell:
    mean = cell.mean(figure)
    return mean if mean is None or figure == "seconds" else round(mean)


def _cases_table(grid: Grid) -> Table:
    table = Table(["case", "reducer", "runs", "status", *FIGURES.values()])
    for (case, reducer), cell in sorted(grid.cells.items()):
        detail = next((f" ({run.detail})" for run in cell.runs if run.detail), "")
        table.rows.append([case, reducer, len(cell.runs), cell.status + detail,
                           *(_shown_mean(cell, figure) for figure in FIGURES)])
    return table


def _ratios_table(grid: Grid, baseline: str) -> Table:
    table = Table(["inputs", "reducer", "cases", "left out", *FIGURES.values(), "tests to par",
                   *(f"p, {figure}" for figure in TESTED_FIGURES)])
    groups = {name: group for name, group in grid.by_language().items() if len(group.cases) > 1}
    if len(grid.by_language()) > 1 or not groups:
        groups = {"all": grid, **groups}
    for name, group in groups.items():
        for reducer in group.reducers:
            if reducer == baseline or not group.pairs(reducer, baseline):
                continue
            pairs = group.complete_pairs(reducer, baseline)
            to_par = mean_tests_to_par(pairs)
            table.rows.append([name, reducer, len(pairs), len(group.pairs(reducer, baseline)) - len(pairs),
                               *(mean_ratio(pairs, figure) for figure in FIGURES),
                               "not always" if to_par == math.inf else to_par,
                               *(format_p(wilcoxon_p(pairs, figure)) for figure in TESTED_FIGURES)])
    return table


def _choose_baselines(grid: Grid, named: str | None) -> list[str]:
    """Several only for Perses's recorded releases, the newest first."""
    if named and named not in grid.reducers:
        raise InputError(f"no run of '{named}' to compare with; there are {', '.join(grid.reducers)}")
    if named:
        return [named]
    finished = {run.reducer for run in grid.runs if run.complete}
    for choice in ([reducers.ORIGINAL_PERSES], recorded.PERSES_RELEASES, ["perses+ddmin"]):
        if found := [reducer for reducer in choice if reducer in finished]:
            return found
    return grid.reducers[:1]


def _section(title: str, explanation: str, table: Table) -> list[str]:
    return [f"## {title}\n", explanation + "\n", table.markdown()] if table.rows else []


def _pictures(grid: Grid, baseline: str, folder: Path) -> list[str]:
    drawn = {"ratios": plots.plot_ratios(grid, baseline, folder / "ratios.png"),
             "size-over-tests": plots.plot_sizes(grid, False, folder / "size-over-tests.png"),
             "size-over-time": plots.plot_sizes(grid, True, folder / "size-over-time.png")}
    return ["## Plots\n", *(f"![{name}]({name}.png)\n" for name, exists in drawn.items() if exists)]


def write_report(folder: Path, named_baseline: str | None) -> Path:
    measured = load_runs(folder)
    peers = recorded.recorded_runs(measured)
    grid = Grid(measured + peers)
    baselines = _choose_baselines(grid, named_baseline)
    parts = [
        "# Benchmark report\n",
        *(part for baseline in baselines
          for part in _section(f"Ratios to {baseline}", RATIOS_EXPLANATION, _ratios_table(grid, baseline))),
        *_section("Cases", "Means over the seeds. Bytes are those that are not white space. "
                  + (recorded.METHOD if peers else ""), _cases_table(grid)),
        *_section("What weights change", variants.CHANGES_EXPLANATION, variants.changes_table(grid)),
        *_section("The eight variants", variants.CASES_EXPLANATION, variants.cases_table(grid)),
        *_section("Weights in the default strategy", variants.WEIGHTS_EXPLANATION,
                  variants.weights_table(grid)),
        *_section("Weight and deletion", correlation.EXPLANATION, correlation.table(grid, folder)),
        *_pictures(grid, baselines[0], folder)]
    _runs_table(grid.runs).write_tsv(folder / "runs.tsv")
    write_atomically(folder / "report.md", "\n".join(parts).encode())
    return folder / "report.md"
