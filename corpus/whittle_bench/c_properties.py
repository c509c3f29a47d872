"""Test scripts for a C file named small.c, which stand in for compiler bugs with tools that Debian has."""
import shlex
from typing import NamedTuple

INPUT = "small.c"


class Script(NamedTuple):
    needs: str
    lines: list[str]


def _gcc(*flags: str) -> str:
    """Refuses what old C allowed, as the scripts of compiler developers do."""
    errors = ("implicit-int", "int-conversion", "incompatible-pointer-types", "return-type")
    return " ".join(["LC_ALL=C gcc -fsyntax-only", *(f"-Werror={error}" for error in errors), *flags, INPUT])


def warns(*warnings: str) -> Script:
    """In place of a crash."""
    return Script("gcc", [
        "# Interesting while gcc accepts the file and gives each of these warnings.",
        _gcc("-fno-diagnostics-show-caret", *(f"-W{warning}" for warning in warnings))
        + " 2>warnings || exit 1",
        *(f"grep -qF '[-W{warning}]' warnings || exit 1" for warning in warnings)])


def refused_by(compiler: str, message: str) -> Script:
    return Script(f"gcc {compiler}", [
        f"# Interesting while gcc accepts the file and {compiler} refuses it with this message.",
        f"gcc -fsyntax-only -w {INPUT} 2>/dev/null || exit 1",
        f"! {compiler} -c {INPUT} -o small.o >errors 2>&1 && grep -qF {shlex.quote(message)} errors"])


def miscompiled(fault: str) -> Script:
    """In place of wrong code. `fault` is a macro definition, such as `break=continue`."""
    return Script("gcc tcc setarch", [
        "# Interesting while the injected fault changes the checksum that the program prints.",
        _gcc("-Werror=implicit-function-declaration", "-Werror=format") + " 2>/dev/null || exit 1",
        "checksum() (",
        f'  tcc -w "$@" {INPUT} -o p -lm || exit 1',
        "  # Fixed addresses and no environment, so that undefined behaviour repeats itself.",
        "  ulimit -f 64",
        "  timeout -s KILL 0.5 setarch -R env -i ./p >printed && grep -aE '^checksum = [0-9A-F]+$' printed",
        ") 2>/dev/null",
        f'right=$(checksum) && wrong=$(checksum {shlex.quote("-D" + fault)}) && [ "$right" != "$wrong" ]'])
