"""One build of Whittle on many cases, beside an earlier run."""
import hashlib
from dataclasses import astuple, dataclass, fields, replace
from pathlib import Path
from statistics import fmean, geometric_mean

from . import bulk, inputs, javac, results
from .base import CORPUS, InputError, note
from .cases import Case, find_cases
from .comparison import ratio
from .reducers import Reducer
from .runner import Runner
from .tables import Table, read_tsv

RECORDED = CORPUS / "data" / "bulk.tsv"
FIGURES = {"tokens": "tokens", "tests": "tests", "tested_kb": "kB"}  # and their headings


@dataclass
class Row:
    case: str
    input: str  # a digest, since a new release of a package may change the file
    status: str
    tokens: int
    tests: int
    tested_kb: float
    invalid: int
    checks: int | None
    second_run_gain: int | None


def _read_rows(path: Path) -> dict[str, Row]:
    try:
        return {cells["case"]: Row(cells["case"], cells["input"], cells["status"], int(cells["tokens"]),
                                   int(cells["tests"]), float(cells["tested_kb"]), int(cells["invalid"]),
                                   *(int(cells[name]) if cells[name] else None
                                     for name in ("checks", "second_run_gain")))
                for cells in (read_tsv(path) if path.exists() else [])}
    except (KeyError, TypeError, ValueError) as error:
        raise InputError(f"{path} is not a table of `bench tune` ({error!r})") from error


def _write_rows(path: Path, rows: dict[str, Row]) -> None:
    cells = [list(astuple(rows[name])) for name in sorted(rows)]
    Table([field.name for field in fields(Row)], cells).write_tsv(path)


def read_earlier(out: Path, against: str | None) -> dict[str, Row]:
    if not against:
        return _read_rows(RECORDED)
    path = Path(against) if against.endswith(".tsv") else out / f"{against}.tsv"
    if not path.exists():
        raise InputError(f"--against: {path}: no such file")
    return _read_rows(path)


def choose_cases(folder: Path, wanted: list[str], half: str) -> list[Case]:
    """A word with a slash is a path. Any other is a pattern for the names in the half."""
    paths = [Path(word) for word in wanted if "/" in word]
    if patterns := [word for word in wanted or ["*"] if "/" not in word]:
        made = sorted(path.name for path in folder.glob("*") if bulk.half_of(path.name) == half)
        if not made:
            raise InputError(f"{folder} has no case of the {half} half; make them with `bench bulk`")
        paths += [folder / name for name in bulk.matching(patterns, made)]
    return find_cases(paths)


def _input_digest(case: Case) -> str:
    return hashlib.sha256(inputs.pack(case.input)).hexdigest()[:8]


def _line(name: str, cells: list[str]) -> str:
    return (f"{name:<22}" + "".join(f"{cell:>8}" for cell in cells)).rstrip()


@dataclass
class Tuning:
    runner: Runner
    reducer: Reducer
    earlier: dict[str, Row]
    again: bool
    resume: bool

    def run(self, cases: list[Case]) -> bool:
        """Prints each row as soon as it is known. Returns whether every case has one."""
        table = self.runner.out / f"{self.reducer.label}.tsv"
        stored = _read_rows(table) if self.resume else {}
        kept = {case.name: row for case in cases if (row := stored.get(case.name))
                and row.input == _input_digest(case) and not (self.again and row.second_run_gain is None)}
        print(_line("case", [word for heading in FIGURES.values() for word in (heading, "ratio")]
                    + ["invalid", "checks", "again"]), flush=True)
        rows = []
        with javac.serving([case for case in cases if case.name not in kept]):
            for case in cases:
                row = kept.get(case.name) or self._measure(case)
                others = {name: other for name, other in _read_rows(table).items() if name != case.name}
                _write_rows(table, {**others, case.name: row} if row else others)
                if row:
                    rows.append(row)
                    if bulk.half_of(case.name) != bulk.HELD_OUT:
                        print(self._describe(row), flush=True)
        if rows:
            print(*self._summary(rows), sep="\n")
        if len(rows) < len(cases):
            print(f"{len(cases) - len(rows)} of {len(cases)} cases have no result, and enter no mean")
        return len(rows) == len(cases)

    def _reduce(self, case: Case, reducer: Reducer) -> results.Run | None:
        run = self.runner.measure(case, reducer, 0)
        if run.status in (results.FINISHED, results.BOUNDED):
            return run
        note(f"{case.name}, {reducer.label}: {run.status} ({run.detail})")
        return None

    def _measure(self, case: Case) -> Row | None:
        if not (run := self._reduce(case, self.reducer)):
            return None
        row = Row(case.name, _input_digest(case), run.status, run.tokens or 0, run.tests or 0,
                  run.tested_kb or 0, run.invalid or 0, run.checks, None)
        if self.again:
            kept = results.run_folder(self.runner.out, case.name, run.reducer, 0)
            second = self._reduce(replace(case, input=kept / "result" / case.input.name),
                                  replace(self.reducer, label=f"{run.reducer}.again"))
            if not second:
                return None
            row.second_run_gain = row.tokens - (second.tokens or 0)
        return row

    def _ratios(self, rows: list[Row], figure: str) -> dict[str, float]:
        return {row.case: ratio(getattr(row, figure), getattr(before, figure), figure) for row in rows
                if (before := self.earlier.get(row.case)) and before.input == row.input}

    def _cells(self, rows: list[Row]) -> list[str]:
        """Geometric means, but plain means of the last three, which are often 0."""
        cells = []
        for figure in FIGURES:
            ratios = self._ratios(rows, figure).values()
            mean = geometric_mean(ratio(getattr(row, figure), 1, figure) for row in rows)
            cells += [f"{mean:.{int(len(rows) > 1)}f}", f"{geometric_mean(ratios):.2f}" if ratios else "-"]
        cells.append(f"{fmean(row.invalid / max(row.tests, 1) for row in rows):.0%}")
        for counts in ([row.checks for row in rows], [row.second_run_gain for row in rows]):
            known = [count for count in counts if count is not None]
            cells.append(f"{fmean(known):.{int(len(rows) > 1)}f}" if known else "-")
        return cells

    def _describe(self, row: Row) -> str:
        return _line(row.case, self._cells([row])) + ("  bounded" if row.status == results.BOUNDED else "")

    def _summary(self, rows: list[Row]) -> list[str]:
        lines = [_line(f"mean of {len(rows)}", self._cells(rows))]
        shown = [row for row in rows if bulk.half_of(row.case) != bulk.HELD_OUT]
        for figure, heading in FIGURES.items():
            if ratios := self._ratios(shown, figure):
                worst = max(ratios, key=ratios.__getitem__)
                lines.append(f"worst ratio of {heading}: {ratios[worst]:.2f}, on {worst}")
        if (compared := len(self._ratios(rows, "tokens"))) < len(rows):
            lines.append(f"the earlier run has {compared} of these {len(rows)} inputs")
        if bounded := sum(row.status == results.BOUNDED for row in rows):
            lines.append(f"{bounded} of {len(rows)} runs stopped at a bound")
        return lines
