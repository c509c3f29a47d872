"""Checks every grammar that has no verdict yet, and sums up."""
import time
from pathlib import Path

from ..base import load_record, note, save_record
from ..tables import Table
from .check import Checker, Verdict
from .checkout import Grammar


def fault_of(verdict: Verdict) -> str:
    return verdict.parse_fault or verdict.reduction_fault


def survey(grammars: list[Grammar], checker: Checker, out: Path, retry: bool) -> list[Verdict]:
    verdicts = []
    for number, grammar in enumerate(grammars, 1):
        path = out / grammar.name / ("verdict-with-code.json" if checker.runs_code else "verdict.json")
        verdict = load_record(path, Verdict) if path.exists() else None
        if verdict is None or (retry and fault_of(verdict)):
            start = time.monotonic()
            verdict = checker.check(grammar)
            verdict.seconds = round(time.monotonic() - start, 1)
            save_record(path, verdict)
            outcome = fault_of(verdict) or ("ok" if verdict.examples else "no examples")
            note(f"[{number}/{len(grammars)}] {grammar.name}: {outcome}")
        verdicts.append(verdict)
    return verdicts


def summary(verdicts: list[Verdict]) -> str:
    counts = Table(["grammars", "all", "with examples", "parse all", "reduce one", "pass",
                    "pass with the declared start rule too"])
    for label, needs_code in (("no superClass or predicate", False), ("the others", True)):
        group = [verdict for verdict in verdicts if verdict.needs_code == needs_code]
        tried = [verdict for verdict in group if verdict.examples]
        counts.rows.append([
            label, len(group), len(tried), sum(not v.parse_fault for v in tried),
            sum(not v.reduction_fault for v in tried), sum(not fault_of(v) for v in tried),
            None if needs_code else sum(not (v.declared_parse_fault or v.reduction_fault) for v in tried)])
    faults = Table(["grammar", "fault"], [[v.grammar, fault_of(v)] for v in verdicts if fault_of(v)])
    return counts.markdown() + ("\n" + faults.markdown() if faults.rows else "")
