"""Runs a command under a time limit, and leaves none of its process group behind."""
import contextlib
import os
import resource
import signal
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Sequence

from .base import InputError

GRACE_SECONDS = 5
MOST_OUTPUT_BYTES = 4 << 20


@dataclass
class Finished:
    code: int
    timed_out: bool
    output: str
    errors: str
    wall_seconds: float
    cpu_seconds: float

    @property
    def succeeded(self) -> bool:
        return self.code == 0 and not self.timed_out

    def describe(self) -> str:
        if self.timed_out:
            return f"stopped after {self.wall_seconds:.0f} s"
        ending = f"exit {self.code}" if self.code >= 0 else f"signal {-self.code}"
        lines = (self.errors.strip() or self.output.strip()).splitlines()
        return f"{ending}: {lines[-1].strip()[:300]}" if lines else ending


def _children_cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _tail(file: IO[bytes]) -> str:
    file.seek(max(0, file.seek(0, os.SEEK_END) - MOST_OUTPUT_BYTES))
    return file.read().decode(errors="replace")


def _end_group(process: "subprocess.Popen[bytes]") -> None:
    """Asks first, so that a reducer can save its result and end the tests that it started."""
    with contextlib.suppress(ProcessLookupError, subprocess.TimeoutExpired):
        os.killpg(process.pid, signal.SIGTERM)
        process.wait(GRACE_SECONDS)
    with contextlib.suppress(ProcessLookupError):
        os.killpg(process.pid, signal.SIGKILL)
    process.wait()


def run(command: Sequence[str | Path], folder: Path, timeout: float | None = None) -> Finished:
    # Files and not pipes, which a stray child could hold open.
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        start, cpu_start = time.monotonic(), _children_cpu_seconds()
        try:
            process = subprocess.Popen(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=output,
                                       stderr=errors, start_new_session=True)
        except OSError as error:
            raise InputError(f"cannot run {command[0]}: {error.strerror}") from error
        timed_out = False
        try:
            process.wait(timeout)
        except subprocess.TimeoutExpired:
            timed_out = True
        finally:
            wall_seconds = time.monotonic() - start
            _end_group(process)
        return Finished(process.returncode, timed_out, _tail(output), _tail(errors), wall_seconds,
                        _children_cpu_seconds() - cpu_start)
