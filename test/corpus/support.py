"""Lets the tests run `corpus/bench` as a user does, and import its code."""
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

CORPUS = Path(__file__).resolve().parents[2] / "corpus"
sys.path.insert(0, str(CORPUS))
if "WHITTLE" in os.environ:  # the tests run in other folders
    os.environ["WHITTLE"] = os.path.abspath(os.environ["WHITTLE"])


class BenchTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, text, executable=False):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        path.chmod(0o755 if executable else 0o644)
        return path

    def start(self, *arguments):
        return subprocess.Popen([sys.executable, CORPUS / "bench", *arguments], cwd=self.folder, text=True,
                                stdout=subprocess.PIPE, stderr=subprocess.STDOUT)

    def bench(self, *arguments, code=0):
        """Returns all that it printed."""
        with self.start(*arguments) as process:
            output, _ = process.communicate()
        self.assertEqual(process.returncode, code, output)
        return output
