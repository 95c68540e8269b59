"""The tables of exact algebra: projection in several variables, and factors in one."""

import math
from itertools import combinations_with_replacement
from random import Random

import flint  # type: ignore[import-not-found, unused-ignore]

from . import inputs, report
from .cases import Case
from .contest import Race
from .inputs import Line
from .measure import Result
from .polynomials import Poly

FLINT = "FLINT, several variables"
PEERS = [FLINT, "libpoly", "z3"]
SPARSE_DEGREE = 10


def ring(variables: int) -> flint.fmpz_mpoly_ctx:
    return flint.fmpz_mpoly_ctx.get(("x", variables), "lex")


def random_mpoly(rng: Random, variables: int, size: int, is_sparse: bool) -> flint.fmpz_mpoly:
    """With coefficients of 4 bits: `size` terms if sparse, and else all up to that total degree."""
    if is_sparse:
        rows = [[rng.randint(0, SPARSE_DEGREE) for _ in range(variables)] for _ in range(size)]
    else:
        choices = combinations_with_replacement(range(variables + 1), size)
        rows = [[choice.count(v) for v in range(variables)] for choice in choices]
    terms = {tuple(row): rng.choice((-1, 1)) * rng.randint(1, 15) for row in rows}
    return ring(variables).from_dict(terms)


def lines_of(*polys: flint.fmpz_mpoly) -> list[Line]:
    lines: list[Line] = [[polys[0].context().nvars()]]
    for poly in polys:
        lines += [poly.coeffs(), [e for row in poly.monoms() for e in row]]
    return lines


def _problem(case: Case, seed: int) -> list[Line]:
    rng, (variables, size) = Random(f"{case.name} {seed}"), case.sizes
    is_sparse = case.family.startswith("sparse")
    a, b, c = (random_mpoly(rng, variables, size, is_sparse) for _ in range(3))
    if case.family == "resultant":
        return lines_of(a, b)
    return lines_of(a * c, b * c) if case.family.endswith("gcd") else lines_of(a * c**2, c)


def row(race: Race, case: Case, theirs: dict[str, Result], ours: Result, referee: str) -> None:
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
        row(race, case, theirs, ours, "FLINT")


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
        row(race, case, theirs, ours, "PARI")
