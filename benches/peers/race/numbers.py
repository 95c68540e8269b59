"""The table of algebraic numbers, and of signs and roots at sample points."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import reduce
from itertools import count, islice, product
from random import Random
from typing import Any

import flint  # type: ignore[import-not-found, unused-ignore]

from . import algebra, inputs, report
from .cases import Case
from .contest import Race
from .inputs import Line
from .polynomials import Poly, random_poly

PEERS = ["libpoly, numbers", "z3, numbers", "qqbar", "ca"]
# The operations of drivers/numbers.h.
GIVEN, ADD, SUB, MUL, SQRT, END = range(6)
# The precision at which the coordinates of a point are matched with one another.
BITS = 600

# A polynomial, and the position of a number among its real roots.
Given = tuple[Poly, int]


@dataclass
class Problem:
    given: list[Given]
    f: flint.fmpz_mpoly = field(default_factory=lambda: algebra.ring(1).constant(1))
    steps: list[int] = field(default_factory=list)

    def step(self, operation: int, a: int, b: int = 0) -> int:
        """Adds a number, and returns its position."""
        self.steps += [operation, a, b]
        return len(self.given) + len(self.steps) // 3 - 1

    def lines(self) -> list[Line]:
        steps = [n for _, index in self.given for n in (GIVEN, index, 0)] + self.steps + [END, 0, 0]
        return [*algebra.lines_of(self.f), steps, *(poly.coeffs() for poly, _ in self.given)]


def univariate(f: flint.fmpz_mpoly) -> Poly:
    """For a polynomial in which only one variable occurs."""
    return sum((Poly([0] * int(sum(row)) + [c]) for row, c in f.terms()), Poly([]))


def real_roots(poly: Poly) -> list[flint.arb]:
    roots: list[Any] = poly.complex_roots()
    return sorted(z.real for z, _ in roots if z.imag == 0)


def _random_number(rng: Random, degree: int) -> Given:
    while True:
        poly = random_poly(rng, degree, 10)
        if [f.degree() for f, _ in poly.factor()[1]] == [degree] and real_roots(poly):
            return poly, rng.randrange(len(real_roots(poly)))


def _integers(*values: int) -> Problem:
    return Problem([(Poly([-n, 1]), 0) for n in values])


def _sum_and_product(rng: Random, degree: int) -> Problem:
    problem = Problem([_random_number(rng, degree) for _ in range(2)])
    problem.step(ADD, 0, 1)
    problem.step(MUL, 0, 1)
    return problem


def _binomial(rng: Random, degree: int) -> Problem:
    """(a + b)^2 - a^2 - 2ab, and b^2."""
    problem = _sum_and_product(rng, degree)
    step = problem.step
    step(SUB, step(SUB, step(MUL, 2, 2), step(MUL, 0, 0)), step(ADD, 3, 3))
    step(MUL, 1, 1)
    return problem


def _shanks(_: Random) -> Problem:
    """The two sides of Shanks's identity between nested square roots."""
    values = (2, 5, 10, 11, 16, 22, 29, 55)
    problem, at = _integers(*values), values.index
    step = problem.step
    five, other = step(SQRT, at(5)), step(SQRT, at(29))
    twice = step(MUL, at(2), other)
    deep = step(SQRT, step(SUB, at(55), step(MUL, at(10), other)))
    inner = step(SQRT, step(ADD, step(SUB, at(16), twice), step(MUL, at(2), deep)))
    outer = step(SQRT, step(ADD, at(11), twice))
    step(ADD, five, step(SQRT, step(ADD, at(22), step(MUL, at(2), five))))
    step(ADD, outer, inner)
    return problem


def _square_roots(_: Random, terms: int) -> Problem:
    problem = _integers(*islice((n for n in count(2) if flint.fmpz(n).is_prime()), terms))
    roots = [problem.step(SQRT, k) for k in range(terms)]
    reduce(lambda a, b: problem.step(ADD, a, b), roots)
    return problem


def _generic(rng: Random, coordinates: int, degree: int, free: int) -> Problem:
    point = [_random_number(rng, degree) for _ in range(coordinates)]
    return Problem(point, algebra.random_mpoly(rng, coordinates + free, 3, is_sparse=False))


def _common_zero(system: list[flint.fmpz_mpoly], degree: int) -> list[Given] | None:
    """A real solution, if each coordinate has this degree. The last variable does not occur."""
    polys = []
    for kept in range(len(system)):
        rest = sorted(system, key=lambda f: int(f.total_degree()))
        for variable in set(range(len(system))) - {kept}:
            rest = [f.resultant(rest[0], variable) for f in rest[1:]]
        polys += [f for f, _ in univariate(rest[0]).factor()[1] if f.degree() == degree][:1]
    if len(polys) < len(system):
        return None
    with flint.ctx.workprec(BITS):
        for chosen in product(*(enumerate(real_roots(poly)) for poly in polys)):
            values = (
                sum(
                    c * math.prod(x ** row[v] for v, (_, x) in enumerate(chosen))
                    for row, c in terms
                )
                for terms in (f.terms() for f in system)
            )
            if all(0 in flint.arb(value) for value in values):
                return [(poly, index) for poly, (index, _) in zip(polys, chosen, strict=True)]
    return None


def _degenerate(rng: Random, coordinates: int, degree: int, free: int) -> Problem:
    """A point on the discriminant of a quadric, and on other surfaces that give it the degree."""
    others, left = [], degree // 2
    for position in range(1, coordinates):
        others.append(left if position == coordinates - 1 else 2 - left % 2)
        left //= others[-1]
    ring = algebra.ring(coordinates + 1)
    while True:
        quadric = algebra.random_mpoly(rng, coordinates + 1, 2, is_sparse=False)
        discriminant = quadric.discriminant(coordinates)
        surfaces = (algebra.random_mpoly(rng, coordinates, d, is_sparse=False) for d in others)
        system = [discriminant, *(f.project_to_context(ring) for f in surfaces)]
        if point := _common_zero(system, 2 * math.prod(others)):
            return Problem(point, quadric if free else discriminant)


# The job of each family, and its problems.
FAMILIES: dict[str, tuple[str, Callable[..., Problem]]] = {
    "sumproduct": ("compare", _sum_and_product),
    "binomial": ("compare", _binomial),
    "shanks": ("compare", _shanks),
    "squareroots": ("degree", _square_roots),
    "signgeneric": ("sign", lambda rng, k, d: _generic(rng, k, d, 0)),
    "rootsgeneric": ("roots", lambda rng, k, d: _generic(rng, k, d, 1)),
    "signdegenerate": ("sign", lambda rng, k, d: _degenerate(rng, k, d, 0)),
    "rootsdegenerate": ("roots", lambda rng, k, d: _degenerate(rng, k, d, 1)),
}


def table(race: Race, cases: list[Case]) -> None:
    peers, seed = race.peers(PEERS), race.settings.seed
    caption = "The answer is a number of roots, a degree, or a sign plus 1."
    columns = ["case", "answer", *(peer.name for peer in peers), "rootiso"]
    report.print_head("Numbers and lifting", [*columns, "ratio", "target", "result"], caption)
    for case in cases:
        job, make = FAMILIES[case.family]
        problem = make(Random(f"{case.sizes} {seed}"), *case.sizes).lines()
        source = inputs.cached(f"numbers-{case.name}.seed{seed}", [problem].copy)
        theirs = {peer.name: race.run_peer(case.name, peer, source, 0, job) for peer in peers}
        ours = race.run_rootiso(case.name, "rootiso-numbers", source, "auto", extra=["-j", job])
        referee = next((name for name, result in theirs.items() if result.roots), "")
        algebra.row(race, case, theirs, ours, referee)
