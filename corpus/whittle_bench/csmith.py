"""Large C cases, each made from one Csmith seed."""
import random
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from . import c_properties
from .base import InputError, note
from .cases import write_case
from .yardstick import count_tokens

HEADERS = Path("/usr/include/csmith")
WARNINGS = ["tautological-compare", "bool-operation", "logical-op", "overflow", "bool-compare", "type-limits",
            "int-in-bool-context", "return-local-addr", "address"]
WARNINGS_PER_CASE = 3
FAULTS = ["break=continue", "continue=break", "union=struct"]
KINDS = ["warn", "wrong"]
# In place of glibc's math.h, which tcc cannot read once gcc has preprocessed it.
MATH_HEADER = b"""#define _MATH_H
double fabs(double), ldexp(double, int);
float fabsf(float), ldexpf(float, int);
"""


def _output_of(command: list[str], data: bytes = b"") -> "subprocess.CompletedProcess[bytes]":
    # Csmith writes a file into its current folder.
    with tempfile.TemporaryDirectory(prefix="whittle-bench-") as folder:
        done = subprocess.run(command, input=data, cwd=folder, capture_output=True)
    if done.returncode:
        raise InputError(f"{command[0]} failed: {done.stderr.decode(errors='replace').strip()[-300:]}")
    return done


def _program(seed: int) -> bytes:
    source = MATH_HEADER + _output_of(["csmith", "--seed", str(seed)]).stdout
    return _output_of(["gcc", "-E", "-P", f"-I{HEADERS}", "-x", "c", "-"], source).stdout


def _scripts(kind: str, seed: int, program: bytes) -> list[c_properties.Script]:
    """Those that the program may pass."""
    if kind == "wrong":
        return [c_properties.miscompiled(fault) for fault in FAULTS]
    flags = [f"-W{name}" for name in WARNINGS]
    log = _output_of(["gcc", "-fsyntax-only", *flags, "-x", "c", "-"], program).stderr
    drawn = sorted(set(re.findall(r"\[-W([a-z-]+)\]", log.decode(errors="replace"))) & set(WARNINGS))
    chosen = random.Random(seed).sample(drawn, min(len(drawn), WARNINGS_PER_CASE))
    return [c_properties.warns(*chosen)] if chosen else []


def _make_case(folder: Path, kind: str, seed: int) -> bool:
    program = _program(seed)
    for script in _scripts(kind, seed, program):
        with tempfile.TemporaryDirectory(prefix="whittle-bench-") as trial:
            if write_case(Path(trial), c_properties.INPUT, program, *script).reason_to_skip():
                continue
        write_case(folder, c_properties.INPUT, program, *script)
        note(f"{folder.name}: {count_tokens(program)} tokens")
        return True
    note(f"{folder.name}: skipped: this seed's program has no such property")
    return False


def generate(out: Path, kind: str, seeds: list[int]) -> int:
    """Returns the number of cases made."""
    for tool in ["csmith", "gcc"] + (["tcc"] if kind == "wrong" else []):
        if not shutil.which(tool):
            raise InputError(f"{tool} is not on the PATH; on Debian, install the package {tool}")
    if not HEADERS.is_dir():
        raise InputError(f"Csmith's headers are not in {HEADERS}; on Debian, install libcsmith-dev")
    return sum(_make_case(out / f"csmith-{kind}-{seed}", kind, seed) for seed in seeds)
