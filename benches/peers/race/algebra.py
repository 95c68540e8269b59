"""The tables of exact algebra: projection in several variables, and factors in one."""

import json
import math
from collections.abc import Callable, Sequence
from itertools import combinations_with_replacement
from pathlib import Path
from random import Random
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any

import flint  # type: ignore[import-not-found, unused-ignore]

from . import RaceError, inputs, install, report
from .cases import Case
from .contest import Race
from .inputs import Input, Line
from .measure import Result, measure
from .polynomials import Poly

FLINT = "FLINT, several variables"
PEERS = [FLINT, "libpoly", "z3"]
SPARSE_DEGREE = 10
# A recorded call is stopped after the first of these seconds, and repeated for the second.
CALL_LIMIT, CALL_REPEAT = 1, 0.003
# The targets against libpoly, for the total time and for the median call.
CALL_TARGETS = {"square_free": (100, 3), "resultant": (10, 3)}


def _ring(variables: int) -> flint.fmpz_mpoly_ctx:
    return flint.fmpz_mpoly_ctx.get(("x", variables), "lex")


def _random(rng: Random, variables: int, size: int, is_sparse: bool) -> flint.fmpz_mpoly:
    """With coefficients of 4 bits: `size` terms if sparse, and else all up to that total degree."""
    if is_sparse:
        rows = [[rng.randint(0, SPARSE_DEGREE) for _ in range(variables)] for _ in range(size)]
    else:
        choices = combinations_with_replacement(range(variables + 1), size)
        rows = [[choice.count(v) for v in range(variables)] for choice in choices]
    terms = {tuple(row): rng.choice((-1, 1)) * rng.randint(1, 15) for row in rows}
    return _ring(variables).from_dict(terms)


def _lines(f: flint.fmpz_mpoly, g: flint.fmpz_mpoly) -> list[Line]:
    lines: list[Line] = [[f.context().nvars()]]
    for poly in (f, g):
        lines += [poly.coeffs(), [e for row in poly.monoms() for e in row]]
    return lines


def _problem(case: Case, seed: int) -> list[Line]:
    rng, (variables, size) = Random(f"{case.name} {seed}"), case.sizes
    a, b, c = (_random(rng, variables, size, case.family.startswith("sparse")) for _ in range(3))
    if case.family == "resultant":
        return _lines(a, b)
    return _lines(a * c, b * c) if case.family.endswith("gcd") else _lines(a * c**2, c)


def _row(race: Race, case: Case, theirs: dict[str, Result], ours: Result, referee: str) -> None:
    counted = {referee: theirs[referee].roots} if referee in theirs else {}
    count = race.compare(case.name, {"auto": ours}, counted, {})
    times = map(report.duration, [*theirs.values(), ours])
    standing = report.standing(theirs.values(), ours, case.target)
    report.print_row([case.name, report.roots(count), *times, *standing])


def projection(race: Race, cases: list[Case]) -> None:
    peers, seed = race.peers(PEERS), race.settings.seed
    caption = "The count is of the result's terms, or for factors the sum of their main degrees."
    columns = ["case", "count", *(peer.name for peer in peers), "rootiso"]
    report.print_head("Projection", [*columns, "ratio", "target", "result"], caption)
    for case in cases:
        problem = _problem(case, seed)
        source = inputs.cached(f"mpoly-{case.name}.seed{seed}", [problem].copy)
        job = case.family.removeprefix("sparse").replace("squarefree", "square-free")
        theirs = {peer.name: race.run_peer(case.name, peer, source, 0, job) for peer in peers}
        ours = race.run_rootiso(case.name, "rootiso-mpoly", source, "auto", extra=["-j", job])
        _row(race, case, theirs, ours, "FLINT")


def _reducible(case: Case, seed: int) -> Poly:
    if case.family == "swinnerton":
        return Poly.swinnerton_dyer(case.sizes[0])
    if case.family == "unity":
        return Poly([0, 1]) ** case.sizes[0] - 1
    rng, (count, degree) = Random(f"{case.name} {seed}"), case.sizes
    rows = ([rng.randint(1 - 2**32, 2**32) or 1 for _ in range(degree + 1)] for _ in range(count))
    return math.prod(map(Poly, rows), start=Poly([1]))


def factor(race: Race, cases: list[Case]) -> None:
    peers, seed = race.peers(["FLINT", "PARI"]), race.settings.seed
    columns = ["case", "factors", *(peer.name for peer in peers), "rootiso"]
    report.print_head("Irreducible factors", [*columns, "ratio", "target", "result"])
    for case in cases:
        source = inputs.of_polys(f"factor-{case.name}.seed{seed}", [_reducible(case, seed)].copy)
        theirs = {peer.name: race.run_peer(case.name, peer, source, 0, "factor") for peer in peers}
        ours = race.run_rootiso(case.name, "rootiso", source, "auto", extra=["-j", "factor"])
        _row(race, case, theirs, ours, "PARI")


def _time_call(race: Race, call: dict[str, Any], source: Input) -> dict[str, Result]:
    options = ["-j", call["call"].replace("_", "-"), "-r", str(CALL_REPEAT)]
    drivers = [*race.peers(PEERS[:2]), install.rootiso("rootiso-mpoly", race.settings.library)]
    results = {driver.name: measure(driver, source, CALL_LIMIT, options) for driver in drivers}
    name = f"{call['from']}, {source.path.stem}"
    for solver, result in results.items():
        if result.outcome == "failed":
            raise RaceError(f"{name}: {solver} failed: {result.error}")
    counted = {"FLINT": results["FLINT"].roots} if "FLINT" in results else {}
    race.compare(name, {"auto": results["rootiso"]}, counted, {})
    return results


def _summary(
    name: str, rows: Sequence[dict[str, Result]], how: Callable[[list[float]], float], target: int
) -> list[str]:
    times = {
        solver: Result("done", how([row[solver].seconds for row in rows])) for solver in rows[0]
    }
    against = [times["libpoly"]] if "libpoly" in times else []
    standing = report.standing(against, times["rootiso"], target)
    return [name, str(len(rows)), *map(report.duration, times.values()), *standing]


def recorded(race: Race, path: Path) -> None:
    """The resultants and square-free factors among the calls that an SMT solver made."""
    try:
        calls = [json.loads(line) for line in path.read_text().splitlines()]
    except (OSError, ValueError) as error:
        raise RaceError(f"cannot read {path}: {error}") from None
    names = [peer.name for peer in race.peers(PEERS[:2])]
    caption = f"Each call is stopped at {CALL_LIMIT} s. The ratio is against libpoly."
    columns = ["kind", "calls", *names, "rootiso", "ratio", "target", "result"]
    report.print_head("Recorded calls", columns, caption)
    with TemporaryDirectory() as folder, inputs.kept_in(Path(folder)):
        for kind, (total, middle) in CALL_TARGETS.items():
            rows = []
            for line, call in enumerate(calls, 1):
                if call["call"] == kind:
                    ring = _ring(call["variables"])
                    f, g = (flint.fmpz_mpoly(call.get(name, "1"), ring) for name in "fg")
                    source = inputs.cached(f"line {line}", [_lines(f, g)].copy)
                    rows.append(_time_call(race, call, source))
            if rows:
                report.print_row(_summary(f"{kind}, in total", rows, sum, total))
                report.print_row(_summary(f"{kind}, the median", rows, median, middle))
