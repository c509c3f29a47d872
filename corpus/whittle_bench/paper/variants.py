"""The eight variants, beside the paper's figures."""
from ..base import CORPUS
from ..comparison import Grid, format_p, paired_means, wilcoxon_p
from ..reducers import VARIANTS
from ..tables import Table, read_tsv

CHANGES_EXPLANATION = (
    "The change in the sum over the cases that both variants finished, which is how the paper's "
    "headline figures follow from its table. The paper's columns are for its 32 C or 30 XML inputs.")
XML_EXPLANATION = "The paper counts tokens with Perses's XML lexer, and the runner with its own yardstick."
PAIRS = list(zip(VARIANTS[::2], VARIANTS[1::2]))


def _paper_rows(file: str) -> dict[str, dict[str, str]]:
    return {row["benchmark"]: row for row in read_tsv(CORPUS / "data" / file)}


def _column(variant: str) -> str:
    return variant.replace("+", "_")


def _change(pairs: list[tuple[float, float]]) -> str | None:
    before = sum(plain for _, plain in pairs)
    return f"{100 * (sum(weighted for weighted, _ in pairs) / before - 1):+.2f}%" if before else None


def paper_change(plain: str, weighted: str, figure: str, language: str) -> str | None:
    """`figure` is s or tokens, and `language` c, xml or all."""
    return _change([(float(row[f"{_column(weighted)}_{figure}"]), float(row[f"{_column(plain)}_{figure}"]))
                    for name, row in _paper_rows("paper.tsv").items()
                    if language in ("all", "xml" if name.startswith("xml") else "c")])


def changes_table(grid: Grid) -> Table:
    table = Table(["inputs", "change", "cases", "left out", "tests", "p", "tested kB", "time",
                   "paper: time", "tokens", "p", "paper: tokens"])
    groups = {"all": grid} if len(grid.by_language()) > 1 else {}
    groups.update((name, group) for name, group in grid.by_language().items() if name in ("c", "xml"))
    for language, group in (groups or {"all": grid}).items():
        for plain, weighted in PAIRS:
            pairs = group.complete_pairs(weighted, plain)
            if tried := len(group.pairs(weighted, plain)):
                table.rows.append([
                    language, f"{plain} → {weighted.partition('+')[2]}", len(pairs), tried - len(pairs),
                    _change(paired_means(pairs, "tests")), format_p(wilcoxon_p(pairs, "tests")),
                    _change(paired_means(pairs, "tested_kb")), _change(paired_means(pairs, "seconds")),
                    paper_change(plain, weighted, "s", language),
                    _change(paired_means(pairs, "tokens")), format_p(wilcoxon_p(pairs, "tokens")),
                    paper_change(plain, weighted, "tokens", language)])
    return table


def xml_table(grid: Grid) -> Table:
    table = Table(["case", "variant", "status", "tests", "paper: tests", "tokens", "paper: tokens"])
    sizes, tests = _paper_rows("paper.tsv"), _paper_rows("paper-tests.tsv")
    for case in (case for case in grid.cases if case.startswith("xml") and case in sizes):
        for variant in VARIANTS:
            cell = grid.cells.get((case, variant))
            if cell and (tokens := cell.mean("tokens")) is not None:
                table.rows.append([case, variant, cell.status, round(cell.mean("tests") or 0),
                                   int(tests[case][_column(variant)]) if case in tests else None,
                                   round(tokens), int(sizes[case][_column(variant) + "_tokens"])])
    return table
