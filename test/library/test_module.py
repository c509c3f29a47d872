"""The Python module, which must be on the path."""
import os
import runpy
import signal
import subprocess
import sys
import tempfile
import threading
import time
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from unittest import mock

import whittle

EXAMPLES = Path(__file__).resolve().parents[2] / "docs/examples"
SOURCE = "".join(f"SELECT a{n}, 'é{n}' FROM t{n} WHERE b > {1000 + n};\n" for n in range(8))


def has_bug(text):
    return "1002" in text and "é5" in text


class Reducing(unittest.TestCase):
    def test_str_and_bytes_give_the_same_text(self):
        calls = []
        result = whittle.reduce(SOURCE, lambda text: calls.append(text) or has_bug(text), language="sql")
        self.assertTrue(has_bug(result.text))
        self.assertLess(result.tokens_after, result.tokens_before / 4)
        self.assertEqual(result.tests, len(calls))
        self.assertEqual(calls[0], SOURCE)
        in_bytes = whittle.reduce(SOURCE.encode(), lambda data: has_bug(data.decode(errors="replace")),
                                  language="sql")
        self.assertEqual(in_bytes.text, result.text.encode())

    def test_any_bytes_and_any_characters_survive(self):
        result = whittle.reduce(bytes(range(256)), lambda data: b"\0" in data and b"\xff" in data,
                                language="binary")
        self.assertEqual(result.text, b"\0\xff")
        calls = []
        result = whittle.reduce("añb\0\udc80€c😀", lambda text: calls.append(text) or "\udc80€" in text,
                                language="binary")
        self.assertIn("\udc80€", result.text)
        self.assertLess(len(result.text), 5)
        self.assertEqual(result.tests, len(calls))
        self.assertEqual(whittle.reduce("", lambda text: True).text, "")

    def test_a_grammar_is_compiled_by_the_jar_in_the_module(self):
        with tempfile.TemporaryDirectory() as folder, mock.patch.dict(os.environ, XDG_CACHE_HOME=folder):
            os.environ.pop("WHITTLE_ANTLR_JAR", None)
            grammar = Path(folder, "Sum.g4")
            grammar.write_text("grammar Sum;\nsum : NUMBER ('+' NUMBER)* EOF ;\nNUMBER : [0-9]+ ;\n")
            result = whittle.reduce("1+22+333+4", lambda text: "333" in text, grammar=grammar)
        self.assertEqual((result.text.strip(), result.tokens_before), ("333", 7))

    def test_validity_and_progress(self):
        seen, told = [], []
        result = whittle.reduce(SOURCE, lambda text: seen.append(text) or has_bug(text), language="sql",
                                is_valid=lambda text: "t7" in text, on_progress=told.append)
        self.assertTrue(all("t7" in text for text in seen))
        self.assertEqual(result.tests, len(seen))
        self.assertEqual(told[-1].text, result.text)

    def test_max_tests(self):
        self.assertEqual(whittle.reduce(SOURCE, has_bug, max_tests=5).tests, 5)

    def test_jobs_call_from_so_many_threads_with_the_same_text(self):
        threads = set()

        def slow(text):
            threads.add(threading.get_ident())
            time.sleep(0.002)
            return has_bug(text)

        alone = whittle.reduce(SOURCE, slow, language="sql")
        self.assertEqual(threads, {threading.get_ident()})
        threads.clear()
        self.assertEqual(whittle.reduce(SOURCE, slow, language="sql", jobs=3).text, alone.text)
        self.assertEqual(len(threads), 3)

    def test_runs_side_by_side_do_not_meet(self):
        def run(_):
            return whittle.reduce(SOURCE, has_bug, language="sql")

        with ThreadPoolExecutor(3) as pool:
            self.assertEqual(set(pool.map(run, range(3))), {run(0)})

    def test_bad_arguments_name_their_cause(self):
        for options, cause in [({"language": "elvish"}, "elvish"), ({"strategy": "luck"}, "luck"),
                               ({"jobs": 0}, "jobs"), ({"jobs": 2**32 + 1}, "jobs"), ({"seed": -1}, "seed"),
                               ({"max_tests": 0}, "max_tests"), ({"grammar": ["Missing.g4"]}, "Missing.g4"),
                               ({"language": "sql\0"}, "zero byte")]:
            with self.subTest(options), self.assertRaisesRegex(whittle.UnusableError, cause):
                whittle.reduce(SOURCE, has_bug, **options)
        self.assertRaises(whittle.NotInterestingError, whittle.reduce, "nothing", has_bug)
        self.assertRaisesRegex(TypeError, "str or bytes", whittle.reduce, 5, has_bug)
        self.assertRaisesRegex(TypeError, "interesting", whittle.reduce, SOURCE, None)

    def test_the_fuzzer_example_reduces_what_it_finds(self):
        example = EXAMPLES / "fuzz_sql.py"
        error_of = runpy.run_path(str(example))["error_of"]
        printed = subprocess.run([sys.executable, example], capture_output=True, text=True, check=True).stdout
        findings = [finding.split("\n", 1) for finding in ("\n" + printed).split("\n-- ")[1:]]
        self.assertIn("integer overflow", [error_of(sql) for _, sql in findings])
        for heading, sql in findings:
            self.assertTrue(heading.startswith(error_of(sql) + ":"), heading)
            self.assertLess(len(sql), 400)


class Ending(unittest.TestCase):
    def check_ends(self, kind, action, where="interesting", jobs=1):
        """Does `action` in a callback, once there is a gain."""
        gains = []

        def callback(name):
            def call(given):
                if name == "on_progress":
                    gains.append(given.text)
                if gains and name == where:
                    action()
                return name != "interesting" or has_bug(given)
            return call

        handler = signal.getsignal(signal.SIGINT)
        with self.assertRaises(kind) as caught:
            whittle.reduce(SOURCE, callback("interesting"), language="sql", jobs=jobs,
                           is_valid=callback("is_valid"), on_progress=callback("on_progress"))
        best = whittle.best_so_far(caught.exception)
        self.assertEqual(best.text, gains[-1])
        self.assertTrue(has_bug(best.text))
        self.assertIs(signal.getsignal(signal.SIGINT), handler)

    def setUp(self):
        # A shell starts its background jobs with SIGINT ignored.
        before = signal.signal(signal.SIGINT, signal.default_int_handler)
        self.addCleanup(signal.signal, signal.SIGINT, before)

    def test_an_exception_in_any_callback_reaches_the_caller(self):
        for where in "interesting", "is_valid", "on_progress":
            for jobs in 1, 3:
                with self.subTest(where=where, jobs=jobs):
                    self.check_ends(ZeroDivisionError, lambda: 1 / 0, where, jobs)
        self.check_ends(SystemExit, sys.exit)
        self.assertIsNone(whittle.best_so_far(ValueError()))

    def test_ctrl_c_in_a_callback(self):
        for jobs in 1, 3:
            with self.subTest(jobs=jobs):
                once = threading.Lock()
                self.check_ends(KeyboardInterrupt, jobs=jobs,
                                action=lambda: once.acquire(False) and os.kill(os.getpid(), signal.SIGINT))

    def test_ctrl_c_that_the_predicate_catches(self):
        def swallow():
            try:
                signal.raise_signal(signal.SIGINT)
            except KeyboardInterrupt:
                pass

        self.check_ends(KeyboardInterrupt, swallow)

    def test_ctrl_c_while_the_library_works(self):
        """The predicate is so quick that nearly all such signals come outside it."""
        for delay in range(5):
            timer = threading.Timer(delay / 1000, os.kill, (os.getpid(), signal.SIGINT))
            source = SOURCE * 50

            def only_the_source(text):
                if timer.ident is None:
                    timer.start()
                return text == source

            with self.assertRaises(KeyboardInterrupt) as caught:
                whittle.reduce(source, only_the_source, language="sql")
            self.assertEqual(whittle.best_so_far(caught.exception).text, source)

    def test_a_predicate_may_catch_its_own_alarm(self):
        def on_alarm(*_):
            raise TimeoutError

        def timing_out(text):
            try:
                signal.raise_signal(signal.SIGALRM)
            except TimeoutError:
                return has_bug(text)

        self.addCleanup(signal.signal, signal.SIGALRM, signal.signal(signal.SIGALRM, on_alarm))
        self.assertLess(len(whittle.reduce(SOURCE, timing_out).text), 30)


if __name__ == "__main__":
    unittest.main()
