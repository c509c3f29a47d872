"""`bench run`, on reducers whose every test is known."""
import json
import os
import shlex
import signal
import time

from support import CORPUS, BenchTest
from whittle_bench.cases import find_cases
from whittle_bench.results import load_runs
from whittle_bench.yardstick import count_bytes, count_tokens

INPUT = '[1, [2, "bug"], 3]\n'
# Three tests: one passes at 5 tokens, one fails, and one passes at 3.
SCRIPTED = ("""echo '[2, "bug"]' >{input}; {test}; echo '[]' >{input}; {test}; """
            """echo '["bug"]' >{input}; {test}""")
MOCK_PERSES = """#!/bin/sh
[ "$1 $3 $5 $7 $8" = "--test-script --input-file --output-dir --threads 1" ] || exit 3
for path in "$2" "$4" "$6"; do case $path in /*) ;; *) exit 4 ;; esac; done
[ "$(dirname "$2")" = "$(dirname "$4")" ] || exit 5
name=$(basename "$4")
mkdir "$6/trial" && cd "$6/trial" && cp "$2" . && echo '"bug"' >"$name" && ./test.sh && cp "$name" "$6"
"""


class RunTest(BenchTest):
    def setUp(self):
        super().setUp()
        self.calls = self.write("calls", "")
        self.add_case("list")

    def add_case(self, name, input_name="in.json", header=""):
        self.write(f"cases/{name}/{input_name}", INPUT)
        self.write(f"cases/{name}/test.sh", f"#!/bin/sh\n{header}\necho >>{self.calls}\n"
                   f"grep -q bug {shlex.quote('./' + input_name)}\n", executable=True)

    def measure(self, *arguments, code=0):
        return self.bench("run", "cases", "-o", "out", *arguments, code=code)

    def runs(self):
        return load_runs(self.folder / "out")

    def count_calls(self):
        return len(self.calls.read_text())

    def test_a_folder_is_an_input(self):
        self.write("cases/folder/p/a/in.json", INPUT)
        self.write("cases/folder/p/other.json", "[4]")
        self.write("cases/folder/test.sh", "#!/bin/sh\ngrep -q bug p/a/in.json\n", executable=True)
        self.bench("run", "cases/folder", "-o", "out", "--command",
                   "scripted=rm p/other.json; {test}; echo bug >p/a/in.json; {test}")
        run, = self.runs()
        self.assertEqual((run.status, run.tests, run.input_tokens, run.tokens), ("finished", 2, 14, 1))
        self.assertEqual([gain[2] for gain in run.gains], [11, 1])
        self.assertEqual([path.name for path in self.folder.glob("out/**/result/p/**/*.json")], ["in.json"])

    def test_counts_come_from_outside(self):
        self.measure("--command", "scripted=" + SCRIPTED)
        run, = self.runs()
        self.assertEqual((run.status, run.tests, run.input_tokens, run.tokens, run.bytes),
                         ("finished", 3, 11, 3, 7))
        self.assertEqual([(tests, tokens) for tests, _, tokens in run.gains], [(1, 5), (3, 3)])
        self.assertEqual((self.folder / "cases/list/in.json").read_text(), INPUT)

    def test_whittle_runs_once_for_each_seed_that_matters(self):
        self.measure("-r", "whittle", "-r", "hdd+ddmin", "-r", "perses+wprobdd", "--seeds", "2")
        runs = self.runs()
        self.assertEqual([(run.reducer, run.seed) for run in runs],
                         [("hdd+ddmin", 0), ("perses+wprobdd", 1), ("perses+wprobdd", 2), ("whittle", 0)])
        self.assertTrue(all(run.status == "finished" and run.tokens <= 5 for run in runs), runs)
        # The runner itself tests the input, and each result.
        self.assertEqual(sum(run.tests for run in runs) + 1 + len(runs), self.count_calls())
        first_list = (self.folder / "out/runs/list/hdd+ddmin/0/lists.jsonl").read_text().splitlines()[0]
        self.assertEqual(set(json.loads(first_list)), {"weights", "kept"})

    def test_a_bounded_run_is_marked_and_goes_again_without_the_bound(self):
        self.measure("-r", "perses+ddmin", "--max-tests", "1")
        self.assertEqual((self.runs()[0].status, self.runs()[0].detail), ("bounded", "max-tests"))
        self.assertIn("1 of 1 runs were done before", self.measure("-r", "perses+ddmin", "--max-tests", "1"))
        self.measure("-r", "perses+ddmin")
        self.assertEqual(self.runs()[0].status, "finished")

    def test_failing_peers_become_rows(self):
        self.measure("--command", "crash={test}; echo cannot parse >&2; exit 7",
                     "--command", "liar={test}; echo '[]' >{out}/in.json",
                     "--command", "shredder={test}; rm {input}")
        self.assertEqual([(run.status, run.detail) for run in self.runs()], [
            ("crashed", "exit 7: cannot parse"), ("wrong result", "the script refuses it (exit 1)"),
            ("wrong result", "it left no file")])

    def test_a_slow_peer_is_killed_and_keeps_its_best_file(self):
        self.measure("--command", f"slow={SCRIPTED}; sleep 60", "--timeout", "2")
        self.assertEqual((self.runs()[0].status, self.runs()[0].tokens), ("timed out", 3))

    def test_goes_on_after_an_interruption(self):
        pid = self.folder / "pid"
        arguments = ["--command", "a=" + SCRIPTED, "--command",
                     f"b={{test}}; [ -e {pid} ] || {{ echo $$ >{pid}.new; mv {pid}.new {pid}; sleep 60; }}"]
        with self.start("run", "cases", "-o", "out", *arguments) as process:
            while not pid.exists() and process.poll() is None:
                time.sleep(0.02)
            process.send_signal(signal.SIGTERM)
            self.assertEqual(process.wait(), 130)
        self.assertRaises(ProcessLookupError, os.kill, int(pid.read_text()), 0)
        first, = self.runs()
        self.assertIn("1 of 2 runs were done before", self.measure(*arguments))
        self.assertEqual(self.runs()[0], first)
        self.assertEqual(self.runs()[1].status, "finished")

    def test_a_changed_case_is_measured_again(self):
        self.measure("--command", "a={test}")
        self.write("cases/list/in.json", '["bug"]')
        self.measure("--command", "a={test}")
        self.assertEqual(self.runs()[0].tokens, 3)

    def test_shared_outcomes_keep_the_counts_and_drop_the_times(self):
        self.measure("--share-outcomes", "--command", "a=" + SCRIPTED, "--command", "b=" + SCRIPTED)
        self.assertEqual([(run.tests, run.tokens, run.seconds) for run in self.runs()], [(3, 3, None)] * 2)
        self.assertEqual(self.count_calls(), 1 + 3 + 2)  # the input, the candidates once, and both results

    def test_the_original_perses_gets_what_it_wants(self):
        self.write("my perses", MOCK_PERSES)
        self.measure("--perses", "sh 'my perses'")
        run, = self.runs()
        self.assertEqual((run.reducer, run.status, run.tests, run.tokens),
                         ("perses-original", "finished", 1, 1))

    def test_names_stay_text(self):
        self.add_case("=$(touch x) 'a'", "-{out} `touch x`; \"b\".json")
        self.measure("--command", "scripted=" + SCRIPTED, "-r", "perses+ddmin")
        self.assertEqual([run.status for run in self.runs()], ["finished"] * 4)

    def test_unusable_cases_are_skipped(self):
        self.add_case("tool", header="# Needs: sh no-such-compiler")
        self.add_case("dull", header="echo no bug here; exit 1")
        output = self.measure("--command", "a={test}")
        self.assertIn("tool: skipped: it needs no-such-compiler,", output)
        self.assertIn("dull: skipped: its input does not pass test.sh (exit 1: no bug here)", output)
        self.assertEqual([run.case for run in self.runs()], ["list"])
        self.assertIn("every case was skipped", self.bench("run", "cases/tool", "-o", "out", code=1))

    def test_bad_input_is_named(self):
        for arguments, message in (
                (["--perses", "sh absent.jar"], "absent.jar: no such file"),
                (["--command", "../a={test}"], "--command takes LABEL=COMMAND"),
                (["--command", "a={test}", "--command", "a={test}"], "two reducers are named a"),
                (["--whittle", "./absent"], "./absent: no such program"),
                (["--timeout", "nan"], "expected a number of seconds")):
            self.assertIn(message, self.measure(*arguments, code=2))
        self.write("cases/list/in.reduced.json", "[]")
        self.write("cases/list/notes.txt", "")
        self.assertIn("one input beside test.sh; found in.json, notes.txt", self.measure(code=2))


class CorpusTest(BenchTest):
    def test_each_case_wants_its_input_and_refuses_an_empty_file(self):
        cases = find_cases([CORPUS / "cases"])
        self.assertLessEqual({"c", "cpp", "python", "javascript", "java", "go", "rust", "sql", "smtlib",
                              "xml", "json"}, {case.name.partition("-")[0] for case in cases})
        for case in cases:
            with self.subTest(case.name):
                reason = case.reason_to_skip()
                if reason.startswith("it needs"):
                    self.skipTest(reason)
                self.assertEqual(reason, "")
                self.assertFalse(case.test(b"").succeeded)

    def test_yardstick(self):
        for text, tokens in ((b"", 0), (b"a<<=b->c...d", 7), (rb'f("x \" y", ' + b"'\\'')", 6),
                             (b'"open\n"', 3), (b"a+++b::c!=1.5", 10), ("é".encode(), 2)):
            self.assertEqual(count_tokens(text), tokens, text)
        self.assertEqual(count_bytes(b" a\tb\r\ncd "), 4)
