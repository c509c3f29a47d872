"""Whether heavier elements are deleted less often."""
import json
from collections import Counter
from pathlib import Path
from statistics import fmean

from ..comparison import Grid
from ..recorded import NOTHING
from ..reducers import LISTS_FILE
from ..results import Run, run_folder
from ..tables import Table
from . import published

EXPLANATION = (
    "For each list from which ddmin deleted something, Spearman's ρ between weight and the share of "
    "the elements of that weight that went; averaged for each case, and then over the cases. A bounded run "
    "gives the lists that it finished.")


def list_correlation(weights: list[int], kept: list[int]) -> float | None:
    """Nothing where ρ is not defined: all weights, or all shares, are the same."""
    from scipy.stats import spearmanr  # slow to load, and only reports need it

    given, left = Counter(weights), Counter(weights[index] for index in kept)
    shares = [(count - left[weight]) / count for weight, count in given.items()]
    return float(spearmanr(list(given), shares).correlation) if len(set(shares)) > 1 else None


def _correlations(run: Run, results: Path) -> list[float]:
    path = run_folder(results, run.case, run.reducer, run.seed) / LISTS_FILE
    # What follows the last line end is empty, or was cut short by a kill.
    lists = map(json.loads, path.read_text().split("\n")[:-1] if path.exists() else [])
    return [rho for entry in lists if (rho := list_correlation(entry["weights"], entry["kept"])) is not None]


def _papers_mean(strategy: str, cases: list[str]) -> float | None:
    rows = published.rows_of("paper-correlations.tsv")
    rhos = [float(rows[case][strategy]) for case in cases if case in rows and rows[case][strategy] != NOTHING]
    return fmean(rhos) if rhos else None


def table(grid: Grid, results: Path) -> Table:
    found = Table(["inputs", "strategy", "cases", "of them bounded", "lists",
                   "mean ρ", "lowest", "highest", "paper, same inputs", "paper"])
    papers = {language: group.cases for language, group in published.grid().by_language().items()}
    for language, group in grid.by_language().items():
        for strategy in ("hdd", "perses"):
            runs = [(run, rhos) for run in group.runs
                    if run.reducer == f"{strategy}+ddmin" and (rhos := _correlations(run, results))]
            if means := [fmean(rhos) for _, rhos in runs]:
                found.rows.append([language, strategy, len(runs), sum(not run.complete for run, _ in runs),
                                   sum(len(rhos) for _, rhos in runs), fmean(means), min(means), max(means),
                                   _papers_mean(strategy, [run.case for run, _ in runs]),
                                   _papers_mean(strategy, papers.get(language, []))])
    return found
