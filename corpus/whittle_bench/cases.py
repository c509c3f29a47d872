"""A case is a folder with one input, which is a file or a folder, and its `test.sh`."""
import hashlib
import os
import re
import shutil
import tempfile
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from . import inputs, processes
from .base import InputError, write_atomically
from .yardstick import count_tokens

SCRIPT = "test.sh"
LONGEST_TEST_SECONDS = 600
INVALID = 3  # a script's exit code for a candidate that fails its type check
SILENCED = " >/dev/null 2>&1"


@dataclass
class Case:
    name: str
    input: Path
    script: Path

    def digest(self) -> str:
        parts = (os.fsencode(self.input.name), inputs.pack(self.input), self.script.read_bytes())
        return hashlib.sha256(b"\0".join(parts)).hexdigest()[:16]

    def test_digest(self) -> str:
        """The same for every version of the input, since the outcome of a candidate is."""
        parts = (os.fsencode(self.input.name), self.script.read_bytes())
        return hashlib.sha256(b"\0".join(parts)).hexdigest()[:16]

    def check(self, folder: Path) -> "Case":
        """Writes the script as far as its line that ends in `|| exit 3`, with its errors shown."""
        head, ending, _ = self.script.read_bytes().partition(f" || exit {INVALID}\n".encode())
        if not ending:
            raise InputError(f"{self.script} has no type check: no line ends in `|| exit {INVALID}`")
        script = folder / "check.sh"
        write_atomically(script, head.removesuffix(SILENCED.encode()) + b"\n")
        script.chmod(0o755)
        return Case(self.name, self.input, script)

    def write(self, data: bytes, folder: Path) -> Path:
        """Makes a version of the input in `folder`, from what `inputs.pack` gave."""
        if self.input.is_dir():
            inputs.unpack(data, folder)
        else:
            write_atomically(folder / self.input.name, data)
        return folder / self.input.name

    def text_of(self, data: bytes) -> bytes:
        return inputs.text_in(data) if self.input.is_dir() else data

    @cached_property
    def tokens(self) -> int:
        return count_tokens(self.text_of(inputs.pack(self.input)))

    def kind(self) -> str:
        return "folder" if self.input.is_dir() else self.input.suffix.lower()

    def test(self, data: bytes) -> processes.Finished:
        with tempfile.TemporaryDirectory(prefix="whittle-bench-") as folder:
            self.write(data, Path(folder))
            return processes.run([self.script], Path(folder), LONGEST_TEST_SECONDS)

    def reason_to_skip(self) -> str:
        needs = re.findall(r"^# Needs:(.*)$", self.script.read_text(errors="replace"), re.MULTILINE)
        if missing := [tool for tool in " ".join(needs).split() if not shutil.which(tool)]:
            return f"it needs {' and '.join(missing)}, not found on the PATH"
        finished = self.test(inputs.pack(self.input))
        return "" if finished.succeeded else f"its input does not pass {SCRIPT} ({finished.describe()})"


def _is_input(path: Path) -> bool:
    is_result = ".reduced." in path.name + "."
    return path.exists() and path.name != SCRIPT and not path.name.startswith(".") and not is_result


def _read_case(folder: Path) -> Case:
    beside = sorted(filter(_is_input, folder.iterdir()))
    found = [path for path in beside if path.is_file()] or beside
    if len(found) != 1:
        names = ", ".join(path.name for path in found) or "none"
        raise InputError(f"{folder} must hold one input beside {SCRIPT}; found {names}")
    if not os.access(folder / SCRIPT, os.X_OK):
        raise InputError(f"{folder / SCRIPT} is not executable; run chmod +x on it")
    return Case(folder.name, found[0], folder / SCRIPT)


def find_cases(paths: list[Path]) -> list[Case]:
    """Each path is a case, or a folder of cases."""
    cases: dict[str, Case] = {}
    for path in (path.resolve() for path in paths):
        if not path.is_dir():
            raise InputError(f"{path}: no such folder")
        scripts = [path / SCRIPT] if (path / SCRIPT).exists() else sorted(path.glob(f"*/{SCRIPT}"))
        if not scripts:
            raise InputError(f"{path} holds no case: a case is a folder with an input and {SCRIPT}")
        for case in (_read_case(script.parent) for script in scripts):
            if cases.setdefault(case.name, case) != case:
                raise InputError(f"two cases are named {case.name}: "
                                 f"{cases[case.name].script.parent} and {case.script.parent}")
    return list(cases.values())


def write_case(folder: Path, input_name: str, data: bytes, needs: str, script_lines: list[str]) -> Case:
    write_atomically(folder / input_name, data)
    script = "\n".join(["#!/bin/sh", f"# Needs: {needs}", *script_lines, ""])
    write_atomically(folder / SCRIPT, os.fsencode(script))
    (folder / SCRIPT).chmod(0o755)
    return Case(folder.name, folder.resolve() / input_name, folder.resolve() / SCRIPT)
