"""Checks Whittle against a checkout of antlr/grammars-v4."""
