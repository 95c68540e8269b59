"""The table of the calls that an SMT solver made."""

import json
from collections.abc import Callable, Sequence
from fractions import Fraction
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any

import flint  # type: ignore[import-not-found, unused-ignore]

from . import RaceError, algebra, inputs, install, numbers, report
from .contest import Race
from .inputs import Line
from .measure import Result, measure
from .polynomials import Poly

# A recorded call is stopped after the first of these seconds, and repeated for the second.
LIMIT, REPEAT = 1, 0.003
# The targets against libpoly, for the total time and for the median call.
TARGETS = {"roots": (100, 3), "sign": (None, 3), "square_free": (100, 3), "resultant": (10, 3)}
SOLVERS = ["FLINT", "libpoly", "rootiso"]

Call = dict[str, Any]


def _coordinate(given: str | dict[str, str]) -> numbers.Given:
    if isinstance(given, str):
        return Poly([-Fraction(given).numerator, Fraction(given).denominator]), 0
    poly = numbers.univariate(flint.fmpz_mpoly(given["poly"].replace("x", "x0"), algebra.ring(1)))
    with flint.ctx.workprec(numbers.BITS):
        return poly, sum(x < flint.fmpq(given["lo"]) for x in numbers.real_roots(poly))


def _lines(call: Call) -> list[Line]:
    ring = algebra.ring(call["variables"])
    f, g = (flint.fmpz_mpoly(call.get(name, "1"), ring) for name in "fg")
    if "point" in call:
        return numbers.Problem(list(map(_coordinate, call["point"])), f).lines()
    return algebra.lines_of(f, g)


def _time(race: Race, call: Call, line: int) -> dict[str, Result]:
    source, name = inputs.cached(f"line {line}", [_lines(call)].copy), f"{call['from']}, {line}"
    options = ["-j", call["call"].replace("_", "-"), "-r", str(REPEAT)]
    peers, ours = (
        (numbers.PEERS[:1], "numbers") if "point" in call else (algebra.PEERS[:2], "mpoly")
    )
    drivers = [*race.peers(peers), install.rootiso(f"rootiso-{ours}", race.settings.library)]
    results = {driver.name: measure(driver, source, LIMIT, options) for driver in drivers}
    for solver, result in results.items():
        if result.outcome == "failed":
            raise RaceError(f"{name}: {solver} failed: {result.error}")
    referee = "libpoly" if "point" in call else "FLINT"
    counted = {referee: results[referee].roots} if referee in results else {}
    race.compare(name, {"auto": results["rootiso"]}, counted, {}, expect_referee=False)
    return results


def _summary(
    rows: Sequence[dict[str, Result]], how: Callable[[list[float]], float], target: int | None
) -> list[str]:
    times = {name: Result("done", how([row[name].seconds for row in rows])) for name in rows[0]}
    cells = [report.duration(times[name]) if name in times else "-" for name in SOLVERS]
    against = [times["libpoly"]] if "libpoly" in times else []
    return [str(len(rows)), *cells, *report.standing(against, times["rootiso"], target)]


def run(race: Race, path: Path) -> None:
    try:
        calls = [json.loads(line) for line in path.read_text().splitlines()]
    except (OSError, ValueError) as error:
        raise RaceError(f"cannot read {path}: {error}") from None
    caption = f"Each call is stopped at {LIMIT} s. The ratio is against libpoly."
    columns = ["kind", "calls", *SOLVERS, "ratio", "target", "result"]
    report.print_head("Recorded calls", columns, caption)
    with TemporaryDirectory() as folder, inputs.kept_in(Path(folder)):
        for kind, (total, middle) in TARGETS.items():
            rows = [_time(race, c, line) for line, c in enumerate(calls, 1) if c["call"] == kind]
            if rows:
                report.print_row([f"{kind}, in total", *_summary(rows, sum, total)])
                report.print_row([f"{kind}, the median", *_summary(rows, median, middle)])
