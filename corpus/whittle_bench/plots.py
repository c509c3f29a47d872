"""The report's pictures."""
import math
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from .comparison import Grid, mean_ratio, paired_means, ratio
from .results import RECORDED, STOPPED, Run

matplotlib.rcParams["text.parse_math"] = False  # a name may hold dollar signs

MOST_LABELLED_RUNS = 3  # in a panel; more labels would overlap
RATIO_TITLES = {"tokens": "tokens left", "tests": "tests", "seconds": "time",
                "tokens_per_second": "tokens deleted a second"}


def _colour(grid: Grid, reducer: str) -> Any:
    index = grid.reducers.index(reducer)
    return matplotlib.colormaps["tab20"]((2 * index + index // 10) % 20)


def _origin(grid: Grid, reducer: str) -> str:
    statuses = {run.status for run in grid.runs if run.reducer == reducer}
    return ", recorded" if statuses & {RECORDED, STOPPED} else ""


def _use_log_scale(axis: Any) -> None:
    axis.axes.set(**{f"{axis.axis_name}scale": "log"})
    low, high = axis.get_view_interval()
    if high / low < 50:
        axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high / low > 4 else range(1, 10)))
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,g}"))
    axis.set_minor_formatter(NullFormatter())


def _draw_run(panel: Any, run: Run, by_time: bool, colour: Any, labelled: bool) -> None:
    end = run.seconds if by_time else run.tests
    if not end or run.tokens is None:
        return
    # A log scale has no place for an empty file.
    points = [(max(seconds, 1e-3) if by_time else tests, max(tokens, 1))
              for tests, seconds, tokens in run.gains]
    points.append((end, max(run.tokens, 1)))
    panel.plot(*zip(*points), drawstyle="steps-post", color=colour, linewidth=1.2)
    panel.plot(*points[-1], marker="o" if run.complete else "x", color=colour, markersize=5)
    if labelled:
        label = f"{run.tokens:,}" + ("" if run.complete else ", unfinished")
        panel.annotate(label, points[-1], xytext=(0, -6), textcoords="offset points", ha="center", va="top",
                       color=colour, fontsize="small")
        panel.margins(0.12)


def plot_sizes(grid: Grid, by_time: bool, path: Path) -> bool:
    """A panel for each case, and a line for each reducer's first seed. False if there is nothing to draw."""
    runs = [run for run in (cell.runs[0] for cell in grid.cells.values())
            if run.tokens is not None and (run.seconds if by_time else run.tests)]
    cases = sorted({run.case for run in runs})
    if not cases:
        return False
    columns = min(3, len(cases))
    rows = math.ceil(len(cases) / columns)
    width = max(4 * columns, 7)
    figure = Figure(figsize=(width + 2.6, max(3 * rows, 4.5)), layout="constrained")
    drawing, key = figure.subfigures(1, 2, width_ratios=(width, 2.6))
    for index, case in enumerate(cases, 1):
        panel = drawing.add_subplot(rows, columns, index, title=case, ylabel="tokens",
                                    xlabel="seconds" if by_time else "tests")
        drawn = [run for run in runs if run.case == case]
        for run in drawn:
            _draw_run(panel, run, by_time, _colour(grid, run.reducer), len(drawn) <= MOST_LABELLED_RUNS)
        _use_log_scale(panel.xaxis)
        _use_log_scale(panel.yaxis)
        panel.grid(alpha=0.3)
    legend = [Line2D([], [], color=_colour(grid, reducer), label=reducer + _origin(grid, reducer))
              for reducer in grid.reducers if any(run.reducer == reducer for run in runs)]
    legend += [Line2D([], [], color="grey", linestyle="", marker=marker, label=label)
               for marker, label in (("o", "finished"), ("x", "unfinished"))]
    key.legend(handles=legend, loc="upper left", frameon=False)
    figure.savefig(path, dpi=90)
    return True


def plot_ratios(grid: Grid, baseline: str, path: Path) -> bool:
    """A dot for each case, and a bar at the geometric mean. False if there is nothing to draw."""
    pairs = {reducer: grid.complete_pairs(reducer, baseline)
             for reducer in grid.reducers if reducer != baseline}
    pairs = {reducer: found for reducer, found in pairs.items() if found}
    shown = [name for name in RATIO_TITLES if any(paired_means(found, name) for found in pairs.values())]
    if not shown:
        return False
    figure = Figure(figsize=(3.2 * len(shown) + 2, 0.35 * len(pairs) + 1.8), layout="constrained")
    figure.suptitle(f"Ratio to {baseline}: a dot for each case, a bar at the geometric mean")
    for panel, name in zip(figure.subplots(1, len(shown), sharey=True, squeeze=False)[0], shown):
        for row, (reducer, found) in enumerate(pairs.items()):
            if ratios := [ratio(ours, theirs, name) for ours, theirs in paired_means(found, name)]:
                panel.plot(ratios, [row] * len(ratios), "o", alpha=0.5, color=_colour(grid, reducer))
                panel.plot(mean_ratio(found, name), row, "k|", markersize=16, markeredgewidth=2)
        panel.axvline(1, color="grey", linewidth=0.8)
        panel.set(title=RATIO_TITLES[name], ylim=(len(pairs) - 0.5, -0.5))
        panel.set_yticks(range(len(pairs)), list(pairs))
        _use_log_scale(panel.xaxis)
    figure.savefig(path, dpi=90)
    return True
