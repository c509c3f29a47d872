"""The sources of cases and figures: Csmith, the paper's artifact, and the simulation."""
import shutil
import subprocess
import unittest

from support import BenchTest
from whittle_bench import csmith
from whittle_bench.base import find_whittle
from whittle_bench.cases import find_cases

WARNED_PROGRAM = "int *f(int a) { int b; if (a * 2) return &b; return 0; }\n"


class CsmithTest(BenchTest):
    @unittest.skipUnless(shutil.which("csmith") and csmith.HEADERS.is_dir(), "needs csmith and libcsmith-dev")
    def test_a_seed_gives_one_case_that_passes(self):
        for out in ("first", "second"):
            self.bench("csmith", out, "2")
        (first,), (second,) = find_cases([self.folder / "first"]), find_cases([self.folder / "second"])
        self.assertEqual(first.digest(), second.digest())
        self.assertEqual(first.reason_to_skip(), "")
        self.assertFalse(first.test(b"int main(void) { return 0; }").succeeded)


@unittest.skipUnless(shutil.which("git"), "needs git")
class ArtifactTest(BenchTest):
    def setUp(self):
        super().setUp()
        self.write("clone/c_benchmarks/clang-27747/small.c", WARNED_PROGRAM)
        self.write("clone/xml_benchmarks/xml-3/input.xml", '<a id="1"/>')
        self.write("clone/xml_benchmarks/xml-3/r.sh",
                   "QUERY='//*[@id = \"$(x)\"]'\nGOOD_VERSION=\"aa\"\nBAD_VERSION=\"bb\"\n")
        for version in ("aa", "bb"):
            self.write(f"clone/xml_benchmarks/lib/basex-{version}.jar", version)
            self.write(f"my cases/.basex/basex-{version}.jsa", "")
        git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=0"]
        for command in (["init"], ["add", "."], ["commit", "-m", "a"], ["clone", "--bare", ".", "../bare"]):
            subprocess.run(git + command, cwd=self.folder / "clone", check=True, capture_output=True)

    def test_a_c_case_is_laid_out_from_a_bare_clone(self):
        self.bench("artifact", "bare", "my cases", "c-warn-2")
        case, = find_cases([self.folder / "my cases"])
        self.assertEqual((case.input.read_text(), case.reason_to_skip()), (WARNED_PROGRAM, ""))
        self.assertFalse(case.test(WARNED_PROGRAM.replace("a * 2", "a").encode()).succeeded)

    def test_an_xml_case_wants_the_two_builds_to_differ(self):
        self.bench("artifact", "bare", "my cases", "xml-3")
        self.write("bin/xmllint", "#!/bin/sh\n", executable=True)
        for answer, code in (('id=\\"$(cat "$2")\\"', 0), ('id=\\"1\\" $(cat "$2")', 1)):
            self.write("bin/java", f'#!/bin/sh\nuntil [ "$1" = -cp ]; do shift; done\necho {answer}\n', True)
            done = subprocess.run([self.folder / "my cases/xml-3/test.sh"], cwd=self.folder,
                                  env={"PATH": f"{self.folder}/bin:/usr/bin:/bin"})
            self.assertEqual(done.returncode, code)
        self.assertEqual((self.folder / "query.xq").read_text(), '//*[@id = "$(x)"]')

    def test_bad_input_is_named(self):
        self.assertIn("no case is named xml-31", self.bench("artifact", "bare", "out", "xml-31", code=2))
        self.assertIn("cannot read c_benchmarks/gcc-61047/small.c",
                      self.bench("artifact", "bare", "out", "c-warn-1", code=2))


class SimulationTest(unittest.TestCase):
    def simulate(self, *arguments):
        program = find_whittle(None).parent / "corpus" / "simulation"
        return subprocess.run([program, *arguments], capture_output=True, text=True)

    def figures(self, *arguments):
        rows = self.simulate("--lists", "100", *arguments).stdout.splitlines()[1:]
        return {name: [float(value) for value in values] for name, *values in map(str.split, rows)}

    def test_a_list_of_two_takes_one_or_two_distinct_tests(self):
        figures = self.figures("--longest", "2")
        self.assertEqual(list(figures), ["even", "exponential", "pareto"])
        for baseline, weighted, change, _ in figures.values():
            self.assertTrue(1 < baseline < 2)
            self.assertEqual((weighted, change), (baseline, 0))

    def test_skewed_weights_help_more_than_even_ones(self):
        figures = self.figures("--longest", "100")
        self.assertLess(figures["pareto"][2], min(figures["even"][2], 0))
        self.assertEqual(figures, self.figures("--longest", "100"))
        self.assertNotEqual(figures, self.figures("--longest", "100", "--seed", "2"))

    def test_bad_input_is_named(self):
        done = self.simulate("--longest", "1")
        self.assertEqual(done.returncode, 2)
        self.assertIn("--longest takes a whole number from 2", done.stderr)
