"""Polynomials over Q(alpha): the families of Strzebonski and Tsigaridas, section 6.

A case `family-n-m` has degree n in y, and alpha has degree m.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from math import comb, floor
from random import Random
from typing import Any

import flint  # type: ignore[import-not-found, unused-ignore]

from . import RaceError, families
from .polynomials import Poly, X

RANDOM_BITS = 10
# The real root of x^3 - x - 1.
PLASTIC_NUMBER = 1.324717957244746


@dataclass(frozen=True)
class Problem:
    defining: Poly
    # alpha is the one root between the first two numbers divided by the third.
    interval: tuple[int, int, int]
    # Row i is the coefficient of y^i, reduced modulo the defining polynomial.
    rows: list[Poly]

    def shifted(self, substitute: Poly) -> "Problem":
        degree = self.defining.degree()
        columns = [Poly([row[j] for row in self.rows])(substitute) for j in range(degree)]
        rows = [Poly([column[i] for column in columns]) for i in range(len(self.rows))]
        return replace(self, rows=rows)

    def rounded(self, bits: int) -> Poly:
        """The coefficients to `bits` binary places, as integers: the input of the peers."""
        lo, hi, denominator = self.interval
        precision = bits + 64
        while True:
            with flint.ctx.workprec(precision):
                (alpha,) = (r for r in _real_roots(self.defining) if lo < r * denominator < hi)
                values = [row(alpha) * 2**bits + 0.5 for row in self.rows]
                nearest = [value.floor().unique_fmpz() for value in values]
            if None not in nearest:
                return Poly(nearest)
            precision *= 2


def _real_roots(poly: Poly) -> list[flint.arb]:
    # The type that python-flint declares for this result leaves out the multiplicities.
    roots: list[Any] = poly.complex_roots()
    return sorted(root.real for root, _ in roots if root.imag.is_zero())


def _isolate(poly: Poly, index: int) -> tuple[int, int, int]:
    """The widest cell of a dyadic grid that holds only this real root, so as to give no help."""
    roots = _real_roots(poly)
    denominator = 1
    while True:
        cells = [floor(float(root) * denominator) for root in roots]
        if cells.count(cells[index]) == 1:
            return cells[index], cells[index] + 1, denominator
        denominator *= 2


def _in_laguerre_field(m: int, rows: list[Poly]) -> Problem:
    """alpha is the least root of L_m, which is scaled to be monic."""
    defining = (-1) ** m * families.members(f"laguerre-{m}")[0]
    return Problem(defining, _isolate(defining, 0), [row % defining for row in rows])


def _is_irreducible(poly: Poly) -> bool:
    return [multiplicity for _, multiplicity in poly.factor()[1]] == [1]


def random(rng: Random, n: int, m: int) -> Problem:
    while True:
        (defining,) = families.members(f"random-{m}-{RANDOM_BITS}", rng.getrandbits(64))
        if _is_irreducible(defining) and (roots := _real_roots(defining)):
            break
    interval = _isolate(defining, rng.randrange(len(roots)))
    rows = families.members(f"random-{m - 1}-{RANDOM_BITS}", rng.getrandbits(64), n + 1)
    return Problem(defining, interval, rows)


def laguerre(_: Random, n: int, m: int) -> Problem:
    """n! L_n^alpha(y), in which y^k has (-1)^k binomial(n, k) (alpha + k + 1) ... (alpha + n)."""
    rows, rising = [], Poly([1])
    for k in range(n, -1, -1):
        rows.append((-1) ** k * comb(n, k) * rising)
        rising *= X + k
    return _in_laguerre_field(m, rows[::-1])


def wilkinson(_: Random, n: int, m: int) -> Problem:
    """The product of y - k alpha, for k from 1 to n."""
    (plain,) = families.members(f"wilkinson-{n}")
    return _in_laguerre_field(m, [plain[k] * X ** (n - k) for k in range(n + 1)])


def mignotte(_: Random, n: int, m: int) -> Problem:
    """y^n - 2(alpha^k y - 1)^2, with k = (m - 1) // 2 and alpha^m = 3 alpha^(m-1) + 1."""
    if min(n, m) < 3:
        raise RaceError("this family needs n and m of at least 3")
    power = X ** ((m - 1) // 2)
    rows = [Poly([-2]), 4 * power, -2 * power**2, *[Poly([])] * (n - 3), Poly([1])]
    return Problem(X**m - 3 * X ** (m - 1) - 1, (3, 4, 1), rows)


def scaled_by_alpha(poly: Poly) -> Problem:
    """p(alpha y) with alpha^3 = alpha + 1, whose roots are those of p divided by PLASTIC_NUMBER."""
    defining, rows, power = X**3 - X - 1, [], Poly([1])
    for coefficient in poly.coeffs():
        rows.append(coefficient * power)
        power = power * X % defining
    return Problem(defining, (1, 2, 1), rows)


FAMILIES: dict[str, Callable[[Random, int, int], Problem]] = {
    "random": random,
    "laguerre": laguerre,
    "wilkinson": wilkinson,
    "mignotte": mignotte,
}
