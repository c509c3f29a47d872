"""`bench bulk`, with stand-ins for the packages, so that nothing is fetched."""
import os
import shutil
import unittest
from collections import Counter
from pathlib import Path
from unittest import mock

from support import BenchTest
from whittle_bench import bulk, javac, processes
from whittle_bench.bulk_recipes import RECIPES, SILENT
from whittle_bench.cases import INVALID, find_cases, write_case

LANGUAGES = ["c", "go", "java", "ll", "py", "rs", "ts"]
COLORSYS = "def rgb_to_hls(r, g, b):\n    return r / g\n"
GRAPHLIB = "def TopologicalSorter(graph):\n    return set(graph['app'])\n"


class TableTest(unittest.TestCase):
    def test_each_half_has_three_cases_of_each_language(self):
        counts = Counter((recipe.extension, bulk.half_of(name)) for name, recipe in RECIPES.items())
        self.assertEqual(counts, {(language, half): 3 for language in LANGUAGES for half in bulk.HALVES})
        self.assertIsNone(bulk.half_of("c-division"))

    def test_each_case_wants_another_message(self):
        self.assertEqual(len({recipe.message for recipe in RECIPES.values()}), len(RECIPES))

    def test_one_case_of_each_language_is_silent(self):
        self.assertEqual(sorted(RECIPES[name].extension for name in SILENT), LANGUAGES)


class MakingTest(BenchTest):
    def make(self, module, text, code=0):
        self.write(f"it's here/cases/.tools/debian/libpython3.11-stdlib/usr/lib/python3.11/{module}.py", text)
        return self.bench("bulk", f"py-{module}", "-o", "it's here", code=code)

    def case(self, module, text):
        self.make(module, text)
        return find_cases([self.folder / f"it's here/cases/py-{module}"])[0]

    def test_a_script_tells_invalid_from_not_interesting(self):
        case = self.case("colorsys", COLORSYS)
        self.assertEqual(sorted(path.name for path in case.input.parent.iterdir()), ["input.py", "test.sh"])
        self.assertEqual(case.test(b"1.0 / 0.0").code, 0)
        self.assertEqual(case.test(b"1 // 0").code, 1)
        self.assertEqual(case.test(b"while True: pass").code, 1)
        invalid = case.test(b"def")
        self.assertEqual(invalid.code, INVALID)
        self.assertIn("SyntaxError", invalid.errors)

    def test_a_silent_script_has_a_check_that_is_not(self):
        case = self.case("graphlib", GRAPHLIB)
        invalid = case.test(b"def")
        self.assertEqual((invalid.code, invalid.output, invalid.errors), (INVALID, "", ""))
        check = case.check(self.folder)
        self.assertIn("SyntaxError", check.test(b"def").errors)
        self.assertEqual((check.test(b"def").code, check.test(b"pass").code), (1, 0))

    def test_a_case_without_its_message_is_skipped_and_not_kept(self):
        self.assertIn("skipped: its input does not pass", self.make("colorsys", "pass\n", code=1))
        self.assertFalse((self.folder / "it's here/cases/py-colorsys").exists())

    def test_bad_input_is_named(self):
        self.assertIn("no case is named zig-*", self.bench("bulk", "zig-*", "-o", "out", code=2))


@unittest.skipUnless(any(javac.JDK.glob("java-17-openjdk*/bin/javac")) and shutil.which("cc"), "needs JDK 17")
class JavacTest(BenchTest):
    def compile(self, command, source):
        self.write("work/input.java", source)
        log = Path(self.folder, "work/log")
        log.unlink(missing_ok=True)
        done = processes.run([*command, "-d", "classes", "input.java"], self.folder / "work")
        return done.code, done.output, done.errors, log.read_text() if log.exists() else None

    def test_the_server_answers_as_javac_does(self):
        client, *plain = javac.client_command(self.folder)
        requests = [([], "class A { int f() { return g(); } }"),
                    (["-Xlint:cast", "-XDrawDiagnostics", "-Xstdout", "log"], "class A { int a = (int) 1; }")]
        with mock.patch.dict(os.environ, {javac.SOCKET_VARIABLE: str(self.folder / "gone")}):
            expected = [self.compile([client, *plain, *flags], source) for flags, source in requests]
        self.assertEqual([answer[0] for answer in expected], [1, 0])
        self.assertIn("redundant.cast", expected[1][3])
        with javac.serving([write_case(self.folder / "case", "input.java", b"", "", [client])]):
            socket = Path(os.environ[javac.SOCKET_VARIABLE])
            served = [self.compile([client, "false", *flags], source) for flags, source in requests]
        self.assertEqual(served, expected)
        self.assertFalse(socket.exists())
