"""What every command needs: places, messages and safe writing."""
import json
import os
import shutil
import sys
from dataclasses import asdict
from pathlib import Path
from typing import Any, Callable, TypeVar

CORPUS = Path(__file__).resolve().parents[1]

Record = TypeVar("Record")


class InputError(Exception):
    """A fault in what the user gave. The message names the cause."""


def note(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def find_whittle(named: str | None) -> Path:
    named = named or os.environ.get("WHITTLE")
    for candidate in [named] if named else [str(CORPUS.parent / "build" / "whittle"), "whittle"]:
        if found := shutil.which(candidate):
            return Path(found).absolute()
    if named:
        raise InputError(f"{named}: no such program")
    raise InputError("whittle is not built; run scripts/build, or name the program with --whittle")


def write_atomically(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.{os.getpid()}.partial")
    partial.write_bytes(data)
    partial.replace(path)


def save_record(path: Path, record: Any) -> None:
    write_atomically(path, json.dumps(asdict(record)).encode() + b"\n")


def load_record(path: Path, kind: Callable[..., Record]) -> Record:
    try:
        return kind(**json.loads(path.read_bytes()))
    except (ValueError, TypeError) as error:
        raise InputError(f"{path} is damaged ({error}); delete it to measure again") from error
