"""Tables as Markdown and as TSV. Text from users and their tools stays text in both."""
import csv
import io
import re
from dataclasses import dataclass, field
from pathlib import Path

from .base import write_atomically

Cell = str | int | float | None


def _one_line(text: str) -> str:
    return re.sub(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]", " ", text)


def _tsv_cell(cell: Cell) -> str:
    if not isinstance(cell, str):
        return "" if cell is None else str(cell)
    text = _one_line(cell)
    # A spreadsheet would run these as formulas.
    return "'" + text if text.lstrip().startswith(("=", "+", "-", "@")) else text


def _markdown_cell(cell: Cell) -> str:
    if cell is None:
        return "–"
    if isinstance(cell, str):
        return re.sub(r"[\\`*_|<\[\]&]", r"\\\g<0>", _one_line(cell))
    return f"{cell:,}" if isinstance(cell, int) else f"{cell:,.2f}"


@dataclass
class Table:
    header: list[str]
    rows: list[list[Cell]] = field(default_factory=list)

    def _all_rows(self) -> list[list[Cell]]:
        return [list(self.header), *self.rows]

    def markdown(self) -> str:
        head, *body = ("| " + " | ".join(map(_markdown_cell, row)) + " |\n" for row in self._all_rows())
        return head + "|---" * len(self.header) + "|\n" + "".join(body)

    def write_tsv(self, path: Path) -> None:
        text = io.StringIO()
        writer = csv.writer(text, delimiter="\t", lineterminator="\n")
        writer.writerows(map(_tsv_cell, row) for row in self._all_rows())
        write_atomically(path, text.getvalue().encode())


def read_tsv(path: Path) -> list[dict[str, str]]:
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))
