"""Runs each command of the README and of the manual's first page, as it stands there, on small inputs."""
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
import unittest
from dataclasses import dataclass, field
from pathlib import Path
from typing import Optional

from pages import README, ROOT, blocks, commands

FIRST_PAGE = ROOT / "docs/bug-report.md"
WHITTLE = os.path.abspath(os.environ.get("WHITTLE", ROOT / "build/whittle"))

# The inputs have something of this name, which the bug does not need.
SPARE = "spare"
GCC_CRASH = blocks(README.read_text("utf-8"), "cpp")[0]
PYTHON = {"main.py": f"# {SPARE}\nprint(len(7))\n"}
DIVISION = "corpus/cases/c-division/"


@dataclass
class Example:
    """What a command needs, and the file that it writes, which must still hold `kept`."""
    files: dict[str, str]
    result: str
    kept: str
    is_slow: bool = False  # then the run ends before its search, which other tests cover
    tools: list[str] = field(default_factory=list)
    report: Optional[str] = None  # what repro.sh, beside the result, must print
    before: Optional[str] = None  # a command to run first
    folder: str = "."  # where the command runs


def python_example(result: str = "whittle-report/main.py", before: Optional[str] = None) -> Example:
    return Example(PYTHON, result, "len", report="TypeError", before=before)


def gcc_example(files: dict[str, str], result: str, folder: str = ".") -> Example:
    return Example(files, result, "requires", is_slow=True, tools=["g++-11"], folder=folder,
                   report="internal compiler error")


UNIT = {"include/crash.h": GCC_CRASH, "src/unit.cpp": f"#include <crash.h>\nint {SPARE};\n"}
COMPILE_COMMANDS = """[{"directory": ".", "file": "../src/unit.cpp",
                        "command": "g++-11 -std=c++20 -I../include -c ../src/unit.cpp"}]"""
PARSER = '#!/bin/sh\n! grep -q boom "$1" || { echo "error: too loud" >&2; exit 1; }\n'
# The two builds differ without undefined behaviour, as they would if the compiler were at fault.
WRONG = "int main(void) {\n  int known = 1;\n  return __builtin_constant_p(known);\n}\n"

EXAMPLES = {
    "whittle --failing g++-11 -std=c++20 -O2 -Wall -c program.cpp":
        gcc_example({"program.cpp": f"{GCC_CRASH}int {SPARE};\n"}, "whittle-report/program.ii"),
    "whittle --failing g++-11 -std=c++20 -O2 -I../include -c ../src/unit.cpp":
        gcc_example(UNIT, "build/whittle-report/unit.ii", folder="build"),
    "whittle src/unit.cpp build/compile_commands.json":
        gcc_example({**UNIT, "build/compile_commands.json": COMPILE_COMMANDS}, "whittle-report/unit.ii"),
    "whittle --failing 'cd build && ./parser ../in.txt'":
        Example({"build/parser": PARSER, "in.txt": f"{SPARE}\nboom\n"}, "whittle-report/in.txt", "boom",
                report="too loud"),
    "whittle --good 'gcc -O0 {} -o a && ./a' --bad 'gcc -O2 {} -o a && ./a' wrong.c":
        Example({"wrong.c": WRONG}, "whittle-report/wrong.c", "__builtin_constant_p", is_slow=True,
                tools=["gcc"], report="exit"),
    "whittle --failing python3 main.py": python_example(),
    "whittle -o report --failing python3 main.py": python_example("report/main.py"),
    "whittle --expect 'has no len' --failing python3 main.py": python_example(),
    "whittle --resume --failing python3 main.py":
        python_example(before=f"{shlex.quote(WHITTLE)} --max-tests 1 --failing python3 main.py"),
    "whittle data.json --failing python3 load.py data.json":
        Example({"load.py": "import json, sys\nlen(json.load(open(sys.argv[1]))['size'])\n",
                 "data.json": f'{{"size": 7, "{SPARE}": [1, 2, 3, 4, 5, 6, 7, 8]}}\n'},
                "whittle-report/data.json", "size", report="TypeError"),
    "whittle test.sh .":
        Example({"project/test.sh": "#!/bin/sh\ngrep -q needed src/a.c\n",
                 "project/src/a.c": f"int {SPARE};\nint needed;\n"},
                "project.reduced/src/a.c", "needed", folder="project"),
    "whittle --grammar Zig.g4 test.sh crash.zig":
        Example({"Zig.g4": "grammar Zig;\nfile : ('var' Name ';')* EOF ;\nName : [a-z]+ ;\n"
                           "Space : [ \\n]+ -> skip ;\n",
                 "test.sh": "#!/bin/sh\ngrep -q needed crash.zig\n",
                 "crash.zig": f"var {SPARE};\nvar needed;\n"},
                "crash.reduced.zig", "needed", tools=["java"]),
    # The real script, in a checkout that has nothing left to install or build.
    f"scripts/run {DIVISION}test.sh {DIVISION}stats.c":
        Example({"scripts/setup": "#!/bin/sh\n", "scripts/build": "#!/bin/sh\n",
                 "build/whittle": '#!/bin/sh\nexec whittle "$@"\n',
                 **{name: (ROOT / name).read_text("utf-8")
                    for name in ["scripts/run", DIVISION + "test.sh", DIVISION + "stats.c"]}},
                DIVISION + "stats.reduced.c", "/ WARM_UP_ROUNDS", is_slow=True, tools=["gcc"]),
}

# Commands that cannot run inside a test, each with the script that runs it and its words there.
RUN_ELSEWHERE = {
    "scripts/test": (".ci/run", "scripts/test &&"),
    "sudo cmake --install build": ("test/install/check.sh", 'cmake --install "$build"'),
}

PAGES = [page.read_text("utf-8") for page in (README, FIRST_PAGE)]
DOCUMENTED = sorted({command for page in PAGES for command in commands(page)})


def shown_output(command: str) -> list[str]:
    """The lines that the pages show after the command."""
    return [line for page in PAGES for block in blocks(page, "console") if block.startswith(f"$ {command}\n")
            for line in block.splitlines()[1:]]


def write(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, "utf-8")
    path.chmod(0o755 if text.startswith("#!") else 0o644)


class Commands(unittest.TestCase):
    def test_the_pages_have_just_the_commands_that_are_known_here(self) -> None:
        self.assertEqual(DOCUMENTED, sorted([*EXAMPLES, *RUN_ELSEWHERE]))

    def test_other_scripts_run_what_cannot_run_here(self) -> None:
        for script, words in RUN_ELSEWHERE.values():
            self.assertIn(words, (ROOT / script).read_text("utf-8"))

    def test_the_readme_counts_the_built_in_languages(self) -> None:
        listing = subprocess.run([WHITTLE, "--list-langs"], capture_output=True, text=True, check=True).stdout
        names = {line.split()[0] for line in listing.splitlines() if line.endswith("(built in)")}
        self.assertRegex(PAGES[0], rf"\b{len(names - {'text', 'binary'})}\s+languages\s+built\s+in")

    def test_each_command_reduces_its_input(self) -> None:
        for command, example in EXAMPLES.items():
            with self.subTest(command), tempfile.TemporaryDirectory() as scratch:
                for tool in example.tools:
                    if not shutil.which(tool):
                        self.skipTest(f"needs {tool}")
                self.check(command, example, Path(scratch))

    def check(self, command: str, example: Example, scratch: Path) -> None:
        bound = "--max-tests 1" if example.is_slow else ""
        write(scratch / "bin/whittle", f'#!/bin/sh\nexec {shlex.quote(WHITTLE)} -j 1 {bound} "$@"\n')
        (scratch / "bin/python3").symlink_to(sys.executable)  # a version manager's wrapper starts slowly
        environment = {**os.environ, "PATH": f"{scratch / 'bin'}:{os.environ['PATH']}",
                       "XDG_CACHE_HOME": str(scratch / "cache"), "XDG_CONFIG_HOME": str(scratch / "config")}
        top = scratch / "work"
        for name, text in example.files.items():
            write(top / name, text)
        (top / example.folder).mkdir(exist_ok=True)

        def run(line: str) -> subprocess.CompletedProcess[str]:
            return subprocess.run(line, shell=True, cwd=top / example.folder, env=environment, text=True,
                                  stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)

        for line in filter(None, [example.before, command]):
            finished = run(line)
            self.assertEqual(finished.returncode, 0, finished.stdout)
        for line in shown_output(command):
            self.assertIn(line, finished.stdout.splitlines())
        for name, text in example.files.items():
            self.assertEqual((top / name).read_text("utf-8"), text)

        result = top / example.result
        self.assertTrue(result.exists(), finished.stdout)
        if not example.is_slow:
            self.assertNotIn(SPARE, result.read_text("utf-8"))
        self.assertIn(example.kept, result.read_text("utf-8"))
        if example.report is not None:
            report = shlex.quote(str(result.parent))
            self.assertTrue(result.with_name("report.md").exists())
            self.assertIn(example.report, run(f"sh {report}/repro.sh").stdout)
            self.assertEqual(run(f"cd {report} && ./test.sh").returncode, 0)
