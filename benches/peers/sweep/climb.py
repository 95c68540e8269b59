"""Measures a line from its small end, until the inputs take too long."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from time import process_time

from race import RaceError, inputs, trial
from race.cases import Case
from race.contest import EXACT_METHOD, Race
from race.inputs import Input
from race.jobs import JOBS
from race.measure import Result

from .lines import Line, Rung
from .points import Journal, Point, cliff, trend

# Small random inputs are timed in batches of this many.
BATCH = 8
# A peer is stopped once it has taken this many times as long as rootiso, since it is then behind.
# It always gets LEAST_PEER_SECONDS, so that the answers on small inputs are compared.
LEAD = 3
LEAST_PEER_SECONDS = 0.03
# A line ends once its next input is likely to be larger than this, or slower to make.
MOST_INPUT_BYTES = 24 << 20
MOST_MAKING_SECONDS = 4.0
INPUT_GROWTH = 4


def _rootiso(race: Race, case: Case, source: Input) -> Result:
    return trial.time_rootiso(race, case, source, "auto")


def _rivals(race: Race, case: Case, source: Input, names: list[str]) -> dict[str, Result]:
    if case.job == "fibres":
        return {name: trial.time_rootiso(race, case, source, "sturm") for name in names}
    return trial.run_peers(race, case, source, race.peers(names))


def _entrants(race: Race, job: str, timed: list[Point], is_cliff: bool) -> list[str]:
    """A peer that was stopped stays out of the line, until a cliff gives it another chance."""
    if not race.settings.peers:
        return []
    names = [EXACT_METHOD] if job == "fibres" else list(JOBS[job].peers)
    return [name for name in names if is_cliff or not timed or name not in timed[-1].outrun]


def _measure(race: Race, point: Point, case: Case, source: Input, timed: list[Point]) -> Point:
    settings = race.settings
    ours = _rootiso(race, case, source)
    if not ours.seconds:
        return point
    point = replace(point, seconds=ours.seconds, stopped=ours.outcome == "stopped")
    is_cliff = cliff(timed, point) is not None
    names = _entrants(race, case.job, timed, is_cliff)
    limit = max(LEAST_PEER_SECONDS, min(LEAD * ours.seconds * source.batch, settings.limit))
    race.settings = replace(settings, limit=limit)
    try:
        theirs = _rivals(race, case, source, names)
    finally:
        race.settings = settings
    trial.judge(race, case, source, theirs, {"auto": ours})
    done = {name: result.seconds for name, result in theirs.items() if result.outcome == "done"}
    peer = min(done, key=lambda name: done[name], default="")
    # What would be reported is timed again, lest it be a slow moment of the machine.
    if not point.stopped and (is_cliff or done.get(peer, ours.seconds) < ours.seconds):
        again = _rootiso(race, case, source)
        point = replace(point, seconds=min(ours.seconds, again.seconds or ours.seconds))
    return replace(
        point,
        peer=peer,
        peer_seconds=done.get(peer, 0.0),
        outrun=[name for name in _entrants(race, case.job, [], True) if name not in done],
        compared=bool(done) and not point.stopped,
    )


def _point(race: Race, line: Line, rung: Rung, timed: list[Point]) -> Point:
    point = Point(line.key, rung.case.name, line.job, rung.size)
    with TemporaryDirectory() as folder, inputs.kept_in(Path(folder)):
        start = process_time()
        try:
            source = inputs.for_job(rung.case, race.settings.seed, most=BATCH)
        except RaceError:
            # The family has no member of this size.
            return point
        point = _measure(race, point, rung.case, source, timed)
        is_slow = INPUT_GROWTH * (process_time() - start) > MOST_MAKING_SECONDS
        is_large = INPUT_GROWTH * source.path.stat().st_size > MOST_INPUT_BYTES
    failures = [note for note in race.notes if note.startswith(Race.FAILURE)]
    race.notes.clear()
    return replace(point, failures=failures, last=is_slow or is_large)


def _is_too_slow(timed: list[Point], point: Point, following: Rung, limit: float) -> bool:
    """After a jump to the limit the line goes one step further, to see whether the time falls."""
    if point.stopped:
        return cliff(timed, point) is None
    return bool(point.seconds) and trend([*timed, point], following.size) > limit


def climb(race: Race, line: Line, journal: Journal, has_time: Callable[[], bool]) -> None:
    points = journal.lines[line.key]
    while has_time() and not journal.is_finished(line.key):
        rung, *rest = line.rungs[len(points) :]
        timed = [point for point in points if point.seconds]
        point = _point(race, line, rung, timed)
        ends = point.last or not rest or _is_too_slow(timed, point, rest[0], race.settings.limit)
        journal.add(replace(point, last=ends))
