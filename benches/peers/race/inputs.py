"""Input files: generated from a seed on first use, and kept under target/peers/inputs."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from random import Random

import flint  # type: ignore[import-not-found, unused-ignore]

from . import WORK, RaceError, extension, families, progress, write_whole
from .cases import Case
from .families import Poly, X

SHIFT = 3 * X + 1

# (most degree, most bits, batch). One small input timed over and over would be learnt by the
# branch predictor, and would say little about its family.
BATCHES = [(20, 256, 1000), (128, 1024, 32)]
# The families whose small members are quick enough to be timed in batches.
BATCHED = ("random", "kostlan", "weyl", "realrooted", "discriminant")
# A batch takes consecutive seeds of the generator, so the race's own seeds start this far apart.
SEED_SPACING = 1 << 20
# The paper averages its random family over ten problems.
EXTENSION_BATCH = 10
# A random polynomial of higher degree than this is square-free all but surely, and slow to test.
MOST_TESTED_DEGREE = 1000

Line = Sequence[int | flint.fmpz]


@dataclass(frozen=True)
class Input:
    path: Path
    # How many of the file's problems to solve.
    batch: int


def _cached(name: str, problems: Callable[[], Iterable[list[Line]]]) -> Input:
    path = WORK / "inputs" / f"{name}.txt"
    if not path.exists():
        progress(f"generating {path.name}")
        try:
            batch = list(problems())
        except RaceError as error:
            raise RaceError(f"{name}: {error}") from error
        lines = (" ".join(map(str, [len(line), *line])) for problem in batch for line in problem)
        write_whole(path, "\n".join([str(len(batch)), *lines, ""]))
    with path.open() as file:
        return Input(path, int(file.readline()))


def _read(source: Input) -> list[Poly]:
    lines = source.path.read_text().splitlines()[1:]
    return [Poly([flint.fmpz(token) for token in line.split()[1:]]) for line in lines]


def _draw(case: Case, seed: int, count: int) -> list[Poly]:
    """Square-free members of a seeded family, since the peers' calls take no other."""
    polys: list[Poly] = []
    seed *= SEED_SPACING
    while missing := count - len(polys):
        for poly in families.members(case.name, seed, missing):
            if poly.degree() > MOST_TESTED_DEGREE or poly.gcd(poly.derivative()).degree() == 0:
                polys.append(poly)
        seed += missing
    return polys


def _generate(case: Case, seed: int) -> list[Poly]:
    if not families.table()[case.family].seeded:
        return families.members(case.name)
    (first,) = _draw(case, seed, 1)
    fitting = (n for d, bits, n in BATCHES if first.degree() <= d and first.height_bits() <= bits)
    batch = next(fitting, 1) if case.family in BATCHED else 1
    return _draw(case, seed, batch) if batch > 1 else [first]


def of_polys(name: str, polys: Callable[[], Iterable[Poly]]) -> Input:
    return _cached(name, lambda: ([poly.coeffs()] for poly in polys()))


def integer(case: Case, seed: int, shift: bool) -> Input:
    name = f"{case.name}.seed{seed}" if families.table()[case.family].seeded else case.name
    plain = of_polys(name, lambda: _generate(case, seed))
    if not shift:
        return plain
    return of_polys(f"{name}.shift", lambda: (poly(SHIFT) for poly in _read(plain)))


def without_planted_roots(source: Input) -> Input:
    factor = families.planted_factor()
    return of_polys(f"{source.path.stem}.cofactor", lambda: (p // factor for p in _read(source)))


def _extension_name(case: Case, seed: int, shift: bool) -> str:
    return f"alpha-{case.name}" + f".seed{seed}" * (case.family == "random") + ".shift" * shift


@cache
def _extension_problems(case: Case, seed: int, shift: bool) -> list[extension.Problem]:
    n, m = case.sizes
    if m < 2:
        raise RaceError("alpha must have degree 2 or more")
    rng = Random(f"{case.name}/{seed}")
    batch = EXTENSION_BATCH if case.family == "random" else 1
    problems = [extension.FAMILIES[case.family](rng, n, m) for _ in range(batch)]
    return [problem.shifted(SHIFT) for problem in problems] if shift else problems


def _extension_lines(problem: extension.Problem) -> list[Line]:
    coefficients = [row[j] for row in problem.rows for j in range(problem.defining.degree())]
    return [problem.defining.coeffs(), problem.interval, coefficients]


def exact_extension(case: Case, seed: int, shift: bool) -> Input:
    return _cached(
        _extension_name(case, seed, shift),
        lambda: map(_extension_lines, _extension_problems(case, seed, shift)),
    )


def rounded_extension(case: Case, seed: int, shift: bool) -> Input:
    return of_polys(
        f"{_extension_name(case, seed, shift)}.rounded{case.bits}",
        lambda: (problem.rounded(case.bits) for problem in _extension_problems(case, seed, shift)),
    )
