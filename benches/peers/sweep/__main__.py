"""The command line."""

import argparse
import hashlib
import sys
from collections.abc import Callable
from pathlib import Path
from time import monotonic

from race import PROJECT, WORK, RaceError, command, install, report
from race.contest import Race, Settings
from race.jobs import JOBS

from . import summary
from .climb import climb
from .lines import ALL_CHANGES, Line, all_lines
from .points import Journal

# A short call is repeated for this many seconds.
REPEAT = 0.004


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="benches/peers/run sweep",
        description="Crosses every family with sizes, changes and jobs, and lists the inputs on "
        "which rootiso does worst beside its peers and the cliffs in its time. A run with the same "
        "seed, limit and library goes on where the last one ended.",
    )
    add = parser.add_argument
    add("--seed", type=int, default=1, help="for the order, the sizes and the inputs (default: 1)")
    add("--budget", type=float, default=60, help="seconds for this run; 0 reports (default: 60)")
    add("--limit", type=float, default=0.3, help="seconds for a solver on an input (default: 0.3)")
    add("--rows", type=int, default=10, help="of the worst ratios (default: 10)")
    add("--job", type=command.names(JOBS), help=f"only some of {', '.join(JOBS)}")
    add("--change", type=command.names(ALL_CHANGES), help=f"only some of {', '.join(ALL_CHANGES)}")
    add("--family", type=lambda text: text.split(","), help="only some families, such as random")
    add("--no-peers", action="store_true", help="look for cliffs alone, which is faster")
    add("--processor-time", action="store_true", help="time by it, for a busy machine")
    add("--library", type=Path, default=PROJECT / "target/release", help="librootiso.so's folder")
    return parser


def _settings(arguments: argparse.Namespace) -> Settings:
    if not 1e-3 <= arguments.limit <= 1e9:
        raise RaceError("--limit must be from 0.001 to 1e9 seconds")
    if not arguments.budget >= 0 or arguments.rows < 0:
        raise RaceError("neither --budget nor --rows can be negative")
    return Settings(
        seed=arguments.seed,
        shift=False,
        methods=[],
        threads=1,
        limit=arguments.limit,
        peers=not arguments.no_peers,
        reuse=False,
        library=arguments.library.resolve(),
        repeat=REPEAT,
        processor_time=arguments.processor_time,
        remembers=False,
    )


def _journal(settings: Settings) -> Journal:
    """One for each build of the library and each way to measure it."""
    way = repr([settings.limit, settings.peers, settings.processor_time]).encode()
    digest = hashlib.sha256(way + (settings.library / "librootiso.so").read_bytes()).hexdigest()
    return Journal(WORK / "sweeps" / f"seed{settings.seed}.{digest[:16]}.jsonl")


def _choose(arguments: argparse.Namespace) -> list[Line]:
    lines = all_lines(arguments.seed)
    for family in set(arguments.family or []) - {line.family for line in lines}:
        raise RaceError(f"there is no family {family}")
    for field in ("job", "change", "family"):
        if wanted := getattr(arguments, field):
            lines = [line for line in lines if getattr(line, field) in wanted]
    if not lines:
        raise RaceError("none of these families has one of these jobs with one of these changes")
    return lines


def _countdown(seconds: float) -> Callable[[], bool]:
    end = monotonic() + seconds
    return lambda: monotonic() < end


def _run(words: list[str]) -> int:
    arguments = _parser().parse_args(words)
    race, lines = Race(_settings(arguments)), _choose(arguments)
    for job in {line.job for line in lines}:
        install.rootiso(JOBS[job].program, race.settings.library)
        race.peers(JOBS[job].peers)
    journal, has_time = _journal(race.settings), _countdown(arguments.budget)
    for line in lines:
        climb(race, line, journal, has_time)
    begun = [points for line in lines if (points := journal.lines[line.key])]
    failed = summary.print_all(begun, arguments.rows)
    finished = sum(journal.is_finished(line.key) for line in lines)
    print(f"{finished} of {len(lines)} lines are finished.", end=" ")
    report.print_conditions(race)
    return int(failed)


if __name__ == "__main__":
    sys.exit(command.main(_run))
