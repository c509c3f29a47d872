"""The reducers that can be measured, each as a shell command with places to fill."""
import re
import shlex
import shutil
from dataclasses import dataclass
from pathlib import Path

from .base import InputError

DEFAULT = "whittle"
ORIGINAL_PERSES = "perses-original"
CVISE = "cvise"
VARIANTS = [f"{strategy}+{minimizer}" for strategy in ("hdd", "perses")
            for minimizer in ("ddmin", "wddmin", "probdd", "wprobdd")]
WEIGHTINGS = {"no-weights": "--without weights", "token-weights": "--without freed", DEFAULT: ""}
STATS_FILE = "stats.json"
LISTS_FILE = "lists.jsonl"
TRACE_FILE = "trace.txt"


@dataclass
class Reducer:
    label: str
    template: str  # with {test}, {check}, {input}, {out}, {jobs} and {seed}
    program: Path | None = None  # Whittle, which the template's flags follow

    @property
    def randomized(self) -> bool:
        return "{seed}" in self.template

    def command(self, values: dict[str, object], whittle_flags: list[str]) -> str:
        """Other braces are the shell's, and stay."""
        filled = re.sub(r"(?<!\$)\{(" + "|".join(values) + r")\}",
                        lambda place: shlex.quote(str(values[place[1]])), self.template)
        return f"exec {shlex.join([str(self.program), *whittle_flags])} {filled}" if self.program else filled


def whittle(label: str, program: Path) -> Reducer:
    """`label` is one of WEIGHTINGS or VARIANTS."""
    flags = f"-j {{jobs}} --stats {STATS_FILE}"
    if label in WEIGHTINGS:
        flags = f"{flags} {WEIGHTINGS[label]}".strip()
    else:
        strategy, minimizer = label.split("+")
        flags += f" --strategy {strategy} --minimizer {minimizer}"
        flags += " --seed {seed}" if minimizer.endswith("probdd") else ""
        flags += f" --log-lists {LISTS_FILE}" if minimizer == "ddmin" else ""
    return Reducer(label, flags + " -o {out} {test} {input}", program)


def traced_whittle(label: str, program: Path, flags: str) -> Reducer:
    return Reducer(label, f"-j {{jobs}} --stats {STATS_FILE} --trace {TRACE_FILE} {flags}"
                          " -o {out} {test} {input}", program)


def cvise() -> Reducer:
    if not shutil.which("cvise"):
        raise InputError("cvise is not on the PATH; on Debian, install the package cvise")
    language = "case {input} in *.[chiC] | *.cc | *.cpp | *.cxx | *.ii) set -- ;; *) set -- --not-c ;; esac"
    return Reducer(CVISE, language + '; exec cvise "$@" --tidy --n {jobs} {test} "$(basename {input})"')


def original_perses(launcher: str) -> Reducer:
    """Reducers run in a scratch folder, so the launcher's files are named by absolute paths."""
    try:
        words = shlex.split(launcher)
    except ValueError as error:
        raise InputError(f"--perses: {error}") from error
    if not words or not shutil.which(words[0]):
        raise InputError(f"--perses: cannot run '{launcher}'; try 'java -jar perses_deploy.jar'")
    for word in words:
        if word.endswith(".jar") and ":" not in word and not Path(word).is_file():
            raise InputError(f"--perses: {word}: no such file")
    words = [str(Path(word).absolute()) if Path(word).is_file() else word for word in words]
    return Reducer(ORIGINAL_PERSES, f"exec {shlex.join(words)} --test-script {{test}} --input-file {{input}}"
                                    " --output-dir {out} --threads {jobs}")


def custom(definition: str) -> Reducer:
    label, _, template = definition.partition("=")
    if not re.fullmatch(r"\w[\w.+-]{0,60}", label) or "{test}" not in template:
        raise InputError(f"--command takes LABEL=COMMAND, with a word for LABEL and {{test}} in COMMAND, "
                         f"not '{definition}'")
    return Reducer(label, template)
