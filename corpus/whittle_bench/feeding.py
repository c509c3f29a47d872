"""What a test on a worker costs Whittle's own process, which bounds how many workers it can feed."""
import json
import os
import shlex
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from .base import InputError
from .cases import Case

CHECKS = 4  # the tests of a run that searches nothing
USER_AND_SYSTEM_TICKS = slice(11, 13)  # in /proc/PID/stat, after the name


@dataclass
class Cost:
    tests: int
    cpu_seconds: float
    bytes_sent: int


def _own_cpu_seconds(pid: int) -> float:
    """Waits for the process to end. What `wait4` gives would include the worker and its tests."""
    os.waitid(os.P_PID, pid, os.WEXITED | os.WNOWAIT)
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return sum(map(int, fields[USER_AND_SYSTEM_TICKS])) / os.sysconf("SC_CLK_TCK")


def _cost_of_run(whittle: Path, case: Case, jobs: int, max_tests: int) -> Cost:
    with tempfile.TemporaryDirectory(prefix="whittle-bench-") as name:
        sent, stats = Path(name) / "sent", Path(name) / "stats.json"
        command = [str(whittle), "--quiet", f"--jobs={jobs}", f"--max-tests={max_tests}", f"--stats={stats}",
                   f"--worker-command=tee {shlex.quote(str(sent))} | env", f"--output-dir={name}/result",
                   str(case.script), str(case.input)]
        with subprocess.Popen(command) as process:
            cpu_seconds = _own_cpu_seconds(process.pid)
        if process.returncode != 0:
            raise InputError(f"{case.name}: whittle exited with code {process.returncode}")
        return Cost(json.loads(stats.read_bytes())["tests"], cpu_seconds, sent.stat().st_size)


def measure(whittle: Path, case: Case, jobs: int, max_tests: int) -> str:
    """A row of the table. The first parse and the sending of the input are taken off."""
    start, whole = (_cost_of_run(whittle, case, jobs, tests) for tests in (CHECKS, CHECKS + max_tests))
    tests = max(whole.tests - start.tests, 1)
    milliseconds = 1000 * max(whole.cpu_seconds - start.cpu_seconds, 0) / tests
    return (f"| `{case.name}` | {start.bytes_sent:,} | {tests:,} | {milliseconds:.1f} "
            f"| {(whole.bytes_sent - start.bytes_sent) // tests:,} |")


HEADING = """\
| Case | Bytes sent at first | Tests | CPU ms for each | Bytes sent for each |
|---|---|---|---|---|"""
