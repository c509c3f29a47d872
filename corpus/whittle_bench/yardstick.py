"""One measure of size for every reducer and language, which owes nothing to any reducer's lexer."""
import re

_OPERATORS = "<<= >>= ... -> ++ -- << >> && || :: -= += *= /= %= &= |= ^= <= >= == !=".split()


def _literal(quote: str) -> str:
    return rf"{quote}(?:[^{quote}\\\n]|\\.)*{quote}"


_KINDS = [_literal('"'), _literal("'"), r"\w+", *(re.escape(operator) for operator in _OPERATORS), r"\S"]
_TOKEN = re.compile("|".join(_KINDS).encode())


def count_tokens(data: bytes) -> int:
    """One-line string and character literals, words and numbers, C's operators, and any other mark."""
    return len(_TOKEN.findall(data))


def count_bytes(data: bytes) -> int:
    """Those that are not white space."""
    return sum(map(len, data.split()))
