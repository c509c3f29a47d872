"""The peers' recorded figures, for those who have no Perses or C-Vise to run."""
from . import results
from .base import CORPUS
from .results import Run
from .tables import read_tsv

PERSES_RELEASES = ["perses-2.5", "perses-2.0"]
METHOD = ("Rows marked recorded were not run here. Each is one run with one thread on Debian 12, counted as "
          "the runner counts: Perses built from its source, and Debian's C-Vise. They were timed on "
          "another machine, so their times are left out. `corpus/data/README.md` has the details.")
STATUSES = {"True": results.RECORDED, "stopped": results.STOPPED, "False": results.NO_RESULT}
NOTHING = "-"


def recorded_runs(measured: list[Run]) -> list[Run]:
    """For the cases that were measured. The input's size tells a case from another of the same name."""
    extensions = {(run.case, run.input_tokens): run.extension for run in measured}
    runs = []
    for row in read_tsv(CORPUS / "data" / "peers.tsv"):
        case, size = row["case"], int(row["input_tokens"])
        if (case, size) not in extensions:
            continue
        run = Run(case, extensions[case, size], size, row["reducer"], 0, STATUSES[row["passes"]],
                  "" if row["note"] == NOTHING else row["note"])
        run.tests, run.tested_kb, run.tokens, run.bytes = (
            None if row[column] == NOTHING else int(row[column])
            for column in ("tests", "tested_kb", "tokens", "bytes"))
        runs.append(run)
    return runs
