"""Input files: generated from a seed on first use, and kept under target/peers/inputs."""

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from random import Random

import flint  # type: ignore[import-not-found, unused-ignore]

from . import (
    WORK,
    RaceError,
    curves,
    degenerate,
    extension,
    families,
    polynomials,
    progress,
    write_whole,
)
from .cases import Case
from .polynomials import SHIFT, Poly

# (most degree, most bits, batch). One small input timed over and over would be learnt by the
# branch predictor, and would say little about its family.
BATCHES = [(20, 256, 1000), (128, 1024, 32)]
# The families whose small members are quick enough to be timed in batches.
BATCHED = (
    *("random", "kostlan", "weyl", "realrooted", "discriminant", "pairs"),
    *("squares", "powers", "singular", "charpoly", "shifted"),
)
# A batch takes consecutive seeds of the generator, so the race's own seeds start this far apart.
SEED_SPACING = 1 << 20
# The paper averages its random family over ten problems.
EXTENSION_BATCH = 10
MOST_BATCHED_CURVE = 6
# A random polynomial of higher degree than this is square-free all but surely, and slow to test.
MOST_TESTED_DEGREE = 1000

Line = Sequence[int | flint.fmpz]


@dataclass(frozen=True)
class Input:
    path: Path
    # How many of the file's problems to solve.
    batch: int


@dataclass(frozen=True)
class Split:
    """The square-free factors of an input's polynomials, each as a problem of its own."""

    factors: Input
    # For each factor, the position of its polynomial and its multiplicity there.
    owners: list[tuple[int, int]]
    # For each polynomial, the number of distinct complex roots.
    distinct: list[int]

    @property
    def has_repeated_roots(self) -> bool:
        return any(multiplicity > 1 for _, multiplicity in self.owners)


# Where the inputs go: the last of these.
_folders = [WORK / "inputs"]


@contextmanager
def kept_in(folder: Path) -> Iterator[None]:
    """Puts the inputs that are made meanwhile into another folder, without a word on each."""
    _folders.append(folder)
    try:
        yield
    finally:
        _folders.pop()


def cached(name: str, problems: Callable[[], Iterable[list[Line]]]) -> Input:
    path = _folders[-1] / f"{name}.txt"
    if not path.exists():
        if len(_folders) == 1:
            progress(f"generating {path.name}")
        try:
            batch = list(problems())
        except RaceError as error:
            raise RaceError(f"{name}: {error}") from error
        lines = (" ".join(map(str, [len(line), *line])) for problem in batch for line in problem)
        write_whole(path, "\n".join([str(len(batch)), *lines, ""]))
    with path.open() as file:
        return Input(path, int(file.readline()))


def read(source: Input) -> list[Poly]:
    lines = source.path.read_text().splitlines()[1 : source.batch + 1]
    return [Poly([flint.fmpz(token) for token in line.split()[1:]]) for line in lines]


def _draw(case: Case, seed: int, count: int) -> list[Poly]:
    """Square-free members of a seeded family, unless it is meant to have repeated roots."""
    if families.table()[case.family].repeated:
        return families.members(case.base, seed * SEED_SPACING, count)
    polys: list[Poly] = []
    seed *= SEED_SPACING
    while missing := count - len(polys):
        for poly in families.members(case.base, seed, missing):
            if poly.degree() > MOST_TESTED_DEGREE or poly.gcd(poly.derivative()).degree() == 0:
                polys.append(poly)
        seed += missing
    return polys


def _generate(case: Case, seed: int, most: int | None) -> list[Poly]:
    if not families.table()[case.family].seeded:
        return [polynomials.changed(families.members(case.base)[0], case.changes)]
    first = polynomials.changed(_draw(case, seed, 1)[0], case.changes)
    fitting = (n for d, bits, n in BATCHES if first.degree() <= d and first.height_bits() <= bits)
    batch = next(fitting, 1) if case.family in BATCHED else 1
    if batch == 1:
        return [first]
    drawn = _draw(case, seed, min(batch, most or batch))
    return [polynomials.changed(poly, case.changes) for poly in drawn]


def of_polys(name: str, polys: Callable[[], Iterable[Poly]]) -> Input:
    return cached(name, lambda: ([poly.coeffs()] for poly in polys()))


def integer(case: Case, seed: int, shift: bool, most: int | None = None) -> Input:
    """The case's polynomials, with no more than `most` of them in a batch."""
    name = f"{case.name}.seed{seed}" if families.table()[case.family].seeded else case.name
    plain = of_polys(name + f".most{most}" * bool(most), lambda: _generate(case, seed, most))
    if not shift:
        return plain
    return of_polys(f"{plain.path.stem}.shift", lambda: (poly(SHIFT) for poly in read(plain)))


def split(source: Input) -> Split:
    name = f"{source.path.stem}.factors{source.batch}"
    index = source.path.with_name(f"{name}.json")
    if not index.exists():
        found = [
            (problem, factor, multiplicity)
            for problem, poly in enumerate(read(source))
            for factor, multiplicity in poly.factor_squarefree()[1]
        ]
        of_polys(name, lambda: (factor for _, factor, _ in found))
        write_whole(index, json.dumps([(p, f.degree(), m) for p, f, m in found]))
    listed = json.loads(index.read_text())
    distinct = [0] * source.batch
    for problem, degree, _ in listed:
        distinct[problem] += degree
    factors = Input(source.path.with_name(f"{name}.txt"), len(listed))
    return Split(
        factors, [(problem, multiplicity) for problem, _, multiplicity in listed], distinct
    )


def _gaussian_lines(case: Case, seed: int) -> list[Line]:
    parts = degenerate.gaussian(Random(f"{case.name}/{seed}"), *case.sizes)
    return [[part[k] for k in range(case.sizes[0] + 1)] for part in parts]


def _curves(case: Case, seed: int, most: int) -> list[polynomials.Curve]:
    """The number of fibres varies most among curves of low degree, so those may come in batches."""
    rng, count = Random(f"{case.name}/{seed}"), most if case.sizes[0] <= MOST_BATCHED_CURVE else 1
    return [curves.FAMILIES[case.family](rng, *case.sizes) for _ in range(count)]


def _fibre_lines(curve: polynomials.Curve) -> list[Line]:
    rows, below = polynomials.rows(curve), polynomials.discriminant(curve)
    if below.is_zero():
        raise RaceError("the curve has a repeated factor")
    width = max(len(row) for row in rows)
    return [below.coeffs(), [len(rows), width], [row[j] for row in rows for j in range(width)]]


def for_job(case: Case, seed: int, shift: bool = False, most: int | None = None) -> Input:
    """The input of the case's job. For the job "alpha", it is that of the peers."""
    if case.job == "gaussian":
        return cached(f"{case.name}.seed{seed}", lambda: [_gaussian_lines(case, seed)])
    if case.job == "fibres":
        name = f"curve-{case.name}.seed{seed}" + f".most{most}" * bool(most)
        return cached(name, lambda: map(_fibre_lines, _curves(case, seed, most or 1)))
    return integer(case, seed, shift, most)


def without_planted_roots(source: Input) -> Input:
    factor = families.planted_factor()
    return of_polys(f"{source.path.stem}.cofactor", lambda: (p // factor for p in read(source)))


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


def scaled_by_alpha(source: Input) -> Input:
    whole = cached(
        f"alpha-{source.path.stem}.scaled{source.batch}",
        lambda: (_extension_lines(extension.scaled_by_alpha(p)) for p in read(source)),
    )
    return replace(whole, batch=source.batch)


def exact_extension(case: Case, seed: int, shift: bool) -> Input:
    return cached(
        _extension_name(case, seed, shift),
        lambda: map(_extension_lines, _extension_problems(case, seed, shift)),
    )


def rounded_extension(case: Case, seed: int, shift: bool) -> Input:
    return of_polys(
        f"{_extension_name(case, seed, shift)}.rounded{case.bits}",
        lambda: (problem.rounded(case.bits) for problem in _extension_problems(case, seed, shift)),
    )
