"""Real bugs of real tools. `corpus/real` has their scripts, and their inputs are made or fetched here."""
import os
import shlex
import shutil
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

from .base import CORPUS, InputError, note, write_atomically
from .cases import SCRIPT, Case
from .packages import Packages, output_of

OWN_FILES = CORPUS / "real"
MODULES_PLACE = "@MODULES@"  # in a script, for the folder of npm's packages


@dataclass
class Sources(Packages):
    """Where one case's input comes from."""
    own: Path

    def own_file(self, name: str) -> bytes:
        return (self.own / name).read_bytes()

    def preprocessed_by(self, compiler: str) -> bytes:
        return output_of([compiler, "-std=c++20", "-E", "-P", "program.cpp"], self.own)


@dataclass
class Recipe:
    input_name: str
    make: Callable[[Sources], bytes]
    debian: str  # the packages that the user installs
    npm: tuple[str, ...] = ()


def _stringx(sources: Sources) -> bytes:
    module = sources.debian_file("lua-penlight", "usr/share/lua/5.1/pl/stringx.lua")
    return module.removesuffix(b"return stringx\n") + sources.own_file("driver.lua")


RECIPES = {
    "cpp-bug-1": Recipe(
        "input.cpp", lambda sources: sources.preprocessed_by("g++-11"), debian="g++-11 g++-12"),
    "cpp-bug-2": Recipe(
        "input.cpp", lambda sources: sources.preprocessed_by("clang++-14"), debian="clang-14 clang-19"),
    "cpp-bug-3": Recipe(
        "input.cpp", lambda sources: sources.preprocessed_by("clang++-14"), debian="clang-14 clang-19"),
    "cpp-ranges": Recipe(
        "input.cpp", lambda sources: sources.preprocessed_by("clang++-14"), debian="clang-14 clang-19"),
    "js-butternut-acorn": Recipe(
        "input.js", lambda sources: sources.npm_file("acorn/dist/acorn.js") + sources.own_file("driver.js"),
        debian="nodejs npm", npm=("acorn@8.11.3", "butternut@0.4.6")),
    "lua-luamin-stringx": Recipe(
        "input.lua", _stringx,
        debian="lua5.3 lua-penlight nodejs npm", npm=("luamin@1.0.4", "luaparse@0.2.1")),
    "py-astunparse-client": Recipe(
        "input.py",
        lambda sources: sources.debian_file("libpython3.11-stdlib", "usr/lib/python3.11/http/client.py"),
        debian="python3-astunparse"),
    "rs-rustfmt-syn": Recipe(
        "input.rs",
        lambda sources: sources.debian_file("librust-syn-dev",
                                            "usr/share/cargo/registry/syn-1.0.107/src/lit.rs"),
        debian="rustfmt"),
    "sql-pglast-schema": Recipe(
        "input.sql",
        lambda sources: sources.debian_file("postgresql-15",
                                            "usr/share/postgresql/15/information_schema.sql"),
        debian="python3-pglast"),
    "yaml-yamljs-startrek": Recipe(
        "input.yaml", lambda sources: sources.npm_file("@readme/oas-examples/3.0/yaml/star-trek.yaml"),
        debian="nodejs npm", npm=("@readme/oas-examples@5.12.0", "js-yaml@4.1.0", "yamljs@0.3.0")),
}


def _make(case: Case, tools: Path) -> None:
    """The input stays only if it shows the bug, so a case that was skipped is tried again."""
    recipe, sources = RECIPES[case.name], Sources(tools, OWN_FILES / case.name)
    if recipe.npm:
        sources.install_from_npm(recipe.npm)
    modules = os.fsencode(shlex.quote(str(tools / "node_modules")))
    write_atomically(case.script, sources.own_file(SCRIPT).replace(MODULES_PLACE.encode(), modules))
    case.script.chmod(0o755)
    write_atomically(case.input, recipe.make(sources))
    if reason := case.reason_to_skip():
        raise InputError(reason)


def lay_out(out: Path, names: list[str]) -> list[Case]:
    """Returns the cases that this machine can run. Those that are there already are kept."""
    if unknown := [name for name in names if name not in RECIPES]:
        raise InputError(f"no case is named {unknown[0]}; there are {', '.join(RECIPES)}")
    out, cases = out.resolve(), []
    for name in dict.fromkeys(names or RECIPES):
        case = Case(name, out / name / RECIPES[name].input_name, out / name / SCRIPT)
        try:
            if not case.input.exists():
                _make(case, out / ".tools")
            cases.append(case)
        except InputError as error:
            shutil.rmtree(out / name, ignore_errors=True)
            note(f"{name}: skipped: {error}. On Debian 12, install {RECIPES[name].debian}")
    return cases
