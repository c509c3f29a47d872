"""Whittle's C interface, as whittle_c.h declares it."""
import ctypes
from ctypes import CFUNCTYPE, POINTER, c_char_p, c_int, c_size_t, c_uint, c_uint64, c_void_p
from pathlib import Path

OK, STOPPED, NOT_INTERESTING, UNUSABLE, FAILED = range(5)
STOP = -1  # the answer by which any callback ends the run


class Result(ctypes.Structure):
    _fields_ = [("text", c_void_p), ("size", c_size_t), ("tokens_before", c_uint64),
                ("tokens_after", c_uint64), ("tests", c_uint64), ("error", c_char_p)]


Predicate = CFUNCTYPE(c_int, c_void_p, c_void_p, c_size_t)
OnProgress = CFUNCTYPE(c_int, c_void_p, POINTER(Result))
ShouldStop = CFUNCTYPE(c_int, c_void_p)


class Options(ctypes.Structure):
    _fields_ = [("size", c_size_t), ("language", c_char_p), ("grammar", POINTER(c_char_p)),
                ("start_rule", c_char_p), ("language_path", POINTER(c_char_p)), ("strategy", c_char_p),
                ("minimizer", c_char_p), ("effort", c_char_p), ("seed", c_uint64), ("max_tests", c_uint64),
                ("keep_names", c_int), ("flaky", c_int), ("jobs", c_uint), ("is_valid", Predicate),
                ("on_progress", OnProgress), ("should_stop", ShouldStop)]


try:
    library = ctypes.CDLL(str(Path(__file__).absolute().parent / "lib" / "libwhittle_c.so.1"))
except OSError as error:
    raise ImportError(f"Whittle's library cannot be loaded: {error}") from error

library.whittle_reduce.argtypes = [c_char_p, c_size_t, Predicate, c_void_p, POINTER(Options), POINTER(Result)]
library.whittle_reduce.restype = c_int
library.whittle_result_free.argtypes = [POINTER(Result)]
library.whittle_result_free.restype = None
library.whittle_version.argtypes = []
library.whittle_version.restype = c_char_p
