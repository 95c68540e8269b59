"""The families of integer polynomials: those of `rootiso generate`, and the race's own."""

import json
import subprocess
from dataclasses import dataclass
from functools import cache
from math import prod
from random import Random

import flint  # type: ignore[import-not-found, unused-ignore]

from . import PROJECT, RaceError, degenerate, katsura
from .polynomials import Poly, X

COMMAND = PROJECT / "target" / "release" / "rootiso"

# Numerator and denominator of each root that `planted` adds: where random roots crowd, on both
# sides of 1 and -1, and a pair 2^-80 apart.
PLANTED_ROOTS = [
    *((sign * (q + side), q) for q in (1009, 100_003) for sign in (1, -1) for side in (1, -1)),
    (1, 3),
    (2**80 + 3, 3 * 2**80),
]
PLANTED_BITS = 64


@dataclass(frozen=True)
class Family:
    sizes: int
    seeded: bool
    # Whether its members are meant to have repeated roots.
    repeated: bool = False


def _generate(*arguments: str) -> list[str]:
    if not COMMAND.exists():
        raise RaceError(f"{COMMAND} is missing: run cargo build --release")
    done = subprocess.run([COMMAND, "generate", *arguments], capture_output=True, text=True)
    if done.returncode:
        raise RaceError(done.stderr.strip().removeprefix("error: "))
    return done.stdout.splitlines()


@cache
def table() -> dict[str, Family]:
    lines = _generate("--list")
    rows = (line.split() for line in lines[: lines.index("")])
    listed = {row[0].split("-")[0]: Family(row[0].count("-"), row[1] == "seeded") for row in rows}
    for name, recipe in degenerate.RECIPES.items():
        listed[name] = Family(recipe.sizes, recipe.seeded, recipe.repeated)
    return listed | {"katsura": Family(1, seeded=False), "planted": Family(1, seeded=True)}


def planted_factor() -> Poly:
    return prod((q * X - p for p, q in PLANTED_ROOTS), start=Poly([1]))


def members(name: str, seed: int = 0, count: int = 1) -> list[Poly]:
    """The polynomials of a case, from consecutive seeds."""
    family, _, size = name.partition("-")
    if family == "katsura":
        return [Poly(katsura.eliminant(int(size)))]
    if family == "planted":
        return [p * planted_factor() for p in members(f"random-{size}-{PLANTED_BITS}", seed, count)]
    if recipe := degenerate.RECIPES.get(family):
        sizes = [int(part) for part in size.split("-")]
        return [recipe.make(Random(f"{name}/{seed + i}"), *sizes) for i in range(count)]
    lines = _generate(name, "--json", f"--seed={seed % 2**64}", f"--samples={count}")
    return [Poly([flint.fmpz(a) for a in json.loads(line)["coefficients"]]) for line in lines]


def known_roots(family: str, sizes: list[int]) -> int | None:
    """The number of real roots, where theory gives it. This holds over Q(alpha) too."""
    degree = sizes[0]
    if family in (
        "chebyshev",
        "legendre",
        "hermite",
        "laguerre",
        "wilkinson",
        "harmonic",
        "nested",
    ):
        return degree
    if family == "mignotte" and degree >= 3 and sizes[1] >= 2:
        # With a >= 3, x^d - 2(ax - 1)^2 has the signs -, +, -, + at 0, 1/a, 1 and infinity.
        # Descartes' rule allows no fourth positive root, and gives a negative one if d is even.
        return 3 if degree % 2 else 4
    return None
