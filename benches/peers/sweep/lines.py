"""The lines of the sweep. A line is one family, change and job, along a ladder of sizes."""

from collections.abc import Callable
from dataclasses import dataclass
from math import isqrt
from random import Random

from race import curves, families
from race.cases import Case
from race.jobs import JOBS
from race.polynomials import CHANGES

# Each size on a ladder is about this many times the last, give or take JITTER of itself.
DEGREE_STEP = 1.6
BITS_STEP = 2.5
JITTER = 0.12
DEGREES = (2, 6000)
BITS = (4, 8000)
# The seed picks from these the size that stays fixed along a line, and the k of x^k.
FIXED_BITS = (4, 8, 16, 32, 64, 256)
FIXED_DEGREES = (3, 5, 8, 12, 20, 40, 100)
POWERS = (2, 3, 5, 16, 101)
REFINE_BITS = 256
MOST_KATSURA = 8

INFLATED = "power"
UNCHANGED = "none"
ALL_CHANGES = (UNCHANGED, INFLATED, *CHANGES)
# The other jobs have families of their own.
INTEGER_JOBS = [job for job in JOBS if job not in ("gaussian", "fibres")]


def _even(degree: int) -> int:
    return max(4, degree + degree % 2)


def _curve_degree(degree: int) -> int:
    """A curve of degree d has a discriminant of degree d (d - 1)."""
    return isqrt(degree) + 1


# The first size of a name that gives about a certain degree, where that is not the degree itself.
FIRST_SIZE: dict[str, Callable[[int], int]] = {
    **dict.fromkeys(("triple", "hidden", "pairs"), _even),
    **dict.fromkeys(("discriminant", "singular"), _curve_degree),
    # Below degree 4, most of these have no fibre above an irrational number.
    **dict.fromkeys(curves.FAMILIES, lambda degree: max(4, _curve_degree(degree))),
    **dict.fromkeys(("mignotte", "squares", "gaussian"), lambda degree: max(3, degree)),
    "powers": isqrt,
    "mandelbrot": lambda degree: (1 << degree.bit_length()) - 1,
    "katsura": lambda degree: min(degree.bit_length(), MOST_KATSURA),
}


@dataclass(frozen=True)
class Rung:
    case: Case
    # The size that grows along the line, in proportion to the degree or to the bits.
    size: int


@dataclass(frozen=True)
class Line:
    family: str
    change: str
    job: str
    # "degree" or "bits".
    axis: str
    rungs: list[Rung]

    @property
    def key(self) -> str:
        return f"{self.family} {self.change} {self.job} {self.axis}"


def _ladder(rng: Random, ends: tuple[int, int], step: float) -> list[int]:
    sizes, size = [ends[0]], ends[0] * step
    while size <= ends[1]:
        sizes.append(round(size * rng.uniform(1 - JITTER, 1 + JITTER)))
        size *= step
    return sizes


def _line(seed: int, family: str, sizes: int, change: str, job: str, axis: str) -> Line:
    rng = Random(f"{seed} {family} {change} {job} {axis}")
    suffix = {UNCHANGED: "", INFLATED: f"@{rng.choice(POWERS)}"}.get(change, f"+{change}")
    first = FIRST_SIZE.get(family, int)
    if axis == "bits":
        degree = first(rng.choice(FIXED_DEGREES))
        steps = [([degree, bits][-sizes:], bits) for bits in _ladder(rng, BITS, BITS_STEP)]
    else:
        bits = rng.choice(FIXED_BITS)
        steps = [([first(d), bits][:sizes], d) for d in _ladder(rng, DEGREES, DEGREE_STEP)]
    # Neighbouring degrees may give one name, which then stands for the greatest of them.
    named = {"-".join([family, *map(str, numbers)]) + suffix: size for numbers, size in steps}
    precision = REFINE_BITS if job == "refine" else 0
    rungs = [Rung(Case(name, bits=precision, job=job), size) for name, size in named.items()]
    return Line(family, change, job, axis, rungs)


def _axes(family: str, sizes: int) -> list[str]:
    if family == "neighbours":
        return ["bits"]
    return ["degree", "bits"][:sizes]


def all_lines(seed: int) -> list[Line]:
    """Every line, in an order in which the jobs take turns and all else is up to the seed."""
    crossed = [
        (family, known.sizes, change, job)
        for family, known in families.table().items()
        for change in ALL_CHANGES
        for job in INTEGER_JOBS
    ]
    crossed += [(family, 2, UNCHANGED, "fibres") for family in curves.FAMILIES]
    crossed.append(("gaussian", 2, UNCHANGED, "gaussian"))
    lines = [_line(seed, *parts, axis) for parts in crossed for axis in _axes(*parts[:2])]
    Random(seed).shuffle(lines)
    taken = dict.fromkeys(JOBS, 0)

    def turn(line: Line) -> int:
        taken[line.job] += 1
        return taken[line.job]

    return sorted(lines, key=turn)
