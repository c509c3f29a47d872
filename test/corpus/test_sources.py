"""The sources of cases and figures: Csmith, the paper's artifact, and the simulation."""
import shutil
import subprocess
import unittest

from support import BenchTest
from whittle_bench import csmith
from whittle_bench.base import find_whittle
from whittle_bench.cases import find_cases
from whittle_bench.results import load_runs, run_folder

WARNED_PROGRAM = "int *f(int a) { int b; if (a * 2) return &b; return 0; }\n"
CALLING_PROGRAM = """int unused = 1;
int twice(int a) { return 2 * a; }
int main(void) { int twice_1 = 10; abs(unused); return twice(1) + twice_1; }
"""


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
        self.write("clone/c_benchmarks/gcc-61047/small.c", CALLING_PROGRAM)
        self.write("clone/results_c/perses_ddmin_0/gcc-61047/small.c", "main\n() { twice(1); }\n")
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

    @unittest.skipUnless(shutil.which("tcc"), "needs tcc")
    def test_a_program_of_the_paper_keeps_the_words_of_its_result(self):
        self.bench("artifact", "bare", "cases", "gcc-61047")
        case, = find_cases([self.folder / "cases"])
        for program, passes in (("twice(); main() { twice(1); abs(0); }", True),
                                ("main() { twice(1); }", False),
                                ("twice(); main() { twice(1); other(); }", False),
                                ("twice(); main() { twice(1.); missing; }", False),
                                ("twice(); main() { twice(01); }", False),
                                ("twice(); main() { 1, twice(); }", False)):
            self.assertEqual(case.test(program.encode()).succeeded, passes, program)

    def test_the_predicate_in_the_process_agrees_with_the_script(self):
        if not shutil.which("tcc") or not (find_whittle(None).parent / "corpus" / "tcc_reducer").exists():
            self.skipTest("needs tcc and libtcc-dev")
        self.bench("artifact", "bare", "cases", "gcc-61047")
        self.bench("run", "cases", "-r", "perses+ddmin", "-o", "script")
        self.bench("run", "cases", "-r", "perses+ddmin", "-o", "process", "--in-process")
        folders = [run_folder(self.folder / out, "gcc-61047", "perses+ddmin", 0)
                   for out in ("script", "process")]
        for file in ("result/small.c", "lists.jsonl"):
            self.assertEqual(*((folder / file).read_text() for folder in folders))
        (asked,), (own,) = load_runs(self.folder / "script"), load_runs(self.folder / "process")
        self.assertEqual((own.status, own.repeats, own.seconds), ("finished", asked.repeats, None))
        self.assertTrue(0 < own.tests < asked.tests, "only the script's run has checks")
        self.assertNotIn("unused", (folders[1] / "result/small.c").read_text())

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
        self.assertIn("cannot read c_benchmarks/gcc-58731/small.c",
                      self.bench("artifact", "bare", "out", "c-wrong-2", code=2))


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
