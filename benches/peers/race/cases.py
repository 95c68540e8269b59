"""The cases of each table with their targets, and the choice among them."""

from dataclasses import dataclass, replace
from fnmatch import fnmatchcase

from . import RaceError, extension, families


@dataclass(frozen=True)
class Case:
    name: str
    # The least ratio of the fastest peer's time to rootiso's.
    target: int | None = None
    # The precision to refine to; over Q(alpha), that of the coefficients that the peers get.
    bits: int = 0

    @property
    def family(self) -> str:
        return self.name.split("-")[0]

    @property
    def sizes(self) -> list[int]:
        return [int(size) for size in self.name.split("-")[1:]]


REAL = [
    Case("random-3-16", 3),
    Case("random-10-16", 5),
    Case("random-20-64", 10),
    Case("realrooted-5-10", 5),
    Case("realrooted-12-10", 10),
    Case("random-100-64", 25),
    Case("random-1000-64", 500),
    Case("random-10000-64", 5000),
    Case("random-500-10000", 200),
    Case("kostlan-1000", 200),
    Case("weyl-1000", 100),
    Case("chebyshev-100", 20),
    Case("chebyshev-500", 100),
    Case("legendre-500", 100),
    Case("hermite-500", 100),
    Case("laguerre-500", 100),
    Case("realrooted-300-30", 100),
    Case("wilkinson-500", 3),
    Case("bernoulli-500", 50),
    Case("mandelbrot-511", 50),
    Case("mignotte-64-16", 500),
    Case("mignotte-512-32", 1000),
    Case("triple-128-16", 1000),
    Case("hidden-128-16", 500),
    Case("pairs-256-256", 500),
    Case("discriminant-10-16", 10),
    Case("discriminant-30-32", 30),
    Case("katsura-10", 50),
]
REFINE = [
    Case("random-100-64", 2, bits=100_000),
    Case("chebyshev-100", 2, bits=3322),
    Case("laguerre-200", 3, bits=3322),
    Case("discriminant-10-16", 2, bits=33_220),
]
EXTENSION = [
    Case("random-200-20", 5, bits=64),
    Case("laguerre-200-20", 10, bits=512),
    Case("wilkinson-200-20", 10, bits=2048),
    Case("mignotte-100-10", 50, bits=2048),
    Case("mignotte-200-20", 500, bits=8192),
]
COMPLEX = [
    Case("random-1000-32", 10),
    Case("random-4000-32", 30),
    Case("random-10000-32", 200),
    Case("kostlan-1000", 5),
    Case("mandelbrot-511", 2),
    Case("wilkinson-200", 2),
]
PAPER = [
    Case(f"{family}-{n}-{m}")
    for family in extension.FAMILIES
    for n in (10, 20, 50, 100, 200)
    for m in (2, 3, 5, 10, 20)
    if (family, m) != ("mignotte", 2)
]
TABLES = {
    "real": REAL,
    "refine": REFINE,
    "extension": EXTENSION,
    "growth": [Case(f"random-{10**power}-64") for power in (4, 5, 6)],
    "planted": [Case("planted-50000")],
    "complex": COMPLEX,
    "complex-growth": [Case(f"random-{10**power}-32") for power in (3, 4, 5, 6)],
    "paper": PAPER,
}

# What ten times the degree may cost, at most.
TIME_GROWTH = 15
MEMORY_GROWTH = 12

# For a case that the refinement table does not list: a thousand decimal digits.
REFINE_BITS = 3322


def _is_valid(table: str, name: str) -> bool:
    family, *sizes = name.split("-")
    if not all(size.isdecimal() and int(size) > 0 for size in sizes):
        return False
    if table in ("extension", "paper"):
        return family in extension.FAMILIES and len(sizes) == 2
    if table == "planted" and family != "planted":
        return False
    return family in families.table() and len(sizes) == families.table()[family].sizes


def _unlisted(table: str, name: str) -> Case:
    case = Case(name)
    if table == "refine":
        return replace(case, bits=REFINE_BITS)
    if table == "extension":
        return replace(case, bits=max(c.bits for c in EXTENSION if c.family == case.family))
    return case


def _find(pattern: str, tables: list[str]) -> dict[str, list[Case]]:
    """The pattern's cases by table: first the tables that list it, then those that can make it."""
    listed = {t: [case for case in TABLES[t] if fnmatchcase(case.name, pattern)] for t in tables}
    found = {table: cases for table, cases in listed.items() if cases}
    for table in tables:
        if table not in found and _is_valid(table, pattern):
            found[table] = [_unlisted(table, pattern)]
    return found


def select(patterns: list[str], tables: list[str]) -> dict[str, list[Case]]:
    """The cases to run in each table. With no table named, a pattern goes to one table only."""
    if not patterns:
        return {t: TABLES[t] for t in tables or TABLES if tables or t != "paper"}
    chosen: dict[str, list[Case]] = {}
    for pattern in patterns:
        found = _find(pattern, tables or ["real", "extension", "growth", "planted"])
        if not found:
            raise RaceError(
                f"no case matches {pattern}; rootiso generate --list gives the families"
            )
        for table in list(found)[: None if tables else 1]:
            cases = chosen.setdefault(table, [])
            cases += [case for case in found[table] if case not in cases]
    return chosen
