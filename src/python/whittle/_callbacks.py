"""Carries exceptions from Python's callbacks past the C library, where ctypes would print and drop them."""
from __future__ import annotations

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any

from ._library import STOP


class Callbacks:
    """The callbacks of one run. The first exception in any of them ends the run, and is kept in `error`."""

    def __init__(self) -> None:
        self.error: BaseException | None = None
        self._busy_threads: set[int] = set()  # those inside the `try` of a callback

    def guarded(self, callback: Callable[..., int]) -> Callable[..., int]:
        def call(_context: object, *arguments: object) -> int:
            if self.error is not None:
                return STOP
            thread = threading.get_ident()
            try:
                try:
                    self._busy_threads.add(thread)
                    answer = callback(*arguments)
                finally:
                    self._busy_threads.discard(thread)
            except BaseException as error:
                self._keep(error)
                return STOP
            return answer if self.error is None else STOP

        return call

    @contextmanager
    def guarding_signals(self) -> Iterator[None]:
        """A signal that comes while the library works is handled on entry to the next callback, before its
        `try`. So for the time of the run, each of Python's handlers has a `try` of its own."""
        handlers: dict[int, Any] = {}

        def handle(number: int, frame: FrameType | None) -> None:
            try:
                handlers[number](number, frame)
            except BaseException as error:
                is_in_callback = threading.get_ident() in self._busy_threads
                # A predicate may catch its own alarm, but Ctrl-C ends the run even if it catches that too.
                if number == signal.SIGINT or not is_in_callback:
                    self._keep(error)
                if is_in_callback:
                    raise

        try:
            if threading.current_thread() is threading.main_thread():
                for number in map(int, signal.valid_signals()):
                    if callable(handler := signal.getsignal(number)):
                        handlers[number] = handler
                        signal.signal(number, handle)
            yield
        finally:
            for number, handler in handlers.items():
                if signal.getsignal(number) is handle:
                    signal.signal(number, handler)

    def _keep(self, error: BaseException) -> None:
        if self.error is None:
            self.error = error
