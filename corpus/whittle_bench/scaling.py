"""How much faster many jobs are than one, where each test only waits, as it would on a core of its own."""
import json
import shlex
import subprocess
import tempfile
from pathlib import Path

from .base import InputError
from .cases import Case

HEADING = """\
| Case | Jobs | Width | Tests with one job | Tests with all | Times faster |
|---|---|---|---|---|---|"""


def _write_script(case: Case, folder: Path, wait: float) -> Path:
    """A test that runs the case's own only for a candidate that it has never seen."""
    script = folder / "test.sh"
    script.write_text(f"""#!/bin/sh
sleep {wait}
known={shlex.quote(str(folder))}/$(find . -type f -exec cksum {{}} + | sort | md5sum | cut -c1-32)
[ -e "$known.no" ] && exit 1
[ -e "$known.yes" ] && exit 0
{shlex.quote(str(case.script))} || {{ : >"$known.no"; exit 1; }}
: >"$known.yes"
""")
    script.chmod(0o755)
    return script


def measure(whittle: Path, case: Case, jobs: int, width: int, wait: float) -> str:
    """A row of the table. One job's time is its tests times the wait."""
    with tempfile.TemporaryDirectory(prefix="whittle-bench-") as name:
        folder = Path(name)

        def run(count: int, seconds: float) -> dict[str, float]:
            stats = folder / "stats.json"
            command = [str(whittle), "--quiet", f"--jobs={count}", f"--width={width}", "--timeout=1h",
                       f"--stats={stats}", f"--output-dir={name}/{count}-{seconds}",
                       str(_write_script(case, folder, seconds)), str(case.input)]
            if code := subprocess.run(command).returncode:
                raise InputError(f"{case.name}: whittle exited with code {code}")
            return dict(json.loads(stats.read_bytes()))

        one = run(1, 0)
        run(jobs, 0)  # so that most tests that run ahead are known too
        many = run(jobs, wait)
    return (f"| `{case.name}` | {jobs} | {width} | {one['tests']:,} | {many['tests']:,} "
            f"| {one['tests'] * wait / many['seconds']:.1f} |")
