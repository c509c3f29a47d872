"""Lays out cases from a clone of the paper's artifact, github.com/weightdd/WeightDD."""
import re
import shlex
import shutil
import subprocess
import tempfile
from pathlib import Path

from .. import c_properties, processes
from ..base import InputError, note, write_atomically
from ..c_properties import miscompiled, refused_by, warns
from ..cases import write_case
from . import published, words

# The paper's programs. Its own C bugs need GCC 4 and Clang 3, so each gets another property.
C_CASES = {
    "c-reject-1": ("clang-23353", refused_by("tcc", "'__PRETTY_FUNCTION__' undeclared")),
    "c-reject-2": ("gcc-71626", refused_by("pcc", "excess of initializing elements")),
    "c-warn-1": ("gcc-61047", warns("tautological-compare", "overflow", "empty-body")),
    "c-warn-2": ("clang-27747", warns("return-local-addr", "int-in-bool-context")),
    "c-warn-3": ("clang-22704", warns("tautological-compare", "bool-operation", "logical-op")),
    "c-wrong-1": ("gcc-61047", miscompiled("break=continue")),
    "c-wrong-2": ("gcc-58731", miscompiled("union=struct")),
}
# The same programs under their own names, for `words.py`. tcc refuses the paper's gcc-71626, and its
# gcc-66412 is a copy of gcc-60452.
PROGRAMS = [name for name in published.rows_of("paper.tsv")
            if not name.startswith("xml") and name not in ("gcc-71626", "gcc-66412")]
# The fifteen smallest and the three largest.
TABLE_PROGRAMS = """
    clang-22382 gcc-66691 gcc-61047 gcc-58731 clang-23353 gcc-61383 clang-23309 gcc-65383
    gcc-66186 clang-31259 clang-19595 gcc-59903 clang-21582 clang-21467 gcc-66375
    clang-22704 gcc-70586 clang-26760""".split()
XML_CASES = [f"xml-{number}" for number in range(1, 31)]
SIX_XML_CASES = [f"xml-{number}" for number in (7, 12, 13, 14, 19, 22)]
SUITE = [*C_CASES, *SIX_XML_CASES]
CASE_SETS = {"paper": [*TABLE_PROGRAMS, *SIX_XML_CASES]}
JAVA = ["java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData", "-Xlog:disable",
        "-Dorg.basex.path=./"]


class Artifact:
    """Reads through git, so that a clone needs no work tree."""

    def __init__(self, clone: Path) -> None:
        if not shutil.which("git"):
            raise InputError("git is not on the PATH")
        self._clone = clone

    def read(self, path: str) -> bytes:
        done = subprocess.run(["git", "-C", self._clone, "cat-file", "blob", f"HEAD:{path}"],
                              capture_output=True)
        if done.returncode:
            raise InputError(f"cannot read {path} from {self._clone}, which must be a whole clone of "
                             f"weightdd/WeightDD: {done.stderr.decode(errors='replace').strip()}")
        return done.stdout


def _variable(script: str, name: str) -> str:
    found = re.search(rf"^{name}=(.+)$", script, re.MULTILINE)
    if not found:
        raise InputError(f"the artifact's r.sh does not set {name}")
    return shlex.split(found[1])[0]


def _install_basex(artifact: Artifact, version: str, library: Path) -> list[str]:
    """Returns the command that runs this build."""
    jar, archive = library / f"basex-{version}.jar", library / f"basex-{version}.jsa"
    if not re.fullmatch(r"\w+", version):
        raise InputError(f"the artifact's r.sh names no BaseX build: '{version}'")
    program = ["-cp", str(jar), "org.basex.BaseX"]
    if not jar.exists():
        write_atomically(jar, artifact.read(f"xml_benchmarks/lib/{jar.name}"))
    if not archive.exists() and shutil.which("java"):
        # An archive of loaded classes halves the time of a test. Java starts without it too.
        with tempfile.TemporaryDirectory(prefix="whittle-bench-") as folder:
            Path(folder, "warm.xml").write_text('<a id="1"><b/></a>')
            query = ["-i", "warm.xml", "//*[b]"]
            processes.run([*JAVA, f"-XX:ArchiveClassesAtExit={archive}", *program, *query], Path(folder))
    return [*JAVA, f"-XX:SharedArchiveFile={archive}", *program]


def _lay_out_xml(artifact: Artifact, folder: Path) -> None:
    source = f"xml_benchmarks/{folder.name}"
    theirs = artifact.read(f"{source}/r.sh").decode()
    mended, faulty = (shlex.join(_install_basex(artifact, _variable(theirs, name), folder.parent / ".basex"))
                      for name in ("GOOD_VERSION", "BAD_VERSION"))
    write_case(folder, "input.xml", artifact.read(f"{source}/input.xml"), "java xmllint", [
        "# Interesting while the faulty and the mended BaseX select different nodes.",
        "xmllint --noout input.xml 2>/dev/null || exit 1",
        f"printf %s {shlex.quote(_variable(theirs, 'QUERY'))} >query.xq",
        f"{mended} -i input.xml query.xq >mended 2>/dev/null || exit 1",
        f"{faulty} -i input.xml query.xq >faulty 2>/dev/null || exit 1",
        """ids() { grep -o 'id="[^"]*"' "$1"; }""",
        '[ "$(ids mended)" != "$(ids faulty)" ]'])


def lay_out(clone: Path, out: Path, names: list[str]) -> None:
    names = [case for name in names for case in CASE_SETS.get(name, [name])]
    if unknown := [name for name in names if name not in (*C_CASES, *PROGRAMS, *XML_CASES)]:
        raise InputError(f"no case is named {unknown[0]}; there are {', '.join(C_CASES)}, xml-1 to xml-30, "
                         f"the paper's C programs, such as {PROGRAMS[0]}, and the group paper")
    artifact = Artifact(clone)
    for name in names or SUITE:
        if name in C_CASES:
            program, script = C_CASES[name]
            source = artifact.read(f"c_benchmarks/{program}/small.c")
            write_case(out / name, c_properties.INPUT, source, *script)
        elif name in PROGRAMS:
            source = artifact.read(f"c_benchmarks/{name}/small.c")
            reduced = artifact.read(f"results_c/perses_ddmin_0/{name}/small.c")
            write_case(out / name, c_properties.INPUT, source, *words.keeps_words(source, reduced))
        else:
            _lay_out_xml(artifact, out.resolve() / name)
        note(str(out / name))
