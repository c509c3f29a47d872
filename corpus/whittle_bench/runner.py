"""Runs reducers on cases, one at a time, and keeps each run as soon as it ends."""
import json
import shutil
import tempfile
import time
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from . import inputs, processes, results
from .base import load_record, note, save_record, write_atomically
from .cases import LONGEST_TEST_SECONDS, Case
from .paper.words import runs_in_process
from .probe import MEMO_FOLDER, Observations, Probe
from .reducers import LISTS_FILE, STATS_FILE, TRACE_FILE, Reducer
from .results import Run
from .yardstick import count_bytes, count_tokens


@dataclass
class Runner:
    out: Path
    seeds: int
    jobs: int
    max_tests: int | None
    max_time: float | None
    timeout: float | None
    share_outcomes: bool
    retry: bool
    in_process: Path | None  # the program that stands in for Whittle, on the cases whose property it knows

    def run_all(self, cases: list[Case], reducers: list[Reducer]) -> int:
        """Returns the number of cases that were not skipped."""
        usable = 0
        for case in cases:
            plan = [(reducer, seed) for reducer in reducers
                    for seed in (range(1, self.seeds + 1) if reducer.randomized else [0])]
            missing = [(reducer, seed) for reducer, seed in plan if not self._is_done(case, reducer, seed)]
            if missing and (reason := case.reason_to_skip()):
                note(f"{case.name}: skipped: {reason}")
                continue
            usable += 1
            if len(missing) < len(plan):
                note(f"{case.name}: {len(plan) - len(missing)} of {len(plan)} runs were done before")
            for reducer, seed in missing:
                note(_describe(self.measure(case, reducer, seed)))
        return usable

    def _setup(self, case: Case, reducer: Reducer) -> str:
        return f"{case.digest()} {self.jobs} {reducer.template}"

    def _bounds(self) -> str:
        return f"{self.max_tests} {self.max_time} {self.timeout}"

    def _is_done(self, case: Case, reducer: Reducer, seed: int) -> bool:
        path = results.run_folder(self.out, case.name, reducer.label, seed) / results.RUN_FILE
        if not path.exists():
            return False
        run = load_record(path, Run)
        if run.setup != self._setup(case, reducer):
            return False
        was_cut_short = run.status in (results.BOUNDED, results.TIMED_OUT)
        return run.complete or not (self.retry or (was_cut_short and run.bounds != self._bounds()))

    def _whittle_flags(self) -> list[str]:
        # A timeout that adapts to remembered outcomes would kill the first real test.
        limits = {"--max-tests": self.max_tests, "--max-time": self.max_time,
                  "--timeout": LONGEST_TEST_SECONDS if self.share_outcomes else None}
        return [word for flag, limit in limits.items() if limit for word in (flag, str(limit))]

    def _probe(self, case: Case, work: Path, folder: Path) -> Probe:
        memo = self.out.resolve() / MEMO_FOLDER / case.test_digest() if self.share_outcomes else None
        return Probe(case, work, folder, memo)

    def measure(self, case: Case, reducer: Reducer, seed: int) -> Run:
        kept = results.run_folder(self.out, case.name, reducer.label, seed)
        with tempfile.TemporaryDirectory(prefix="whittle-bench-") as scratch:
            work, out = Path(scratch, "work"), Path(scratch, "out")
            work.mkdir()
            out.mkdir()
            source = case.write(inputs.pack(case.input), work)
            probe = self._probe(case, work, Path(scratch, "probe"))
            in_process = bool(self.in_process and reducer.program) and runs_in_process(case)
            places = {"test": case.script if in_process else probe.script, "input": source, "out": out,
                      "jobs": self.jobs, "seed": seed}
            checker = None
            if "{check}" in reducer.template:
                checker = self._probe(case.check(Path(scratch)), work, Path(scratch, "checker"))
                places["check"] = checker.script
            launched = replace(reducer, program=self.in_process) if in_process else reducer
            command = launched.command(places, self._whittle_flags())
            # Whittle's own files go beside the work folder, where no input can have their names.
            folder = Path(scratch) if reducer.program else work
            start_time = time.time()
            finished = processes.run(["/bin/sh", "-c", command], folder, self.timeout)
            stats = _read_stats(Path(scratch, STATS_FILE))
            seen = (Observations(stats.get("tests", 0), stats.get("tested_bytes", 0), [], None) if in_process
                    else probe.read(start_time))
            checks = checker.read(start_time).tests if checker else None
            result = seen.smallest
            if finished.succeeded:
                paths = (out / source.name, source)
                result = next((inputs.pack(path) for path in paths if path.exists()), None)
            status, detail = _judge(case, finished, result, stats.get("end", "finished"))
            shutil.rmtree(kept, ignore_errors=True)
            write_atomically(kept / "log", (finished.output + finished.errors).encode())
            for name in (LISTS_FILE, STATS_FILE, TRACE_FILE):
                if Path(scratch, name).exists():
                    shutil.copyfile(Path(scratch, name), kept / name)

        run = Run(case.name, case.kind(), case.tokens, reducer.label, seed, status, detail, seen.tests,
                  round(seen.tested_bytes / 1000, 1), gains=seen.gains, setup=self._setup(case, reducer),
                  bounds=self._bounds(), repeats=stats.get("cache_hits"), invalid=seen.invalid, checks=checks)
        if result is not None:
            case.write(result, kept / "result")
            run.tokens, run.bytes = count_tokens(case.text_of(result)), count_bytes(case.text_of(result))
        if not (self.share_outcomes or in_process):
            run.seconds, run.cpu_seconds = round(finished.wall_seconds, 3), round(finished.cpu_seconds, 3)
        save_record(kept / results.RUN_FILE, run)
        return run


def _read_stats(path: Path) -> dict[str, Any]:
    """Empty for any reducer but Whittle."""
    return json.loads(path.read_bytes()) if path.exists() else {}


def _judge(case: Case, finished: processes.Finished, result: bytes | None, end: str) -> tuple[str, str]:
    if not finished.succeeded:
        return results.TIMED_OUT if finished.timed_out else results.CRASHED, finished.describe()
    if result is None:
        return results.WRONG, "it left no file"
    if not (check := case.test(result)).succeeded:
        return results.WRONG, f"the script refuses it ({check.describe()})"
    return (results.FINISHED, "") if end == "finished" else (results.BOUNDED, end)


def _describe(run: Run) -> str:
    return (f"{run.case}, {run.reducer}" + (f", seed {run.seed}" if run.seed else "") + f": {run.status}"
            + (f" ({run.detail})" if run.detail else "") + f", {run.tests} tests"
            + (f", {run.input_tokens} to {run.tokens} tokens" if run.tokens is not None else "")
            + (f", {run.seconds:.1f} s" if run.seconds is not None else ""))
