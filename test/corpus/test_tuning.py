"""`bench tune`, with a stand-in for Whittle whose every test is known."""
from support import BenchTest
from whittle_bench import bulk
from whittle_bench.bulk_recipes import RECIPES
from whittle_bench.tables import read_tsv

TUNED, OTHER_TUNED = [name for name in RECIPES if bulk.half_of(name) == bulk.TUNING][:2]
HELD_OUT = next(name for name in RECIPES if bulk.half_of(name) == bulk.HELD_OUT)

SCRIPT = """#!/bin/sh
echo >>{calls}
! grep broken input.txt >&2 || exit 3
echo said; echo logged >log
grep -q bug input.txt
"""
# Tests a broken file and a dull one, and then drops the number of words that --drop gives from the end.
WHITTLE = """#!/bin/sh
drop=1 check=true
while [ $# -gt 2 ]; do
  case $1 in
    --drop) drop=$2 ;; --check) check=$2 ;; -o) out=$2 ;; --trace) echo step >"$2" ;;
    --stats) echo '{"end": "finished"}' >"$2" ;;
  esac
  shift 2
done
test=$1 words=$(wc -w <"$2")
mkdir trial && cd trial || exit 9
for text in broken dull "$(cut -d ' ' -f "1-$((words - drop))" "$2")"; do
  rm -f log
  echo "$text" >input.txt
  "$check" && "$test"
  echo "exit $? $(cat log 2>/dev/null)"
done
cp input.txt "$out"
"""


class TuningTest(BenchTest):
    def setUp(self):
        super().setUp()
        self.calls = self.write("calls", "")
        self.write("whittle", WHITTLE, executable=True)
        self.add_case(f"out/cases/{TUNED}", "bug a b c d")
        self.add_case(f"out/cases/{OTHER_TUNED}", "bug a b c d e f g h i")
        self.add_case(f"out/cases/{HELD_OUT}", "bug a b")

    def add_case(self, folder, text):
        self.write(f"{folder}/input.txt", text + "\n")
        self.write(f"{folder}/test.sh", SCRIPT.format(calls=self.calls), executable=True)

    def tune(self, *arguments, code=0):
        return self.bench("tune", "-o", "out", "--whittle", "./whittle", *arguments, code=code)

    def cells(self, output, name):
        line, = (line for line in output.splitlines() if line.startswith(name))
        return line.removeprefix(name).split()

    def kept(self, label, name):
        return (self.folder / "out/runs" / TUNED / label / "0" / name).read_text()

    def test_rows_means_and_the_worst_ratio(self):
        self.tune("-l", "old", "--flags=--drop 3")
        output = self.tune("-l", "new", "--against", "old", "--again")
        self.assertEqual(self.cells(output, TUNED), ["4", "2.00", "3", "1.00", "0", "1.00", "33%", "-", "1"])
        self.assertEqual(self.cells(output, "mean of 2")[:2], ["6.0", "1.60"])
        self.assertIn(f"worst ratio of tokens: 2.00, on {TUNED}", output)
        self.assertEqual((self.kept("new", "result/input.txt"), self.kept("new", "trace.txt")),
                         ("bug a b c\n", "step\n"))
        self.assertIn("finished", self.kept("new", "stats.json"))

    def test_the_held_out_half_shows_only_means(self):
        self.tune("--half", "held-out", "-l", "old")
        output = self.tune("--half", "held-out", "--against", "old")
        self.assertEqual(self.cells(output, "mean of 1")[:2], ["2", "1.00"])
        self.assertNotIn(HELD_OUT, output)
        self.assertIn("no case is named", self.tune(HELD_OUT, code=2))

    def test_a_remembered_outcome_is_whole_and_counts_as_a_test(self):
        self.tune(TUNED, "-l", "first")
        self.calls.write_text("")
        self.tune(TUNED, "-l", "second")
        self.assertEqual(self.calls.read_text(), "\n")  # the runner's own test of the result
        self.assertEqual(self.kept("second", "log"),
                         "exit 3 \nsaid\nexit 1 logged\nsaid\nexit 0 logged\nbroken\n")
        self.assertEqual(self.kept("first", "log"), self.kept("second", "log"))
        self.assertEqual(read_tsv(self.folder / "out/first.tsv"), read_tsv(self.folder / "out/second.tsv"))

    def test_any_case_and_its_check(self):
        self.add_case("mine", "bug a b")
        output = self.tune("./mine", "--flags=--check {check}")
        self.assertEqual(self.cells(output, "mine"), ["2", "-", "2", "-", "0", "-", "0%", "3", "-"])

    def test_a_changed_input_is_neither_compared_nor_resumed(self):
        self.tune("-l", "old")
        self.add_case(f"out/cases/{TUNED}", "bug a")
        output = self.tune("-l", "old", "--against", "old", "--resume", "--flags=--drop 0")
        self.assertEqual(self.cells(output, TUNED)[:2], ["2", "-"])
        self.assertEqual(self.cells(output, OTHER_TUNED)[:2], ["9", "1.00"])
        self.assertIn("has 1 of these 2 inputs", output)

    def test_a_crash_leaves_no_row(self):
        self.tune(TUNED)
        self.write("whittle", "#!/bin/sh\nexit 7\n", executable=True)
        self.assertIn("crashed (exit 7)", self.tune(TUNED, code=1))
        self.assertEqual(read_tsv(self.folder / "out/latest.tsv"), [])

    def test_bad_input_is_named(self):
        self.assertIn("old.tsv: no such file", self.tune("--against", "old", code=2))
        self.write("odd.tsv", "a\tb\n1\t2\n")
        self.assertIn("odd.tsv is not a table", self.tune("--against", "odd.tsv", code=2))
        self.write(f"out/cases/{TUNED}/test.sh", "#!/bin/sh\n", executable=True)
        self.assertIn("has no type check", self.tune(TUNED, "--flags=--check {check}", code=2))
