"""A property for each of the paper's C programs, which follows its real bug and takes milliseconds.

`corpus/in_process/word_property.cpp` asks the same question, and reads its two lists from the script.
"""
import re
import shutil
import tempfile
from pathlib import Path

from .. import processes
from ..base import InputError
from ..c_properties import INPUT, Script
from ..cases import Case

TCC = f"tcc -D__PRETTY_FUNCTION__=__func__ -c {INPUT} -o small.o"
IMPLICIT = "implicit declaration of function"


def _undeclared_in(program: bytes) -> list[str]:
    if not shutil.which("tcc"):
        raise InputError("tcc is not on the PATH; on Debian, install the package tcc")
    with tempfile.TemporaryDirectory(prefix="whittle-bench-") as folder:
        Path(folder, INPUT).write_bytes(program)
        messages = processes.run(TCC.split(), Path(folder)).errors
    return sorted(set(re.findall(rf"{IMPLICIT} '(\w+)'", messages)))


def keeps_words(program: bytes, reduced: bytes) -> Script:
    """`reduced` is what the paper's authors were left with, so its words are those that the bug needs."""
    words = b" ".join(re.findall(rb"\w+", reduced)).decode()
    return Script("tcc awk", [
        "# Interesting while these words stand in this order, and tcc compiles the file.",
        f"words='{words}'",
        f"LC_ALL=C tr -cs A-Za-z0-9_ '\\n' <{INPUT} | awk -v words=\"$words\" '",
        '  BEGIN { count = split(words, wanted); at = 1 }',
        '  $0 "" == wanted[at] { at++ }',
        "  END { exit at <= count }' || exit 1",
        f"{TCC} 2>messages || exit 1",
        "# Only these functions may be called without a declaration, as they are in the input.",
        f"undeclared='{' '.join(_undeclared_in(program))}'",
        f"""for name in $(sed -n "s/.*{IMPLICIT} '\\(.*\\)'/\\1/p" messages); do""",
        '  case " $undeclared " in *" $name "*) ;; *) exit 1 ;; esac',
        "done"])


def runs_in_process(case: Case) -> bool:
    return b"\nwords='" in case.script.read_bytes()
