"""Peak memory and time of whole runs on generated inputs, which should both grow as the input does."""
import itertools
import os
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

from .base import InputError

MEGABYTE = 1_000_000
BYTES_PER_RSS_UNIT = 1024
NEEDLE = "NEEDLE"
KEPT_SHARE = 0.95  # of the items, in a run that can gain little
TESTS_WITH_LITTLE_GAIN = 100


@dataclass
class Form:
    """A text of like items. Each holds `word` once, `{0}` for its number, and `{1}` for a small one."""
    extension: str
    item: str
    word: str
    opening: str = ""
    closing: str = ""


FORMS = {
    "c": Form("c", word="return",
              item="int f{0}(int x) {{\n  int y = x * {1};\n  if (y > 3) y -= {1};\n  return x + y;\n}}\n"),
    "minified-js": Form("js", word="return",
                        item="function f{0}(a,b){{var c=a*{1};return c>3?b[c]:a.next(c,{1})}}"),
    "json": Form("json", word="record", opening="[\n", closing="  0\n]\n",
                 item='  {{\n    "id": {0},\n    "name": "record {0}",\n'
                      '    "tags": [\n      "a",\n      "b"\n    ],\n    "score": {1}.5\n  }},\n'),
    "xml": Form("xml", word="record", opening="<items>\n", closing="</items>\n",
                item='  <item id="{0}">\n    <name>record {0}</name>\n'
                     '    <size unit="kB">{1}</size>\n  </item>\n'),
    "text": Form("txt", word="answered",
                 item="Request {0} came from node{1}, and was answered in {1} ms (after one retry).\n"),
}


@dataclass
class Usage:
    peak_bytes: int
    cpu_seconds: float


def _write_input(path: Path, form: Form, size: int) -> int:
    """Returns the number of items. The one in the middle has the needle."""
    def items() -> Iterator[str]:
        return (form.item.format(number, number % 97) for number in itertools.count())

    totals = itertools.accumulate(map(len, items()))
    count = next(count for count, total in enumerate(totals, 1) if total >= size)
    with path.open("w") as file:
        file.write(form.opening)
        for number, item in enumerate(itertools.islice(items(), count)):
            file.write(item.replace(form.word, f"{form.word} {NEEDLE}+") if number == count // 2 else item)
        file.write(form.closing)
    return count


def _usage_of(command: list[str]) -> Usage:
    """The peak is that of the largest process, and the time that of all, the tests too."""
    with subprocess.Popen(command) as process:
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        raise InputError(f"whittle exited with code {process.returncode}")
    return Usage(usage.ru_maxrss * BYTES_PER_RSS_UNIT, usage.ru_utime + usage.ru_stime)


def _usage_on(whittle: Path, form: Form, size: int, jobs: int, gains_little: bool) -> Usage:
    with tempfile.TemporaryDirectory(prefix="whittle-bench-") as folder:
        path = Path(folder) / f"input.{form.extension}"
        kept = int(KEPT_SHARE * _write_input(path, form, size))
        flags = [f"--command=grep -q {NEEDLE} {{}}"]
        if gains_little:
            flags = [f"--command=[ $(grep -o {form.word} {{}} | wc -l) -ge {kept} ]",
                     f"--max-tests={TESTS_WITH_LITTLE_GAIN}"]
        return _usage_of([str(whittle), "--quiet", f"--jobs={jobs}", f"--output-dir={folder}/result", *flags,
                          str(path)])


def heading(megabytes: list[int]) -> str:
    return "| Input |" + "".join(f" {size} MB |" for size in megabytes) + "\n|---|" + "---|" * len(megabytes)


def measure(whittle: Path, name: str, megabytes: list[int], jobs: int, gains_little: bool) -> str:
    """A row of the table: peak memory over the input, and CPU seconds for each megabyte."""
    cells = []
    for size in megabytes:
        usage = _usage_on(whittle, FORMS[name], size * MEGABYTE, jobs, gains_little)
        cells.append(f"{usage.peak_bytes / MEGABYTE / size:.0f} times, {usage.cpu_seconds / size:.2f} s/MB")
    return f"| `{name}` | " + " | ".join(cells) + " |"
