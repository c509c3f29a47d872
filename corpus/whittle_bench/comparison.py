"""Means over seeds, and reducers compared case by case."""
import math
import warnings
from collections import Counter
from dataclasses import dataclass
from statistics import fmean, geometric_mean

from .results import Run


@dataclass
class Cell:
    """All runs of one reducer on one case."""
    runs: list[Run]

    @property
    def complete(self) -> bool:
        return all(run.complete for run in self.runs)

    @property
    def status(self) -> str:
        counts = Counter(run.status for run in self.runs)
        return ", ".join(status if len(counts) == 1 else f"{count} {status}"
                         for status, count in counts.items())

    def mean(self, figure: str) -> float | None:
        values = [getattr(run, figure) for run in self.runs]
        return None if None in values else fmean(values)

    def tests_to_reach(self, tokens: float) -> float:
        return fmean(run.tests_to_reach(tokens) or math.inf for run in self.runs)


class Grid:
    """Runs by case and reducer."""

    def __init__(self, runs: list[Run]) -> None:
        self.runs = runs
        self.cells: dict[tuple[str, str], Cell] = {}
        for run in runs:
            self.cells.setdefault((run.case, run.reducer), Cell([])).runs.append(run)
        self.cases = sorted({run.case for run in runs})
        self.reducers = list(dict.fromkeys(run.reducer for run in runs))

    def by_language(self) -> dict[str, "Grid"]:
        extensions = sorted({run.extension for run in self.runs})
        return {extension.lstrip(".") or "no extension":
                Grid([run for run in self.runs if run.extension == extension])
                for extension in extensions}

    def pairs(self, reducer: str, baseline: str) -> list[tuple[Cell, Cell]]:
        return [(self.cells[case, reducer], self.cells[case, baseline]) for case in self.cases
                if (case, reducer) in self.cells and (case, baseline) in self.cells]

    def complete_pairs(self, reducer: str, baseline: str) -> list[tuple[Cell, Cell]]:
        return [(ours, theirs) for ours, theirs in self.pairs(reducer, baseline)
                if ours.complete and theirs.complete]


def paired_means(pairs: list[tuple[Cell, Cell]], figure: str) -> list[tuple[float, float]]:
    means = ((ours.mean(figure), theirs.mean(figure)) for ours, theirs in pairs)
    return [(ours, theirs) for ours, theirs in means if ours is not None and theirs is not None]


def ratio(ours: float, theirs: float, figure: str) -> float:
    """One empty result must not take a mean to 0, so a count is at least 1."""
    least = 1 if figure in ("tokens", "bytes", "tests") else 1e-3
    return max(ours, least) / max(theirs, least)


def mean_ratio(pairs: list[tuple[Cell, Cell]], figure: str) -> float | None:
    ratios = [ratio(ours, theirs, figure) for ours, theirs in paired_means(pairs, figure)]
    return geometric_mean(ratios) if ratios else None


def mean_tests_to_par(pairs: list[tuple[Cell, Cell]]) -> float | None:
    """Tests until a file is as small as the baseline's result, over all of the baseline's tests."""
    ratios = [ours.tests_to_reach(theirs.mean("tokens") or 0) / (theirs.mean("tests") or 1)
              for ours, theirs in pairs if ours.runs[0].gains]
    return geometric_mean(ratios) if ratios else None


def wilcoxon_p(pairs: list[tuple[Cell, Cell]], figure: str) -> float | None:
    """Two-sided, on the differences. Nothing if no case differs."""
    from scipy.stats import wilcoxon  # slow to load, and only reports need it

    differences = [ours - theirs for ours, theirs in paired_means(pairs, figure) if ours != theirs]
    if not differences:
        return None
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of small samples; the tables give the number of cases
        return float(wilcoxon(differences).pvalue)


def format_p(p: float | None) -> str | None:
    return None if p is None else f"{p:.2g}"
