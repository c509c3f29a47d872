"""Many quick cases, in two halves: one to tune the search on, and one to judge a finished change."""
import fnmatch
import hashlib
import shlex
import shutil
from pathlib import Path

from .base import InputError, note
from .bulk_recipes import RECIPES, SILENT, Parts, Recipe
from .cases import INVALID, SCRIPT, SILENCED, Case, write_case
from .packages import Packages

TUNING, HELD_OUT = HALVES = ("tuning", "held-out")
# No tool may loop for ever or leave a core file, since remembered outcomes rule out an adaptive timeout.
SETTINGS = "ulimit -c 0; ulimit -t 10; export LC_ALL=C LLVM_DISABLE_SYMBOLIZATION=1"


def half_of(name: str) -> str | None:
    """In the order of the hashes of their names, the cases of a language go to each half in turn."""
    if name not in RECIPES:
        return None
    peers = [peer for peer, recipe in RECIPES.items() if recipe.extension == RECIPES[name].extension]
    return HALVES[sorted(peers, key=lambda peer: hashlib.sha256(peer.encode()).digest()).index(name) % 2]


def matching(patterns: list[str], names: list[str]) -> list[str]:
    if unknown := [pattern for pattern in patterns if not fnmatch.filter(names, pattern)]:
        raise InputError(f"no case is named {unknown[0]}; there are {', '.join(names)}")
    return [name for name in names if any(fnmatch.fnmatch(name, pattern) for pattern in patterns)]


def script_lines(recipe: Recipe, parts: Parts, silent: bool) -> list[str]:
    search = f"grep -qaE {shlex.quote(recipe.message)}"
    lines = [SETTINGS, f"{parts.check}{SILENCED if silent else ''} || exit {INVALID}"]
    if recipe.shows_failure and not silent:
        return [*lines, f"{parts.tool} >/dev/null 2>errors", "cat errors >&2", f"{search} errors"]
    return [*lines, f"{parts.tool} 2>&1 | {search}"]


def _make(folder: Path, packages: Packages) -> None:
    recipe = RECIPES[folder.name]
    parts = recipe.make(packages)
    case = write_case(folder, f"input.{recipe.extension}", parts.source, "grep",
                      script_lines(recipe, parts, folder.name in SILENT))
    if reason := case.reason_to_skip():
        raise InputError(reason)


def lay_out(out: Path, patterns: list[str]) -> list[Case]:
    """Returns the cases that this machine can run. Those that are there already are kept."""
    out, cases = out.resolve(), []
    for name in matching(patterns or ["*"], list(RECIPES)):
        case = Case(name, out / name / f"input.{RECIPES[name].extension}", out / name / SCRIPT)
        try:
            if not case.script.exists():
                _make(out / name, Packages(out / ".tools"))
            cases.append(case)
        except InputError as error:
            shutil.rmtree(out / name, ignore_errors=True)
            note(f"{name}: skipped: {error}. On Debian 12, install {RECIPES[name].debian}")
    return cases
