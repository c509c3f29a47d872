"""Whittle, a test-case reducer: `reduce` shrinks a text for as long as a predicate finds it interesting."""
from __future__ import annotations

import ctypes
import operator
import os
import threading
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, AnyStr, Generic, Union

from . import _library
from ._callbacks import Callbacks

__all__ = ["Error", "NotInterestingError", "Result", "UnusableError", "best_so_far", "reduce"]
__version__: str = _library.library.whittle_version().decode()

_Path = Union[str, "os.PathLike[str]"]
_RESULT_ATTRIBUTE = "whittle_result"
_ENCODING = ("utf-8", "surrogatepass")  # fuzzers make lone surrogates


@dataclass(frozen=True)
class Result(Generic[AnyStr]):
    text: AnyStr
    """The smallest text that the predicate accepted, of the same type as the source."""
    tests: int
    """Calls of the predicate, the first one on the source too."""
    tokens_before: int
    tokens_after: int


class Error(Exception):
    """Whittle could not reduce the source."""


class NotInterestingError(Error, ValueError):
    """The predicate or `is_valid` refuses the source itself."""


class UnusableError(Error, ValueError):
    """An option or a grammar cannot be used."""


_ERRORS = {_library.NOT_INTERESTING: NotInterestingError, _library.UNUSABLE: UnusableError}


def reduce(source: AnyStr, interesting: Callable[[AnyStr], object], *, language: str = "text",
           grammar: _Path | Iterable[_Path] | None = None, start_rule: str = "",
           language_path: _Path | Iterable[_Path] | None = None,
           is_valid: Callable[[AnyStr], object] | None = None,
           on_progress: Callable[[Result[AnyStr]], object] | None = None, jobs: int = 1,
           max_tests: int | None = None, strategy: str = "auto", minimizer: str = "wprobdd",
           effort: str = "normal", seed: int = 0, keep_names: bool = False,
           flaky: bool = False) -> Result[AnyStr]:
    """Returns a small text for which `interesting` is still true.

    `grammar` names ANTLR 4 grammar files or a folder of them, and then `language` is not used. `is_valid` is
    asked first, and `interesting` sees only the candidates that it accepts. `on_progress` is given each new
    best result. With more than one job, so many threads call `interesting` and `is_valid`, and the reduced
    text is the same. The other options are the program's flags of the same names.

    An exception in a callback, or Ctrl-C, ends the run and is raised here. `best_so_far` reads the best text
    from it.
    """
    if not isinstance(source, (str, bytes)):
        raise TypeError(f"the source must be str or bytes, not {type(source).__name__}")
    for name, callback in ("interesting", interesting), ("is_valid", is_valid), ("on_progress", on_progress):
        if not callable(callback) and (callback is not None or name == "interesting"):
            raise TypeError(f"{name} must be callable, not {type(callback).__name__}")
    options = _library.Options(
        size=ctypes.sizeof(_library.Options), language=_c_string(language), grammar=_c_paths(grammar),
        start_rule=_c_string(start_rule), language_path=_c_paths(language_path),
        strategy=_c_string(strategy), minimizer=_c_string(minimizer), effort=_c_string(effort),
        seed=_in_range("seed", seed, 0, 2**64 - 1), jobs=_in_range("jobs", jobs, 1, 2**32 - 1),
        max_tests=0 if max_tests is None else _in_range("max_tests", max_tests, 1, 2**64 - 1),
        keep_names=bool(keep_names), flaky=bool(flaky))
    return _Run(source, interesting, is_valid, on_progress).reduce(options)


def best_so_far(error: BaseException) -> Result[Any] | None:
    """The result of the run that `error` has ended, or None if it did not come out of a run."""
    result: Result[Any] | None = vars(error).get(_RESULT_ATTRIBUTE)
    return result


class _Run(Generic[AnyStr]):
    """One call of the library, with the texts turned to bytes and back."""

    def __init__(self, source: AnyStr, interesting: Callable[[AnyStr], object],
                 is_valid: Callable[[AnyStr], object] | None,
                 on_progress: Callable[[Result[AnyStr]], object] | None) -> None:
        self._source: AnyStr = source
        self._interesting: Callable[[AnyStr], object] = interesting
        self._is_valid: Callable[[AnyStr], object] | None = is_valid
        self._on_progress: Callable[[Result[AnyStr]], object] | None = on_progress
        self._tests = 0  # not the library's count, which has the candidates that were no str too
        self._counting = threading.Lock()

    def reduce(self, options: _library.Options) -> Result[AnyStr]:
        callbacks = Callbacks()
        predicate = _library.Predicate(callbacks.guarded(self._test))
        if self._is_valid is not None:
            options.is_valid = _library.Predicate(callbacks.guarded(self._check))
        if self._on_progress is not None:
            options.on_progress = _library.OnProgress(callbacks.guarded(self._report))
        # It need do nothing: Python handles signals whenever it is called.
        options.should_stop = _library.ShouldStop(callbacks.guarded(lambda: 0))
        data = _bytes_of(self._source)
        found = _library.Result()
        with callbacks.guarding_signals():
            try:
                status = _library.library.whittle_reduce(data, len(data), predicate, None, options, found)
                result = self._result_of(found)
                message = os.fsdecode(found.error or b"")
            finally:
                _library.library.whittle_result_free(found)
        error = callbacks.error
        if error is None:
            if status == _library.OK:
                return result
            error = _ERRORS.get(status, Error)(message)
        vars(error)[_RESULT_ATTRIBUTE] = result
        raise error

    def _test(self, address: int, size: int) -> int:
        text = self._text_at(address, size)
        if text is None:
            return 0
        with self._counting:
            self._tests += 1
        return bool(self._interesting(text))

    def _check(self, address: int, size: int) -> int:
        text = self._text_at(address, size)
        return text is not None and self._is_valid is not None and bool(self._is_valid(text))

    def _report(self, best: Any) -> int:
        if self._on_progress is not None:
            self._on_progress(self._result_of(best.contents))
        return 0

    def _text_at(self, address: int, size: int) -> AnyStr | None:
        """None if the source is a str, and the candidate has only a part of one of its characters."""
        data = ctypes.string_at(address, size)
        try:
            return data.decode(*_ENCODING) if isinstance(self._source, str) else data
        except UnicodeDecodeError:
            return None

    def _result_of(self, found: _library.Result) -> Result[AnyStr]:
        text = self._text_at(found.text, found.size) if found.text else None
        return Result(self._source if text is None else text, self._tests, found.tokens_before,
                      found.tokens_after)


def _bytes_of(text: str | bytes) -> bytes:
    return text.encode(*_ENCODING) if isinstance(text, str) else text


def _in_range(name: str, value: int, least: int, most: int) -> int:
    """ctypes would cut a number to size without a word."""
    if operator.index(value) < least:
        raise UnusableError(f"{name} must be at least {least}, not {value}")
    if value > most:
        raise UnusableError(f"{name} is too large: {value}")
    return value


def _c_string(word: _Path) -> bytes:
    data = os.fsencode(word)
    if b"\0" in data:
        raise UnusableError(f"an option holds a zero byte: {word!r}")
    return data


def _c_paths(paths: _Path | Iterable[_Path] | None) -> ctypes.Array[ctypes.c_char_p]:
    listed = [paths] if isinstance(paths, (str, bytes, os.PathLike)) else list(paths or ())
    return (ctypes.c_char_p * (len(listed) + 1))(*map(_c_string, listed), None)
