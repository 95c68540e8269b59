"""The table of the call that fills an array, beside certified and uncertified solvers."""

import importlib
import time

from . import RaceError, inputs, install, report, trial
from .cases import Case
from .contest import Race
from .inputs import Input
from .measure import Result

# NumPy takes tens of microseconds for a call, so one pass over a batch is long enough to time.
NUMPY_PASSES = 3


def _numpy(race: Race, source: Input) -> Result:
    """numpy.roots, once for each polynomial. It is timed in this process."""
    if not race.settings.peers:
        return Result("skipped")
    try:
        install.numpy()
        rows = [[float(a) for a in reversed(p.coeffs())] for p in inputs.read(source)]
    except (RaceError, OverflowError) as error:
        race.notes.append(f"NumPy is left out: {error}")
        return Result("skipped")
    numpy = importlib.import_module("numpy")
    clock = time.process_time if race.settings.processor_time else time.perf_counter
    arrays, times = [numpy.array(row) for row in rows], []
    for _ in range(NUMPY_PASSES):
        start = clock()
        found = [numpy.roots(array) for array in arrays]
        times.append(clock() - start)
    counts = [int((roots.imag == 0).sum()) for roots in found]
    return Result("done", min(times) / source.batch, counts)


def table(race: Race, cases: list[Case]) -> None:
    peers, inexact = race.peers(["FLINT", "PARI"]), race.peers(["GSL"])
    caption = (
        "The ratio is against the certified peers, which refine to 53 bits. NumPy and GSL work in "
        "doubles and prove nothing; a note says where they count the real roots wrongly."
    )
    names = [peer.name for peer in (*peers, *inexact)]
    columns = ["case", "roots", *names, "NumPy", "rootiso", "ratio", "target", "result"]
    report.print_head("Real roots into an array of doubles", columns, caption)
    for case in cases:
        source = inputs.integer(case, race.settings.seed, race.settings.shift)
        theirs = trial.run_peers(race, case, source, peers)
        done = trial.run_rootiso(race, case, source, theirs, race.settings.methods[:1] or ["auto"])
        (ours,) = done.ours.values()
        others = {peer.name: race.run_peer(case.name, peer, source, 0) for peer in inexact}
        others["NumPy"] = _numpy(race, source)
        counts = {name: result.roots for name, result in others.items()}
        race.compare(case.name, {}, {"rootiso": ours.roots}, counts)
        times = map(report.duration, [*theirs.values(), *others.values(), ours])
        standing = report.standing(theirs.values(), ours, case.target)
        report.print_row([case.name, report.roots(done.roots), *times, *standing])
