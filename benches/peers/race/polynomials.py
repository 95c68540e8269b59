"""Integer polynomials in one and two variables, and the changes that a case's name can ask for."""

import re
from collections.abc import Callable
from math import prod
from random import Random
from typing import TypeAlias

import flint  # type: ignore[import-not-found, unused-ignore]

Poly: TypeAlias = flint.fmpz_poly
X = Poly([0, 1])

Curve: TypeAlias = flint.fmpz_mpoly
PLANE = flint.fmpz_mpoly_ctx.get(("x", "y"), "lex")

SHIFT = 3 * X + 1
SCALE = 1000
CONTENT = 3**20000
RATIONALS = [(1, 3), (-2, 7), (5, 1), (1001, 1000), (-(2**40) - 1, 3**25)]


def uniform(rng: Random, bits: int) -> int:
    """An integer from -2^bits to 2^bits. It is never 0, so that no degree drops."""
    return rng.choice((-1, 1)) * rng.randint(1, 1 << bits)


def random_poly(rng: Random, degree: int, bits: int) -> Poly:
    return Poly([uniform(rng, bits) for _ in range(degree + 1)])


def random_curve(rng: Random, degree: int, bits: int, lowest: int = 0) -> Curve:
    """Random coefficients on every term of a total degree from `lowest` to `degree`."""
    terms = ((i, j) for i in range(degree + 1) for j in range(degree + 1 - i) if i + j >= lowest)
    return PLANE.from_dict({term: uniform(rng, bits) for term in terms})


def rows(curve: Curve) -> list[Poly]:
    """The coefficients of the powers of y, as polynomials in x."""
    found = [Poly([]) for _ in range(int(curve.degrees()[1]) + 1)]
    for (i, j), coefficient in zip(curve.monoms(), curve.coeffs(), strict=True):
        found[int(j)][int(i)] = coefficient
    return found


def discriminant(curve: Curve) -> Poly:
    """The resultant in y of the curve and its derivative in y."""
    return [*rows(curve.resultant(curve.derivative("y"), "y")), Poly([])][0]


def product(factors: list[Poly]) -> Poly:
    """Multiplies in a balanced tree, which is much faster for many factors."""
    if len(factors) <= 2:
        return prod(factors, start=Poly([1]))
    half = len(factors) // 2
    return product(factors[:half]) * product(factors[half:])


CHANGES: dict[str, Callable[[Poly], Poly]] = {
    "shift": lambda p: p(SHIFT),
    "scale": lambda p: p(SCALE * X),
    "reverse": lambda p: Poly(p.coeffs()[::-1]),
    "squared": lambda p: p * p,
    "rationals": lambda p: p * product([q * X - n for n, q in RATIONALS]),
    "content": lambda p: p * CONTENT,
}
# One change in a case's name: `@k` for x^k in place of x, or `+` and a key of CHANGES.
CHANGE = re.compile(rf"@[1-9]\d*|\+(?:{'|'.join(CHANGES)})")


def changed(poly: Poly, changes: list[str]) -> Poly:
    for change in changes:
        poly = poly.inflate(int(change[1:])) if change[0] == "@" else CHANGES[change[1:]](poly)
    return poly
