"""`bench real`, with stand-ins for the compilers and for npm, so that nothing is fetched."""
import os
from unittest import mock

from support import CORPUS, BenchTest
from whittle_bench.real import RECIPES
from whittle_bench.results import load_runs

GCC_11 = """#!/bin/sh
case $* in *-E*) exec cat program.cpp ;; esac
grep -q requires input.cpp && echo 'internal compiler error: in tsubst_pack_expansion' >&2
"""
NPM = """#!/bin/sh
mkdir -p node_modules/acorn/dist && echo "// $*" >node_modules/acorn/dist/acorn.js
"""


class RealTest(BenchTest):
    def provide(self, **tools):
        for name, script in tools.items():
            self.write(f"bin/{name}", script, executable=True)
        self.enterContext(mock.patch.dict(os.environ, PATH=f"{self.folder}/bin:{os.environ['PATH']}"))

    def test_each_folder_has_a_recipe(self):
        self.assertEqual(sorted(path.parent.name for path in CORPUS.glob("real/*/test.sh")), sorted(RECIPES))

    def test_one_command_makes_a_case_and_runs_any_reducer(self):
        self.provide(**{"g++-11": GCC_11, "g++-12": "#!/bin/sh\n"})
        self.bench("real", "cpp-bug-1", "-o", "out", "--command", "mine=echo requires >{input}; {test}")
        run, = load_runs(self.folder / "out")
        self.assertEqual((run.case, run.reducer, run.status, run.tests, run.tokens),
                         ("cpp-bug-1", "mine", "finished", 1, 1))

    def test_a_script_finds_the_packages_from_any_folder(self):
        self.provide(npm=NPM, node='#!/bin/sh\ntest -d "$NODE_PATH/acorn"\n')
        self.bench("real", "js-butternut-acorn", "--only-make", "-o", "it's here")
        made = (self.folder / "it's here/cases/js-butternut-acorn/input.js").read_text()
        for text in ("--ignore-scripts", "butternut@0.4.6", "exports.parse("):
            self.assertIn(text, made)

    def test_a_case_whose_bug_does_not_show_is_skipped_and_not_kept(self):
        self.provide(**{"g++-11": "#!/bin/sh\n", "g++-12": "#!/bin/sh\n"})
        output = self.bench("real", "cpp-bug-1", "--only-make", "-o", "out", code=1)
        self.assertRegex(output, r"skipped: its input does not pass.*install g\+\+-11 g\+\+-12")
        self.assertFalse((self.folder / "out/cases/cpp-bug-1").exists())

    def test_bad_input_is_named(self):
        self.assertIn("no case is named cpp-bug-9", self.bench("real", "cpp-bug-9", "--only-make", code=2))
