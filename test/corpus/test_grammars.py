"""`bench grammars`, on a small checkout of our own."""
import os
import shutil
import unittest
from unittest import mock

from support import BenchTest
from whittle_bench.grammars.checkout import find_grammars

LISTS = "grammar Lists; file: item* EOF; item: WORD | '(' item* ')'; WORD: [a-z]+; BLANK: [ \\n]+ -> skip;"
POM = """<project xmlns="urn:example:pom"><build>
<entryPoint>file</entryPoint><grammarName>Lists</grammarName><exampleFiles>samples/</exampleFiles>
</build></project>"""


class GrammarsTest(BenchTest):
    def add(self, name, files, grammar=LISTS, desc=""):
        for file, text in {"Lists.g4": grammar, "desc.xml": f"<desc>{desc}</desc>", **files}.items():
            self.write(f"checkout/{name}/{file}", text)

    def read(self, name):
        grammar, = find_grammars(self.folder / "checkout", [name])
        return grammar

    def example_names(self, name):
        return [(examples.start_rule, [file.name for file in examples.files])
                for examples in self.read(name).example_sets]

    def test_examples_are_those_meant_to_parse(self):
        self.add("plain", {f"examples/{name}": "" for name in ("a", "a.tree", "bad", "bad.errors", "deep/b")})
        self.add("maven", {"pom.xml": POM, "samples/c": ""})
        self.add("two", {"x/d.txt": "", "x/e.md": "", "y/f": ""}, desc=(
            "<test><entry-point>file</entry-point><inputs>x/*.txt</inputs></test>"
            "<test><entry-point>item</entry-point><inputs>y</inputs></test>"))
        self.assertEqual(self.example_names("plain"), [("", ["a", "b"])])
        self.assertEqual(self.example_names("maven"), [("file", ["c"])])
        self.assertEqual(self.example_names("two"), [("file", ["d.txt"]), ("item", ["f"])])

    def test_only_real_code_counts_as_code(self):
        for addition, needs_code in (("A: {ok()}? 'a';", True), ("options { superClass = Base; }", True),
                                     ("A: '}' ? [}]?; // superClass = {x}?", False)):
            self.add("one", {}, LISTS + addition)
            self.assertEqual(self.read("one").needs_code, needs_code, addition)

    @unittest.skipUnless(shutil.which("java"), "needs java")
    def test_verdicts_and_going_on(self):
        self.add("good", {"examples/a": "one (two three) four"})
        self.add("nested/bad", {"examples/a": "one two three", "examples/b": "one two) three four"})
        self.add("bare", {})
        with mock.patch.dict(os.environ, XDG_CACHE_HOME=str(self.folder / "cache")):
            output = self.bench("grammars", "checkout", "-o", "out")
            self.assertIn("| no superClass or predicate | 3 | 2 | 1 | 2 | 1 | 1 |", output)
            self.assertIn("| nested/bad | examples/b:1:8: unexpected ')'", output)
            self.write("checkout/nested/bad/examples/b", "one two")
            self.assertNotIn("[1/3]", self.bench("grammars", "checkout", "-o", "out"))
            output = self.bench("grammars", "checkout", "-o", "out", "--retry")
        self.assertIn("| 3 | 2 | 2 | 2 | 2 | 2 |", output)
        self.assertNotIn("good: ok", output)

    def test_bad_input_is_named(self):
        self.assertIn("no folder in it has a desc.xml", self.bench("grammars", ".", code=2))
        self.add("broken", {}, desc="<")
        self.assertIn("broken/desc.xml: not well-formed", self.bench("grammars", "checkout", code=2))
        self.assertIn("absent is no grammar", self.bench("grammars", "checkout", "absent", code=2))
