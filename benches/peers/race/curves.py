"""Plane curves, whose fibres are solved above the real roots of their discriminants.

A case `family-d-b` has a total degree of about d, and is made of random curves with b bits.
"""

from collections.abc import Callable
from random import Random

from .polynomials import PLANE, Curve, random_curve

X, Y = PLANE.gens()


def crossing(rng: Random, degree: int, bits: int) -> Curve:
    """Two curves that cross in nodes."""
    return random_curve(rng, degree // 2, bits) * random_curve(rng, (degree + 1) // 2, bits)


def translate(rng: Random, degree: int, bits: int) -> Curve:
    """A curve and a copy above it, so that every fold comes twice in its fibre."""
    curve = random_curve(rng, degree // 2, bits)
    return curve * curve.compose(X, Y + 1)


def mirror(rng: Random, degree: int, bits: int) -> Curve:
    """A curve in x and y^2."""
    return random_curve(rng, degree // 2, bits).compose(X, Y**2)


def cusps(rng: Random, degree: int, bits: int) -> Curve:
    return random_curve(rng, degree // 2, bits) ** 2 - random_curve(rng, degree // 3, bits) ** 3


def tripoint(rng: Random, degree: int, bits: int) -> Curve:
    """An irreducible curve with a triple point at the origin."""
    return random_curve(rng, max(degree, 3), bits, lowest=3)


FAMILIES: dict[str, Callable[[Random, int, int], Curve]] = {
    "dense": random_curve,
    "crossing": crossing,
    "translate": translate,
    "mirror": mirror,
    "cusps": cusps,
    "tripoint": tripoint,
}
