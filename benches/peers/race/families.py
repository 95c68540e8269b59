"""The families of integer polynomials."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from math import comb, factorial, isqrt, prod
from random import Random
from typing import TypeAlias

import flint  # type: ignore[import-not-found, unused-ignore]

from . import RaceError, katsura

Poly: TypeAlias = flint.fmpz_poly
X = Poly([0, 1])

# Numerator and denominator of each root that `planted` adds: where random roots crowd, on both
# sides of 1 and -1, and a pair 2^-80 apart.
PLANTED_ROOTS = [
    *((sign * (q + side), q) for q in (1009, 100_003) for sign in (1, -1) for side in (1, -1)),
    (1, 3),
    (2**80 + 3, 3 * 2**80),
]
PLANTED_BITS = 64


def uniform(rng: Random, bits: int) -> int:
    return rng.randint(-(1 << bits), 1 << bits)


def _weighted(rng: Random, bits: int, weights: Iterable[int]) -> Poly:
    *lower, leading = weights
    coefficients = [uniform(rng, bits) * weight for weight in lower]
    while not (top := uniform(rng, bits)):
        pass
    return Poly([*coefficients, top * leading])


def _product(factors: Iterable[Poly]) -> Poly:
    return prod(factors, start=Poly([1]))


def _half(degree: int) -> int:
    if degree % 2:
        raise RaceError("this family has only even degrees")
    return degree // 2


def random(rng: Random, degree: int, bits: int) -> Poly:
    return _weighted(rng, bits, [1] * (degree + 1))


def kostlan(rng: Random, degree: int) -> Poly:
    return _weighted(rng, 32, (isqrt(comb(degree, k)) for k in range(degree + 1)))


def weyl(rng: Random, degree: int) -> Poly:
    top = factorial(degree)
    return _weighted(rng, 32, (isqrt(top // factorial(k)) for k in range(degree + 1)))


def realrooted(rng: Random, degree: int, bits: int) -> Poly:
    if degree > 2 << bits:
        raise RaceError(f"{bits} bits are too few for {degree} distinct factors")
    numerators: set[int] = set()
    while len(numerators) < degree:
        numerators.add(uniform(rng, bits))
    return 1024 * _product(3 * X - numerator for numerator in numerators) + 1


def chebyshev(degree: int) -> Poly:
    return Poly.chebyshev_t(degree)


def legendre(degree: int) -> Poly:
    return flint.fmpq_poly.legendre_p(degree).numer()


def hermite(degree: int) -> Poly:
    poly = Poly([1])
    for _ in range(degree):
        poly = 2 * X * poly - poly.derivative()
    return poly


def laguerre(degree: int) -> Poly:
    top = factorial(degree)
    return Poly([(-1) ** k * comb(degree, k) * (top // factorial(k)) for k in range(degree + 1)])


def wilkinson(degree: int) -> Poly:
    return _product(X - k for k in range(1, degree + 1))


def bernoulli(degree: int) -> Poly:
    return flint.fmpq_poly.bernoulli_poly(degree).numer()


def mandelbrot(degree: int) -> Poly:
    if degree & (degree + 1):
        raise RaceError("this family has only the degrees 2^k - 1")
    poly = Poly([1])
    while poly.degree() < degree:
        poly = X * poly**2 + 1
    return poly


def mignotte(degree: int, bits: int, factor: int = 2) -> Poly:
    return X**degree - factor * (((1 << bits) - 1) * X - 1) ** 2


def triple(degree: int, bits: int) -> Poly:
    return mignotte(_half(degree), bits) * mignotte(_half(degree), bits, factor=1)


def hidden(rng: Random, degree: int, bits: int) -> Poly:
    return mignotte(_half(degree), bits) * random(rng, _half(degree), bits)


def pairs(rng: Random, degree: int, bits: int) -> Poly:
    return random(rng, _half(degree), bits) ** 2 - 1


def discriminant(rng: Random, degree: int, bits: int) -> Poly:
    ring = flint.fmpz_mpoly_ctx.get(("x", "y"), "lex")
    exponents = [(i, j) for i in range(degree + 1) for j in range(degree + 1 - i)]
    curve = ring.from_dict({exponent: uniform(rng, bits) for exponent in exponents})
    terms = curve.resultant(curve.derivative("y"), "y").to_dict()
    return Poly([terms.get((i, 0), 0) for i in range(degree * degree)])


def planted_factor() -> Poly:
    return _product(q * X - p for p, q in PLANTED_ROOTS)


def planted(rng: Random, degree: int) -> Poly:
    return random(rng, degree, PLANTED_BITS) * planted_factor()


def _katsura(variables: int) -> Poly:
    return Poly(katsura.eliminant(variables))


@dataclass(frozen=True)
class Family:
    # Takes a generator of random numbers if the family is seeded, and then the sizes.
    make: Callable[..., Poly]
    sizes: int
    seeded: bool = False
    # Whether small members are quick enough to be timed in batches.
    batched: bool = False


FAMILIES = {
    "random": Family(random, 2, seeded=True, batched=True),
    "kostlan": Family(kostlan, 1, seeded=True, batched=True),
    "weyl": Family(weyl, 1, seeded=True, batched=True),
    "realrooted": Family(realrooted, 2, seeded=True, batched=True),
    "chebyshev": Family(chebyshev, 1),
    "legendre": Family(legendre, 1),
    "hermite": Family(hermite, 1),
    "laguerre": Family(laguerre, 1),
    "wilkinson": Family(wilkinson, 1),
    "bernoulli": Family(bernoulli, 1),
    "mandelbrot": Family(mandelbrot, 1),
    "mignotte": Family(mignotte, 2),
    "triple": Family(triple, 2),
    "hidden": Family(hidden, 2, seeded=True),
    "pairs": Family(pairs, 2, seeded=True),
    "discriminant": Family(discriminant, 2, seeded=True, batched=True),
    "katsura": Family(_katsura, 1),
    "planted": Family(planted, 1, seeded=True),
}


def known_roots(family: str, sizes: list[int]) -> int | None:
    """The number of real roots, where theory gives it. This holds over Q(alpha) too."""
    degree = sizes[0]
    if family in ("chebyshev", "legendre", "hermite", "laguerre", "wilkinson"):
        return degree
    if family == "mignotte" and degree >= 3 and sizes[1] >= 2:
        # With a >= 3, x^d - 2(ax - 1)^2 has the signs -, +, -, + at 0, 1/a, 1 and infinity.
        # Descartes' rule allows no fourth positive root, and gives a negative one if d is even.
        return 3 if degree % 2 else 4
    return None
