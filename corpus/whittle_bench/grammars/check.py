"""Parses one grammar's examples, and reduces one of them."""
import re
import shlex
import tempfile
from dataclasses import dataclass
from pathlib import Path

from .. import processes
from ..yardstick import count_bytes
from .checkout import Grammar

# Whittle's notice when it parses without the code that it was asked to run.
CODE_FAILED = re.compile(r"the grammar's code (threw|ended|dropped|gave no answer).*")
LARGEST_REDUCED_BYTES = 8000


@dataclass
class Verdict:
    grammar: str
    needs_code: bool
    examples: int  # that were tried
    parse_fault: str = ""  # given the folder alone
    declared_parse_fault: str = ""  # given also the declared parser and start rule, if that failed
    reduction_fault: str = ""
    bytes_before: int = 0
    bytes_after: int = 0
    seconds: float = 0


def _flags(option: str, values: list[Path]) -> list[str]:
    return [word for value in values for word in (option, str(value))]


def _even_sample(files: list[Path], count: int) -> list[Path]:
    return files if len(files) <= count else [files[i * len(files) // count] for i in range(count)]


def example_to_reduce(examples: list[Path]) -> Path:
    small = [file for file in examples if 0 < file.stat().st_size <= LARGEST_REDUCED_BYTES]
    if small:
        return max(small, key=lambda file: file.stat().st_size)
    return min(examples, key=lambda file: file.stat().st_size or float("inf"))


def token_to_keep(data: bytes) -> bytes:
    """The middle word. In a file of few words that might be all there is, so then the middle character."""
    words = re.findall(rb"\w{1,20}", data)
    tokens = words if len(words) >= 3 else re.findall(rb"[^\s\0]", data) or [b""]
    return bytes(tokens[len(tokens) // 2])


@dataclass
class Checker:
    whittle: Path
    timeout: float
    max_tests: int
    most_examples: int | None = None  # of each set
    runs_code: bool = False

    def check(self, grammar: Grammar) -> Verdict:
        most = self.most_examples or len(grammar.examples)
        sets = [(examples.start_rule, _even_sample(examples.files, most))
                for examples in grammar.example_sets]
        tried = {file for _, files in sets for file in files}
        verdict = Verdict(grammar.name, grammar.needs_code, len(tried))
        folder = grammar.folders[0]
        mode = ["--run-grammar-code"] if self.runs_code else []
        inferring = mode + _flags("--grammar", grammar.folders)
        declared = mode + _flags("--grammar", grammar.declared_files + grammar.folders[1:]
                                 if grammar.declared_files else grammar.folders)
        for rule, files in sets:
            if fault := self._parse_each(folder, inferring, files):
                verdict.parse_fault = fault
                if not grammar.needs_code:
                    flags = declared + (["--start-rule", rule] if rule else [])
                    verdict.declared_parse_fault = self._parse_each(folder, flags, files)
                break
        if grammar.examples:
            self._reduce(inferring, example_to_reduce(grammar.examples), verdict)
        return verdict

    def _parse_each(self, folder: Path, flags: list[str], files: list[Path]) -> str:
        """The first fault, or nothing."""
        names = [str(file) for file in files]
        finished = processes.run([self.whittle, *flags, "--parse", *names], folder, self.timeout)
        if failure := CODE_FAILED.search(finished.errors):
            return failure[0]
        if finished.succeeded:
            return ""
        lines = finished.output.splitlines()
        if finished.timed_out or len(lines) != len(files):
            return finished.describe()
        if len(files) == 1:
            return lines[0].rpartition(";")[0]
        # One run infers its start rule from the first file, where a user's run would from the file at hand.
        refused = [file for file, line in zip(files, lines) if not re.search(r": ok; [^;]*$", line)]
        for file in refused:
            if fault := self._parse_each(folder, flags, [file]):
                return f"{fault} ({len(refused)} of {len(files)} files)"
        return "" if refused else finished.describe()

    def _reduce(self, flags: list[str], example: Path, verdict: Verdict) -> None:
        data = example.read_bytes()
        token = token_to_keep(data)
        with tempfile.TemporaryDirectory(prefix="whittle-bench-") as scratch:
            folder = Path(scratch)
            (folder / "input").write_bytes(data)
            (folder / "token").write_bytes(token + b"\n")
            command = f"LC_ALL=C grep -qaF -f {shlex.quote(str(folder / 'token'))} input"
            finished = processes.run([self.whittle, *flags, "-j", "1", "--max-tests", str(self.max_tests),
                                      "-o", "out", "--command", command, "input"], folder, self.timeout)
            if not finished.succeeded:
                verdict.reduction_fault = finished.describe()
                return
            result = (folder / "out" / "input").read_bytes()
        verdict.bytes_before, verdict.bytes_after = count_bytes(data), count_bytes(result)
        if token not in result:
            verdict.reduction_fault = f"{example.name} lost the chosen token"
        elif verdict.bytes_after >= verdict.bytes_before:
            verdict.reduction_fault = f"{example.name} did not shrink"
