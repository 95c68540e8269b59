"""The command line."""

import argparse
import sys
from dataclasses import replace
from pathlib import Path

from . import (
    PROJECT,
    RaceError,
    calls,
    cases,
    command,
    corpus,
    curves,
    degenerate,
    extension,
    install,
    report,
    tables,
)
from .contest import Race, Settings
from .jobs import DOUBLE_BITS, JOBS
from .polynomials import CHANGES

METHODS = [
    "auto",
    "anewdsc",
    "hyperbolic",
    "elliptic",
    "descartes",
    "bernstein",
    "scaled-bernstein",
    "sturm",
    "continued-fractions",
    "norm",
    "aberth",
]
# Exact algebra has inputs of its own. At the degrees of the others, p(3x + 1) takes from
# hundreds of megabytes to hundreds of gigabytes.
NEVER_SHIFTED = ("growth", "planted", "complex-growth", *cases.EXACT)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="benches/peers/run",
        description="Races rootiso against FLINT, msolve, PARI and MPSolve, in Markdown tables. "
        "With `sweep` as its first word, it runs the sweep instead.",
        epilog="Families: those of `rootiso generate --list`, katsura, planted, "
        f"{', '.join(degenerate.RECIPES)}. Changes after a name: @K, +{', +'.join(CHANGES)}. "
        f"Curves: {', '.join(f'{name}-D-B' for name in curves.FAMILIES)}. "
        f"Over Q(alpha): {', '.join(f'{name}-N-M' for name in extension.FAMILIES)}.",
    )
    add = parser.add_argument
    add("cases", nargs="*", metavar="CASE", help="a case at any size, or a glob of listed cases")
    add(
        "--table",
        type=command.names(cases.TABLES),
        action="extend",
        default=[],
        help=f"some of {', '.join(cases.TABLES)} (default: all but paper)",
    )
    add(
        "--method",
        type=command.names(METHODS),
        action="extend",
        default=[],
        help=f"one rootiso column for each of {', '.join(METHODS)}; ratios are the first's",
    )
    add("--corpus", type=Path, help="race on the real .pol files of this folder instead")
    add("--calls", type=Path, help="race on the calls recorded in this file instead")
    add("--seed", type=int, default=1, help="for the random families (default: 1)")
    add("--shift", action="store_true", help="solve p(3x + 1) instead of p")
    add("--bits", type=int, help="for a table with a column of bits, instead of the case's own")
    add("--job", choices=JOBS, help="for the table hard, instead of the case's own")
    add("--repeat", type=float, default=0, help="seconds to repeat a call for (default: 0.5)")
    add("--processor-time", action="store_true", help="time by it, for a busy machine")
    add("--threads", type=int, default=1, help="for rootiso; 0 is all cores (default: 1)")
    add("--limit", type=float, default=40, help="seconds for a solver on a case (default: 40)")
    add("--library", type=Path, default=PROJECT / "target/release", help="librootiso.so's folder")
    add("--peers-only", action="store_true", help="only time the peers, and keep their results")
    peers = parser.add_mutually_exclusive_group().add_argument
    peers("--no-peers", action="store_true", help="time rootiso alone")
    peers("--reuse", action="store_true", help="take the peers' results from earlier runs")
    return parser


def _with_job(case: cases.Case, job: str) -> cases.Case:
    if job != case.job and {job, case.job} & {"gaussian", "fibres"}:
        raise RaceError(f"{case.name} is no input for the job {job}")
    return cases.Case(case.name, bits=DOUBLE_BITS if job == "refine" else 0, job=job)


def _choose(arguments: argparse.Namespace) -> dict[str, list[cases.Case]]:
    chosen = cases.select(arguments.cases, arguments.table)
    for table in list(chosen):
        if arguments.shift and table in NEVER_SHIFTED:
            if arguments.cases or arguments.table:
                raise RaceError(f"the inputs of the table {table} cannot take --shift")
            del chosen[table]
        if arguments.job and table == "hard":
            chosen[table] = list(dict.fromkeys(_with_job(c, arguments.job) for c in chosen[table]))
        if arguments.bits and table in ("digits", "refine", "extension", "complex", "hard"):
            chosen[table] = [
                case
                if case.bits == arguments.bits
                else replace(case, bits=arguments.bits, target=None)
                for case in chosen[table]
            ]
    return chosen


def _settings(arguments: argparse.Namespace) -> Settings:
    if not 1e-3 <= arguments.limit <= 1e9:
        raise RaceError("--limit must be from 0.001 to 1e9 seconds")
    if arguments.threads < 0:
        raise RaceError("--threads cannot be negative")
    if arguments.bits is not None and arguments.bits < 1:
        raise RaceError("--bits must be positive")
    if not 0 <= arguments.repeat <= 1e9:
        raise RaceError("--repeat must be from 0 to 1e9 seconds")
    if arguments.processor_time and arguments.threads != 1:
        raise RaceError("--processor-time needs one thread")
    return Settings(
        seed=arguments.seed,
        shift=arguments.shift,
        methods=list(dict.fromkeys(arguments.method)),
        threads=arguments.threads,
        limit=arguments.limit,
        peers=not arguments.no_peers,
        reuse=arguments.reuse,
        peers_only=arguments.peers_only,
        library=arguments.library.resolve(),
        repeat=arguments.repeat,
        processor_time=arguments.processor_time,
    )


def _run(words: list[str]) -> int:
    arguments = _parser().parse_intermixed_args(words)
    race = Race(_settings(arguments))
    if arguments.corpus:
        corpus.run(race, arguments.corpus)
        report.print_notes(race)
    if arguments.calls:
        calls.run(race, arguments.calls)
        report.print_notes(race)
    named = {} if arguments.corpus or arguments.calls else _choose(arguments)
    for table, chosen in named.items():
        # A table that cannot be run must not cost the others, which may have taken minutes.
        try:
            install.rootiso(tables.program(table), race.settings.library)
            tables.RUNNERS[table](race, chosen)
        except RaceError as error:
            race.fail(f"the table {table} is incomplete: {error}")
        report.print_notes(race)
    report.print_conditions(race)
    return int(race.failed)


if __name__ == "__main__":
    sys.exit(command.main(_run))
