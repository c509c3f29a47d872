"""The command line of `corpus/bench`."""
import argparse
import importlib.util
import math
import re
import signal
from collections import Counter
from pathlib import Path

from . import bulk, csmith, feeding, memory, real, reducers, scaling, tuning
from .base import CORPUS, InputError, find_whittle, note
from .cases import Case, find_cases
from .grammars import survey
from .grammars.check import Checker
from .grammars.checkout import find_grammars
from .paper import artifact
from .runner import Runner

DONE, NOTHING_DONE, WRONG_USAGE, INTERRUPTED = 0, 1, 2, 130
DEFAULT_FOLDER = CORPUS.parent / "build" / "bench"
GROUPS = {"variants": reducers.VARIANTS, "weights": list(reducers.WEIGHTINGS)}


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"expected a whole number from 1, not '{text}'")
    return int(text)


def _seconds(text: str) -> float:
    try:
        if 0 < float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"expected a number of seconds above 0, not '{text}'")


def _label(text: str) -> str:
    if not re.fullmatch(r"\w[\w+-]{0,60}", text):
        raise argparse.ArgumentTypeError(f"expected a word, not '{text}'")
    return text


def _chosen_reducers(options: argparse.Namespace) -> list[reducers.Reducer]:
    names = options.reducer or ([] if options.command or options.perses else [reducers.DEFAULT])
    labels = [label for name in names for label in GROUPS.get(name, [name])]
    chosen = [reducers.cvise() if label == reducers.CVISE
              else reducers.whittle(label, find_whittle(options.whittle)) for label in dict.fromkeys(labels)]
    chosen += [reducers.original_perses(options.perses)] if options.perses else []
    chosen += map(reducers.custom, options.command)
    label, count = Counter(reducer.label for reducer in chosen).most_common(1)[0]
    if count > 1:
        raise InputError(f"two reducers are named {label}")
    return chosen


def _in_process(options: argparse.Namespace) -> Path | None:
    if not options.in_process:
        return None
    program = find_whittle(options.whittle).parent / "corpus" / "tcc_reducer"
    if not program.exists():
        raise InputError(f"{program} is not built; install libtcc-dev, and run scripts/test")
    return program


def _run_on(cases: list[Case], chosen: list[reducers.Reducer], options: argparse.Namespace) -> int:
    runner = Runner(options.out, options.seeds, options.jobs, options.max_tests, options.max_time,
                    options.timeout, options.share_outcomes, options.retry, _in_process(options))
    if runner.run_all(cases, chosen):
        return DONE
    note("bench: every case was skipped")
    return NOTHING_DONE


def _run(options: argparse.Namespace) -> int:
    return _run_on(find_cases(options.cases or [CORPUS / "cases"]), _chosen_reducers(options), options)


def _real(options: argparse.Namespace) -> int:
    if options.only_make:
        cases = real.lay_out(options.out / "cases", options.names)
        print(*(case.script.parent for case in cases), sep="\n")
        return DONE if cases else NOTHING_DONE
    chosen = _chosen_reducers(options)
    return _run_on(real.lay_out(options.out / "cases", options.names), chosen, options)


def _bulk(options: argparse.Namespace) -> int:
    cases = bulk.lay_out(options.out / "cases", options.names)
    for case in cases:
        print(bulk.half_of(case.name), case.script.parent, sep="\t")
    return DONE if cases else NOTHING_DONE


def _tune(options: argparse.Namespace) -> int:
    runner = Runner(options.out, seeds=1, jobs=1, max_tests=options.max_tests, max_time=None,
                    timeout=options.timeout, share_outcomes=True, retry=True, in_process=None)
    reducer = reducers.traced_whittle(options.label, find_whittle(options.whittle), options.flags)
    cases = tuning.choose_cases(options.out / "cases", options.cases, options.half)
    earlier = tuning.read_earlier(options.out, options.against)
    all_ran = tuning.Tuning(runner, reducer, earlier, options.again, options.resume).run(cases)
    return DONE if all_ran else NOTHING_DONE


def _report(options: argparse.Namespace) -> int:
    for module in ("scipy", "matplotlib"):
        if not importlib.util.find_spec(module):
            raise InputError(f"reports need {module}; on Debian, install python3-{module}")
    from .report import write_report

    print(write_report(options.results, options.baseline))
    return DONE


def _csmith(options: argparse.Namespace) -> int:
    return DONE if csmith.generate(options.out, options.kind, options.seeds) else NOTHING_DONE


def _artifact(options: argparse.Namespace) -> int:
    artifact.lay_out(options.clone, options.out, options.names)
    return DONE


def _grammars(options: argparse.Namespace) -> int:
    checker = Checker(find_whittle(options.whittle), options.timeout, options.max_tests,
                      options.most_examples, options.run_grammar_code)
    grammars = [grammar for grammar in find_grammars(options.checkout, options.names)
                if grammar.needs_code or not options.only_with_code]
    verdicts = survey.survey(grammars, checker, options.out, options.retry)
    print(survey.summary(verdicts), end="")
    return DONE


def _scaling(options: argparse.Namespace) -> int:
    whittle, cases = find_whittle(options.whittle), find_cases(options.cases)
    print(scaling.HEADING)
    for case in cases:
        print(scaling.measure(whittle, case, options.jobs, options.width, options.wait), flush=True)
    return DONE


def _workers(options: argparse.Namespace) -> int:
    whittle, cases = find_whittle(options.whittle), find_cases(options.cases)
    print(feeding.HEADING)
    for case in cases:
        print(feeding.measure(whittle, case, options.jobs, options.max_tests), flush=True)
    return DONE


def _memory(options: argparse.Namespace) -> int:
    whittle = find_whittle(options.whittle)
    print(memory.heading(options.sizes))
    for name in options.input or memory.FORMS:
        print(memory.measure(whittle, name, options.sizes, options.jobs, options.little_gain), flush=True)
    return DONE


def _describe_runner(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("-r", "--reducer", action="append", metavar="NAME",
        choices=[*reducers.WEIGHTINGS, *reducers.VARIANTS, *GROUPS, reducers.CVISE],
        help="whittle (default); STRATEGY+MINIMIZER, as in hdd+wddmin; variants, for all eight; "
             "no-weights; token-weights; weights, for those two and whittle; cvise")
    add("--perses", metavar="LAUNCHER", help="run the original Perses, as in 'java -jar perses_deploy.jar'")
    add("--command", action="append", default=[], metavar="LABEL=COMMAND",
        help="run any reducer; {test}, {input}, {out}, {jobs} and {seed} are filled in, quoted")
    add("-o", "--out", type=Path, default=DEFAULT_FOLDER, metavar="DIR",
        help="for results (default: build/bench)")
    add("--seeds", type=_count, default=5, metavar="N", help="runs of each randomized reducer (default: 5)")
    add("-j", "--jobs", type=_count, default=1, metavar="N", help="tests at once (default: 1)")
    add("--max-tests", type=_count, metavar="N", help="bound each run of Whittle")
    add("--max-time", type=_seconds, metavar="SECONDS", help="bound each run of Whittle")
    add("--timeout", type=_seconds, metavar="SECONDS", help="kill any reducer that takes longer")
    add("--share-outcomes", action="store_true",
        help="remember outcomes across runs: same counts, but no times")
    add("--in-process", action="store_true",
        help="test the paper's C programs through libtcc: much faster, but no times or curves")
    add("--retry", action="store_true", help="repeat the runs that did not finish")
    add("--whittle", metavar="PROGRAM", help="(default: $WHITTLE, build/whittle, or the PATH)")


def _describe_run(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("cases", nargs="*", type=Path, metavar="CASE",
                        help="a case, or a folder of cases (default: corpus/cases)")
    _describe_runner(parser)
    parser.set_defaults(act=_run)


def _describe_real(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("names", nargs="*", metavar="CASE", help=f"{', '.join(real.RECIPES)} (default: all)")
    parser.add_argument("--only-make", action="store_true", help="write the cases to DIR/cases, and run none")
    _describe_runner(parser)
    parser.set_defaults(act=_real)


def _describe_bulk(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("names", nargs="*", metavar="CASE", help="a name, or a pattern such as 'go-*' (default: all)")
    add("-o", "--out", type=Path, default=DEFAULT_FOLDER / "bulk", metavar="DIR",
        help="the cases go to DIR/cases (default: build/bench/bulk)")
    parser.set_defaults(act=_bulk)


def _describe_tune(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("-l", "--label", type=_label, default="latest",
        help="names this run: DIR/LABEL.tsv and DIR/runs/CASE/LABEL (default: latest)")
    add("cases", nargs="*", metavar="CASE",
        help="a name or pattern in the half, or the path of any case or folder of cases (default: the half)")
    add("--half", choices=bulk.HALVES, default=bulk.TUNING, help="(default: tuning)")
    add("--flags", default="", help="more flags for Whittle, as in --flags='--check {check}'")
    add("--against", metavar="LABEL", help="an earlier run, or a TSV file (default: corpus/data/bulk.tsv)")
    add("--again", action="store_true", help="also reduce each result, to see what the first run left")
    add("--resume", action="store_true", help="keep the rows that LABEL has, and measure only the others")
    add("--max-tests", type=_count, default=2500, metavar="N", help="bound each run (default: 2500)")
    add("--timeout", type=_seconds, metavar="SECONDS", help="kill a run that takes longer")
    add("-o", "--out", type=Path, default=DEFAULT_FOLDER / "bulk", metavar="DIR",
        help="as given to `bulk` (default: build/bench/bulk)")
    add("--whittle", metavar="PROGRAM", help="(default: $WHITTLE, build/whittle, or the PATH)")
    parser.set_defaults(act=_tune)


def _describe_report(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("results", nargs="?", type=Path, default=DEFAULT_FOLDER, metavar="DIR", help="(default: build/bench)")
    add("--baseline", metavar="REDUCER",
        help="the one to compare with (default: Perses, measured or recorded)")
    parser.set_defaults(act=_report)


def _describe_csmith(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("out", type=Path, metavar="DIR", help="for the cases")
    add("seeds", nargs="+", type=_count, metavar="SEED")
    add("--kind", choices=csmith.KINDS, default="warn",
        help="warn (default): gcc gives some warnings; wrong: an injected fault changes the output")
    parser.set_defaults(act=_csmith)


def _describe_artifact(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("clone", type=Path, metavar="CLONE", help="of github.com/weightdd/WeightDD")
    add("out", type=Path, metavar="DIR", help="for the cases")
    add("names", nargs="*", metavar="CASE",
        help="such as c-warn-1, xml-23 or gcc-61047; paper, for its table (default: 7 in C and 6 in XML)")
    parser.set_defaults(act=_artifact)


def _describe_grammars(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("checkout", type=Path, metavar="CHECKOUT", help="of github.com/antlr/grammars-v4")
    add("names", nargs="*", metavar="GRAMMAR", help="a folder in it, such as sql/sqlite (default: all)")
    add("-o", "--out", type=Path, default=DEFAULT_FOLDER / "grammars", metavar="DIR",
        help="for verdicts (default: build/bench/grammars)")
    add("--max-tests", type=_count, default=100, metavar="N", help="for each reduction (default: 100)")
    add("--timeout", type=_seconds, default=300, metavar="SECONDS",
        help="for each run of Whittle (default: 300)")
    add("--most-examples", type=_count, metavar="N", help="parse an even sample of N (default: all)")
    add("--only-with-code", action="store_true", help="only grammars with a superClass or a predicate")
    add("--run-grammar-code", action="store_true", help="let Whittle run their Java code, with your rights")
    add("--retry", action="store_true", help="check again the grammars that failed")
    add("--whittle", metavar="PROGRAM", help="(default: $WHITTLE, build/whittle, or the PATH)")
    parser.set_defaults(act=_grammars)


def _describe_scaling(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("cases", nargs="+", type=Path, metavar="CASE", help="a case, or a folder of cases")
    add("--whittle", metavar="PROGRAM", help="(default: $WHITTLE, build/whittle, or the PATH)")
    add("-j", "--jobs", type=_count, default=16, metavar="N", help="to compare with one (default: 16)")
    add("--width", type=_count, default=31, metavar="N", help="of a round, in both runs (default: 31)")
    add("--wait", type=float, default=1, metavar="SECONDS", help="in each test (default: 1)")
    parser.set_defaults(act=_scaling)


def _describe_workers(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("cases", nargs="+", type=Path, metavar="CASE", help="a case, or a folder of cases")
    add("-j", "--jobs", type=_count, default=4, metavar="N", help="tests at once (default: 4)")
    add("--max-tests", type=_count, default=200, metavar="N", help="of each search (default: 200)")
    add("--whittle", metavar="PROGRAM", help="(default: $WHITTLE, build/whittle, or the PATH)")
    parser.set_defaults(act=_workers)


def _describe_memory(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("sizes", nargs="*", type=_count, default=[1, 10, 50], metavar="MB", help="(default: 1 10 50)")
    add("--input", action="append", choices=memory.FORMS, help="(default: all)")
    add("--little-gain", action="store_true", help="keep most of the input, where else one word stays")
    add("-j", "--jobs", type=_count, default=1, metavar="N", help="tests at once (default: 1)")
    add("--whittle", metavar="PROGRAM", help="(default: $WHITTLE, build/whittle, or the PATH)")
    parser.set_defaults(act=_memory)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="bench", description="Measures Whittle and other reducers.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name, describe, purpose in (
            ("run", _describe_run, "run reducers on cases; goes on where it was interrupted"),
            ("real", _describe_real, "make cases of real bugs in real tools, and run reducers on them"),
            ("bulk", _describe_bulk, "make quick cases in seven languages, in two halves"),
            ("tune", _describe_tune, "measure a build of Whittle on one half, against an earlier run"),
            ("report", _describe_report, "write tables and plots of the runs"),
            ("scaling", _describe_scaling, "measure how much faster many jobs are than one"),
            ("workers", _describe_workers, "measure what a test on a worker costs Whittle itself"),
            ("memory", _describe_memory, "measure peak memory and time on large generated inputs"),
            ("csmith", _describe_csmith, "make large C cases from Csmith seeds"),
            ("artifact", _describe_artifact, "make cases from the inputs of the WDD paper"),
            ("grammars", _describe_grammars, "parse and reduce the examples of grammars-v4")):
        describe(commands.add_parser(name, help=purpose, description=purpose))
    return parser


def main(arguments: list[str]) -> int:
    options = _parser().parse_args(arguments)
    for ending in (signal.SIGTERM, signal.SIGHUP):
        if signal.getsignal(ending) != signal.SIG_IGN:  # as under nohup
            signal.signal(ending, signal.default_int_handler)
    try:
        return int(options.act(options))
    except (InputError, OSError) as error:
        note(f"bench: {error}")
        return WRONG_USAGE
    except KeyboardInterrupt:
        note("bench: interrupted; the same command goes on from here")
        return INTERRUPTED
