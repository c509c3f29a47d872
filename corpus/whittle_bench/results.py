"""One run's figures, and the folder in which they are kept."""
from dataclasses import dataclass, field
from pathlib import Path

from .base import InputError, load_record

FINISHED = "finished"
BOUNDED = "bounded"  # Whittle stopped at --max-tests or --max-time
TIMED_OUT = "timed out"
CRASHED = "crashed"
WRONG = "wrong result"  # it does not pass the script
RECORDED = "recorded"
STOPPED = "recorded, stopped"  # at a time limit
NO_RESULT = "recorded, no result"

RUN_FILE = "run.json"


@dataclass
class Run:
    case: str
    extension: str
    input_tokens: int
    reducer: str
    seed: int  # 0 if the reducer takes none
    status: str
    detail: str = ""
    tests: int | None = None
    tested_kb: float | None = None
    tokens: int | None = None
    bytes: int | None = None
    seconds: float | None = None  # unknown where outcomes were shared
    cpu_seconds: float | None = None
    gains: list[tuple[int, float, int]] = field(default_factory=list)
    setup: str = ""  # the case and the command, to notice a change
    bounds: str = ""
    repeats: int | None = None  # candidates that Whittle had tested before, and answered from its cache
    invalid: int | None = None  # tests that exited with cases.INVALID
    checks: int | None = None  # runs of {check}

    @property
    def complete(self) -> bool:
        return self.status in (FINISHED, RECORDED)

    @property
    def queries(self) -> int | None:
        """The tests of a reducer without a cache, as the paper ran its own."""
        return None if self.tests is None or self.repeats is None else self.tests + self.repeats

    @property
    def tokens_per_second(self) -> float | None:
        if not self.seconds or self.tokens is None:
            return None
        return round((self.input_tokens - self.tokens) / self.seconds, 1)

    def tests_to_reach(self, tokens: float) -> int | None:
        return next((tests for tests, _, size in self.gains if size <= tokens), None)


def run_folder(results: Path, case: str, reducer: str, seed: int) -> Path:
    return results / "runs" / case / reducer / str(seed)


def load_runs(results: Path) -> list[Run]:
    runs = [load_record(path, Run) for path in sorted(results.glob(f"runs/*/*/*/{RUN_FILE}"))]
    if not runs:
        raise InputError(f"{results} holds no runs; make some with `bench run`")
    return runs
