"""The cases of each table with their targets, and the choice among them."""

import re
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase

from . import RaceError, curves, extension, families
from .jobs import DOUBLE_BITS
from .polynomials import CHANGE


@dataclass(frozen=True)
class Case:
    name: str
    # The least ratio of the fastest peer's time to rootiso's.
    target: int | None = None
    # The precision to refine to; over Q(alpha), that of the coefficients that the peers get.
    bits: int = 0
    # A key of jobs.JOBS.
    job: str = "isolate"

    @property
    def base(self) -> str:
        """The name without its changes."""
        return re.split("[@+]", self.name)[0]

    @property
    def changes(self) -> list[str]:
        return CHANGE.findall(self.name)

    @property
    def family(self) -> str:
        return self.base.split("-")[0]

    @property
    def sizes(self) -> list[int]:
        return [int(size) for size in self.base.split("-")[1:]]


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
DEGENERATE = [
    Case("squares-6-8", 3),
    Case("squares-12-16", 3),
    Case("powers-3-4", 3),
    Case("powers-20-8", 3),
    Case("singular-4-6", 5),
    Case("singular-6-8", 5),
    Case("singular-20-16", 10),
    Case("pairs-8-30", 10),
    Case("mignotte-8-16", 20),
    Case("wilkinson-20", 3),
    Case("shifted-100-32", 20),
    Case("shifted-1000-32", 50),
    Case("truncexp-1001", 20),
]
DIGITS = [
    Case(name, target, bits, "refine")
    for name, target, bits in [
        ("random-3-16", 10, DOUBLE_BITS),
        ("random-10-16", 10, DOUBLE_BITS),
        ("random-10-16", 5, 256),
        ("charpoly-10-8", 20, DOUBLE_BITS),
        ("random-20-64", 20, DOUBLE_BITS),
        ("random-100-64", 50, DOUBLE_BITS),
        ("discriminant-10-16", 20, DOUBLE_BITS),
        ("chebyshev-100", 15, DOUBLE_BITS),
        ("charpoly-200-8", 100, DOUBLE_BITS),
        ("legendre-500", 50, DOUBLE_BITS),
        ("wilkinson-100@50", 3, DOUBLE_BITS),
        ("chebyshev-100@25", 3, DOUBLE_BITS),
        ("wilkinson-200@11", 3, DOUBLE_BITS),
        ("random-20-32@1000", 1, DOUBLE_BITS),
        ("wilkinson-1000", 2, DOUBLE_BITS),
        ("harmonic-500", 10, DOUBLE_BITS),
        ("nested-40-50", 10, DOUBLE_BITS),
        ("annuity-2000", 20, DOUBLE_BITS),
    ]
]
ARRAY = [
    Case(name, target, job="array")
    for name, target in [
        ("random-2-16", None),
        ("random-3-16", 50),
        ("random-5-16", None),
        ("random-10-16", 25),
        ("realrooted-5-8", None),
        ("charpoly-8-4", None),
        ("random-20-16", None),
    ]
]
HARD = [
    Case("radical-200@101", 1),
    Case("radical-200@101", 1, DOUBLE_BITS, "refine"),
    Case("neighbours-20@1000", 1, job="complex"),
    *(Case(f"chebyshev-{degree}", 1) for degree in (2000, 3200, 4000)),
    *(Case(f"legendre-{degree}", 1) for degree in (1500, 2300)),
    *(Case(f"dense-{degree}-256", job="fibres") for degree in (5, 6, 7)),
    Case("chebyshev-300+content", 1, job="rationals"),
    Case("harmonic-600", 1, job="rationals"),
    *(Case(f"gaussian-3-{bits}", job="gaussian") for bits in (8000, 32000)),
    Case("annuity-3650", 1),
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
    Case(name, target, bits, "complex")
    for name, target, bits in [
        ("random-5-16", 10, 0),
        ("random-20-16", 20, 0),
        ("random-1000-32", 10, 0),
        ("random-4000-32", 30, 0),
        ("random-10000-32", 200, 0),
        ("kostlan-1000", 5, 0),
        ("mandelbrot-511", 2, 0),
        ("wilkinson-40@50", 5, 0),
        ("pairs-4-64@500", 5, 0),
        ("random-1-8@100", 1, 33_220),
        ("chebyshev-200", 100, 0),
        ("wilkinson-200", 100, 0),
        ("truncexp-400", 20, 0),
        ("shifted-400-32", 20, 0),
        ("pairs-400-64", 30, 0),
    ]
]
PROJECTION = [
    Case("resultant-2-10"),
    Case("resultant-2-20", 30),
    Case("resultant-3-5"),
    Case("resultant-3-8", 10),
    Case("resultant-4-4", 1),
    *(
        Case(f"{family}-{variables}-{degree}", 1)
        for family in ("gcd", "squarefree")
        for variables, degree in [(2, 3), (2, 20), (3, 8), (5, 3), (8, 2)]
    ),
    *(
        Case(f"{family}-{variables}-{terms}", 1)
        for family in ("sparsegcd", "sparsesquarefree")
        for variables, terms in [(2, 5), (4, 20), (8, 5), (8, 40)]
    ),
]
FACTOR = [
    *(Case(name, 1) for name in ("product-10-40", "swinnerton-7", "unity-1260")),
    *(Case(name) for name in ("product-3-5", "product-1-200", "swinnerton-5", "unity-60")),
]
NUMBERS = [
    Case("sumproduct-16", 3),
    Case("squareroots-7", 3),
    Case("shanks", 1),
    Case("binomial-4", 1),
    *(Case(name) for name in ("sumproduct-4", "binomial-2", "binomial-8", "squareroots-4")),
    *(Case(f"signgeneric-{sizes}") for sizes in ("1-10", "2-2", "4-3")),
    Case("rootsgeneric-1-10"),
    *(Case(f"rootsgeneric-{sizes}", 1000) for sizes in ("2-2", "2-4", "4-2", "3-6")),
    *(
        Case(f"{job}degenerate-{sizes}", 10 if sizes != "2-4" else None)
        for sizes in ("2-4", "2-10", "3-8", "4-4")
        for job in ("sign", "roots")
    ),
]
CURVES = [
    *(Case(name, 3) for name in ("circle", "hyperbola", "cusp", "folium", "lemniscate")),
    *(Case(name, 3) for name in ("quadrifolium", "astroid", "trott")),
    Case("dense-6-256", 10),
    Case("dense-10-10", 50),
    Case("dense-20-10", 100),
    Case("conics-6-6", 50),
    Case("shadow-4-4-6", 30),
    Case("translate-12-10", 50),
    Case("chebyshev-13-12", 100),
    *(Case(name, 30) for name in ("cusps-12-4", "asymptotes-6-6", "nearconics-4-100")),
    *(Case(name) for name in ("crossing-10-16", "mirror-12-10", "tripoint-10-16")),
    *(Case(name, 20) for name in ("pair-20-10", "grid-12")),
    *(Case(name, 10) for name in ("tangent-12-10", "criticalconics-6-6")),
    *(Case(name, 10) for name in ("many-50-2-10", "many-20-4-10", "circles-6", "pencil-12-3")),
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
    "degenerate": DEGENERATE,
    "digits": DIGITS,
    "array": ARRAY,
    "refine": REFINE,
    "extension": EXTENSION,
    "growth": [Case(f"random-{10**power}-64") for power in (4, 5, 6)],
    "planted": [Case("planted-50000")],
    "complex": COMPLEX,
    "complex-growth": [Case(f"random-{10**power}-32") for power in (3, 4, 5, 6)],
    "hard": HARD,
    "projection": PROJECTION,
    "factor": FACTOR,
    "numbers": NUMBERS,
    "curves": CURVES,
    "paper": PAPER,
}

# The tables whose families are only those that they list.
EXACT = ("projection", "factor", "numbers", "curves")
# The tables in which a case is looked for when none is named.
SEARCHED = ["real", "degenerate", "extension", "growth", "planted", "hard", *EXACT]

# What ten times the degree may cost, at most.
TIME_GROWTH = 15
MEMORY_GROWTH = 12

# For a case that the refinement table does not list: a thousand decimal digits.
REFINE_BITS = 3322


def _is_valid(table: str, name: str) -> bool:
    case = Case(name)
    family, *sizes = case.base.split("-")
    if case.base + "".join(case.changes) != name:
        return False
    if not all(size.isdecimal() and int(size) > 0 for size in sizes):
        return False
    if table in EXACT:
        shapes = {(listed.family, len(listed.sizes)) for listed in TABLES[table]}
        return (family, len(sizes)) in shapes and not case.changes
    if table in ("extension", "paper"):
        return family in extension.FAMILIES and len(sizes) == 2 and not case.changes
    if table == "hard" and family in (*curves.FAMILIES, "gaussian"):
        return len(sizes) == 2 and not case.changes
    if table == "planted" and family != "planted":
        return False
    return family in families.table() and len(sizes) == families.table()[family].sizes


def _unlisted(table: str, name: str) -> Case:
    case = Case(name)
    if table == "refine":
        return replace(case, bits=REFINE_BITS)
    if table == "digits":
        return replace(case, bits=DOUBLE_BITS, job="refine")
    if table in ("array", "complex"):
        return replace(case, job=table)
    if case.family in curves.FAMILIES:
        return replace(case, job="fibres")
    if case.family == "gaussian":
        return replace(case, job="gaussian")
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
        found = _find(pattern, tables or SEARCHED)
        if not found:
            raise RaceError(
                f"no case matches {pattern}; rootiso generate --list gives the families"
            )
        for table in list(found)[: None if tables else 1]:
            cases = chosen.setdefault(table, [])
            cases += [case for case in found[table] if case not in cases]
    return chosen
