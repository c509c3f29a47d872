"""Finds the grammars of a checkout, and what their desc.xml and pom.xml say of them."""
import re
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

from ..base import InputError

# Beside an example these hold what the collection's own tests expect of it.
EXPECTATIONS = (".errors", ".tree", ".trq")
NOT_CODE = re.compile(r"//[^\n]*|/\*.*?\*/|'(?:\\.|[^'\\\n])*'|\[(?:\\.|[^\]\\\n])*\]", re.DOTALL)
CODE = re.compile(r"\bsuperClass\s*=|\}\s*\?")


@dataclass
class ExampleSet:
    start_rule: str  # as declared, or empty
    files: list[Path]


@dataclass
class Grammar:
    name: str
    folders: list[Path]  # its own first, then those it imports from
    declared_files: list[Path]
    example_sets: list[ExampleSet]
    needs_code: bool  # has a superClass or a predicate

    @property
    def examples(self) -> list[Path]:
        return sorted({file for examples in self.example_sets for file in examples.files})


def _read_xml(path: Path) -> ElementTree.Element:
    if not path.exists():
        return ElementTree.Element("absent")
    try:
        return ElementTree.parse(path).getroot()
    except ElementTree.ParseError as error:
        raise InputError(f"{path}: {error}") from error


def _setting(element: ElementTree.Element, path: str) -> str:
    return element.findtext(path, "").strip()


def _examples(folder: Path, pattern: str) -> list[Path]:
    """The files that are meant to parse: one with an `.errors` file beside it is not."""
    if not pattern:
        return []
    found = (folder / pattern).rglob("*") if (folder / pattern).is_dir() else folder.glob(pattern)
    return sorted(file for file in found
                  if file.is_file() and file.suffix not in EXPECTATIONS and not file.name.startswith(".")
                  and not file.with_name(file.name + ".errors").exists())


def _example_sets(folder: Path, desc: ElementTree.Element, pom: ElementTree.Element) -> list[ExampleSet]:
    by_rule: dict[str, set[Path]] = {}
    for test in desc.findall("test") or [desc]:
        rule = (_setting(test, "entry-point") or _setting(desc, "entry-point")
                or _setting(pom, ".//{*}entryPoint"))
        files = (_examples(folder, _setting(test, "inputs") or _setting(desc, "inputs") or "examples")
                 or _examples(folder, _setting(pom, ".//{*}exampleFiles")))
        by_rule.setdefault(rule, set()).update(files)
    return [ExampleSet(rule, sorted(files)) for rule, files in by_rule.items() if files]


def _declared_files(folder: Path, desc: ElementTree.Element, pom: ElementTree.Element) -> list[Path]:
    name = _setting(desc, "grammar-name") or _setting(pom, ".//{*}grammarName")
    return [file for file in (folder / f"{name}Parser.g4", folder / f"{name}.g4") if file.is_file()][:1]


def _read_grammar(checkout: Path, folder: Path) -> Grammar:
    desc, pom = _read_xml(folder / "desc.xml"), _read_xml(folder / "pom.xml")
    folders = [folder] + [folder / other for other in _setting(desc, "imports").split(";") if other]
    sources = (file.read_text(errors="replace") for place in folders for file in place.glob("*.g4"))
    needs_code = any(CODE.search(NOT_CODE.sub(" ", text)) for text in sources)
    return Grammar(folder.relative_to(checkout).as_posix(), folders, _declared_files(folder, desc, pom),
                   _example_sets(folder, desc, pom), needs_code)


def find_grammars(checkout: Path, names: list[str]) -> list[Grammar]:
    """The named grammars, or all."""
    checkout = checkout.resolve()
    folders = [checkout / name for name in names] or sorted(xml.parent for xml in checkout.rglob("desc.xml"))
    if not folders:
        raise InputError(f"{checkout} is no checkout of grammars-v4: no folder in it has a desc.xml")
    for folder in folders:
        if not (folder / "desc.xml").is_file() or checkout not in folder.resolve().parents:
            raise InputError(f"{folder} is no grammar: it must be a folder of the checkout with a desc.xml")
    return [_read_grammar(checkout, folder) for folder in folders]
