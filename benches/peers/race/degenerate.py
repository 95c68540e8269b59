"""Families with repeated roots, structure or cancellation. README.md has a table of them."""

from collections.abc import Callable
from dataclasses import dataclass
from random import Random

import flint  # type: ignore[import-not-found, unused-ignore]

from .polynomials import SHIFT, Poly, X, discriminant, product, random_curve, random_poly, uniform

LOAN = 185_000
PAYMENT = 60


@dataclass(frozen=True)
class Recipe:
    # Takes a generator of random numbers, and then the sizes in the case's name.
    make: Callable[..., Poly]
    sizes: int
    seeded: bool = False
    repeated: bool = False


def squares(rng: Random, degree: int, bits: int) -> Poly:
    third = degree // 3
    return random_poly(rng, third, bits) ** 2 * random_poly(rng, degree - 2 * third, bits)


def powers(rng: Random, count: int, bits: int) -> Poly:
    return product([random_poly(rng, 2, bits) ** k for k in range(1, count + 1)])


def singular(rng: Random, degree: int, bits: int) -> Poly:
    half = degree // 2
    return discriminant(random_curve(rng, half, bits) * random_curve(rng, degree - half, bits))


def charpoly(rng: Random, size: int, bits: int) -> Poly:
    lower = [[uniform(rng, bits) for _ in range(i + 1)] for i in range(size)]
    entries = [[lower[max(i, j)][min(i, j)] for j in range(size)] for i in range(size)]
    return flint.fmpz_mat(entries).charpoly()


def shifted(rng: Random, degree: int, bits: int) -> Poly:
    return random_poly(rng, degree, bits)(SHIFT)


def truncexp(_: Random, degree: int) -> Poly:
    descending = [flint.fmpz(1)]
    for k in range(degree, 0, -1):
        descending.append(descending[-1] * k)
    return Poly(descending[::-1])


def harmonic(_: Random, degree: int) -> Poly:
    return product([k * X - 1 for k in range(1, degree + 1)])


def nested(_: Random, degree: int, bits: int) -> Poly:
    return product([((3 * X - 1) * (1 << bits * k)) - 3 for k in range(1, degree + 1)])


def annuity(_: Random, periods: int) -> Poly:
    growth = (1 + X) ** periods
    return LOAN * X * growth - PAYMENT * (growth - 1)


def radical(_: Random, degree: int) -> Poly:
    return (X - 1) ** degree - 2


def neighbours(_: Random, digits: int) -> Poly:
    root = flint.fmpz(10) ** digits
    return (X - root) * (X - root - 1)


def gaussian(rng: Random, degree: int, bits: int) -> tuple[Poly, Poly]:
    """The real and imaginary parts of u^2 v, where u has a third of the degree."""
    third = degree // 3
    a, b = (random_poly(rng, third, bits) for _ in range(2))
    c, d = (random_poly(rng, degree - 2 * third, bits) for _ in range(2))
    real, imaginary = a * a - b * b, 2 * a * b
    return real * c - imaginary * d, real * d + imaginary * c


RECIPES = {
    "squares": Recipe(squares, 2, seeded=True, repeated=True),
    "powers": Recipe(powers, 2, seeded=True, repeated=True),
    "singular": Recipe(singular, 2, seeded=True, repeated=True),
    "charpoly": Recipe(charpoly, 2, seeded=True),
    "shifted": Recipe(shifted, 2, seeded=True),
    "truncexp": Recipe(truncexp, 1),
    "harmonic": Recipe(harmonic, 1),
    "nested": Recipe(nested, 2),
    "annuity": Recipe(annuity, 1),
    "radical": Recipe(radical, 1),
    "neighbours": Recipe(neighbours, 1),
}
