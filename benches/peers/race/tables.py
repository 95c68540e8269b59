"""Runs each table, printing its rows as they are measured."""

from collections.abc import Callable
from dataclasses import replace
from itertools import groupby
from math import log10

from . import algebra, array, families, inputs, install, numbers, plane, report, trial
from .cases import MEMORY_GROWTH, TIME_GROWTH, Case
from .contest import AVX2, REFEREES, Race
from .inputs import Input
from .jobs import DOUBLE_BITS, JOBS
from .measure import Result

# Refinement is slow enough for a few members of a batch to do.
REFINE_BATCH = 4
# MPSolve takes milliseconds to start on each polynomial.
COMPLEX_BATCH = 100
PAPER_METHODS = ["anewdsc", "norm"]


def _methods(race: Race) -> list[str]:
    return race.settings.methods or ["auto"]


def _entrants(race: Race) -> list[str]:
    """The methods that meet the peers. With AVX-512, the default also runs without it."""
    narrower = not race.settings.methods and report.widest_vectors() == "AVX-512"
    return _methods(race) + [AVX2] * narrower


def _columns(race: Race, peers: list[install.Driver]) -> list[str]:
    ours = [_label(method) for method in _entrants(race) if method != AVX2]
    narrower = ["ratio, AVX2"] * (AVX2 in _entrants(race))
    return ["roots", *(peer.name for peer in peers), *ours, "ratio", "target", "result", *narrower]


def _label(method: str) -> str:
    return "rootiso" if method == "auto" else f"rootiso {method}"


def _theory(case: Case) -> dict[str, list[int]]:
    count = None if case.changes else families.known_roots(case.family, case.sizes)
    return {} if count is None else {"theory": [count]}


def _cells(
    race: Race,
    case: Case,
    theirs: dict[str, Result],
    ours: dict[str, Result],
    judges: list[str],
) -> list[str]:
    referees = {name: r.roots for name, r in theirs.items() if name in judges}
    referees = _theory(case) | referees
    rivals = {name: r.roots for name, r in theirs.items() if name not in judges}
    roots = race.compare(case.name, ours, referees, rivals)
    return _trial_cells(case, trial.Trial(theirs, ours, roots))


def _trial_cells(case: Case, done: trial.Trial) -> list[str]:
    theirs, ours = done.theirs, done.ours
    return [
        report.roots(done.roots),
        *map(report.duration, theirs.values()),
        *(report.duration(result) for method, result in ours.items() if method != AVX2),
        *report.standing(theirs.values(), next(iter(ours.values())), case.target),
        *(report.standing(theirs.values(), ours[AVX2], None)[:1] if AVX2 in ours else []),
    ]


def _integer_cells(
    race: Race, case: Case, peers: list[install.Driver], source: Input, always_split: bool = False
) -> list[str]:
    theirs = trial.run_peers(race, case, source, peers, always_split)
    return _trial_cells(case, trial.run_rootiso(race, case, source, theirs, _entrants(race)))


def _bits(case: Case) -> str:
    return f"{case.bits:,}" if case.bits else "-"


def real(race: Race, cases: list[Case]) -> None:
    peers = race.peers(["FLINT", "msolve", "PARI"])
    report.print_head("Real roots of integer polynomials", ["case", *_columns(race, peers)])
    for case in cases:
        source = inputs.integer(case, race.settings.seed, race.settings.shift)
        report.print_row([case.name, *_integer_cells(race, case, peers, source)])


def degenerate(race: Race, cases: list[Case]) -> None:
    peers = race.peers(["FLINT", "msolve", "PARI"])
    caption = "The peers get the square-free factors, and FLINT's time to find those is added."
    report.print_head("Isolation of degenerate input", ["case", *_columns(race, peers)], caption)
    for case in cases:
        source = inputs.integer(case, race.settings.seed, race.settings.shift)
        report.print_row([case.name, *_integer_cells(race, case, peers, source, always_split=True)])


def digits(race: Race, cases: list[Case]) -> None:
    peers = race.peers(["FLINT", "PARI"])
    caption = (
        'Under "rootiso", the precision is an option of the call that isolates. Under "doubles", '
        "it isolates and then takes every root's double. The target holds for both."
    )
    columns = ["case", "bits", *_columns(race, peers), "doubles", "ratio", "result"]
    report.print_head("Real roots to 53 bits, isolation included", columns, caption)
    for case in cases:
        source = inputs.integer(case, race.settings.seed, race.settings.shift)
        theirs = trial.run_peers(race, case, source, peers)
        cells = _trial_cells(case, trial.run_rootiso(race, case, source, theirs, _entrants(race)))
        if case.bits == DOUBLE_BITS:
            doubles = replace(case, bits=0, job="doubles")
            (ours,) = trial.run_rootiso(
                race, doubles, source, theirs, _methods(race)[:1]
            ).ours.values()
            ratio, _, verdict = report.standing(theirs.values(), ours, case.target)
            cells += [report.duration(ours), ratio, verdict]
        else:
            cells += ["-"] * 3
        report.print_row([case.name, _bits(case), *cells])


def hard(race: Race, cases: list[Case]) -> None:
    columns = [
        "case",
        "job",
        "bits",
        "roots",
        "fastest peer",
        "rootiso",
        "ratio",
        "target",
        "result",
    ]
    report.print_head("Inputs with structure or cancellation, by job", columns)
    for case in cases:
        source = inputs.for_job(case, race.settings.seed, race.settings.shift)
        theirs = trial.run_peers(race, case, source, race.peers(JOBS[case.job].peers))
        done = trial.run_rootiso(race, case, source, theirs, _methods(race)[:1])
        (ours,) = done.ours.values()
        cells = [report.roots(done.roots), report.fastest(theirs), report.duration(ours)]
        standing = report.standing(theirs.values(), ours, case.target)
        report.print_row([case.name, case.job, _bits(case), *cells, *standing])


def refine(race: Race, cases: list[Case]) -> None:
    peers = race.peers(["FLINT", "PARI"])
    report.print_head("Refinement, isolation included", ["case", "bits", *_columns(race, peers)])
    for case in cases:
        source = inputs.integer(case, race.settings.seed, race.settings.shift)
        source = replace(source, batch=min(source.batch, REFINE_BATCH))
        report.print_row([case.name, f"{case.bits:,}", *_integer_cells(race, case, peers, source)])


def _solve_extension(race: Race, case: Case, methods: list[str]) -> dict[str, Result]:
    source = inputs.exact_extension(case, race.settings.seed, race.settings.shift)
    return {m: race.run_rootiso(case.name, "rootiso-extension", source, m) for m in methods}


def extension(race: Race, cases: list[Case]) -> None:
    peers = race.peers(["FLINT", "msolve"])
    caption = (
        "The peers get the coefficients already rounded to the given bits, and prove nothing "
        "about the exact polynomial. rootiso starts from exact input, and building alpha counts."
    )
    report.print_head("Real roots over Q(alpha)", ["case", "bits", *_columns(race, peers)], caption)
    for case in cases:
        theirs = {}
        for peer in peers:
            rounded = inputs.rounded_extension(case, race.settings.seed, race.settings.shift)
            theirs[peer.name] = race.run_peer(case.name, peer, rounded, 0)
        ours = _solve_extension(race, case, _entrants(race))
        # Rounding can change the number of roots, so theory overrules msolve where it speaks.
        judges = [] if _theory(case) else list(REFEREES)
        report.print_row([case.name, f"{case.bits:,}", *_cells(race, case, theirs, ours, judges)])


def complex_roots(race: Race, cases: list[Case]) -> None:
    peers = race.peers(JOBS["complex"].peers)
    report.print_head("Complex roots", ["case", "bits", *_columns(race, peers)])
    for case in cases:
        source = inputs.integer(case, race.settings.seed, race.settings.shift)
        source = replace(source, batch=1 if case.bits else min(source.batch, COMPLEX_BATCH))
        report.print_row([case.name, _bits(case), *_integer_cells(race, case, peers, source)])


def _degrees(source: Input) -> dict[str, list[int]]:
    """For square-free input, the degree is the number of complex roots."""
    with source.path.open() as file:
        return {"the degree": [int(line.split(" ", 1)[0]) - 1 for line in file][1:]}


def _growth_cells(
    decades: float, before: Result | None, after: Result, most_memory: int | None
) -> list[str]:
    """What ten times the degree costs, going by two sizes that are `decades` apart."""
    if before is None or decades <= 0 or not before.outcome == after.outcome == "done":
        return ["-", "-", "-", "-"]
    time = (after.seconds / before.seconds) ** (1 / decades)
    space = (after.peak_bytes / before.peak_bytes) ** (1 / decades)
    verdict = "met" if time <= TIME_GROWTH and space <= (most_memory or space) else "missed"
    goal = ", ".join(f"{most}x" for most in (TIME_GROWTH, most_memory) if most)
    return [f"{report.number(time)}x", f"{report.number(space)}x", goal, verdict]


def _alone_cells(case: Case, method: str, result: Result) -> list[str]:
    name = case.name if method == "auto" else f"{case.name}, {method}"
    sizes = map(report.memory, [result.peak_bytes, result.input_bytes])
    return [name, report.roots(result.roots), report.duration(result), *sizes]


ALONE_COLUMNS = ["case", "roots", "rootiso", "peak memory", "before the call"]


def growth(race: Race, cases: list[Case], table: str = "growth") -> None:
    caption = (
        "Growth is the cost of ten times the degree. Memory is that of the whole process, "
        "input included. No peer checks these root counts."
    )
    is_real, driver = table == "growth", program(table)
    columns = [*ALONE_COLUMNS, "time growth", "memory growth", "at most", "result"]
    report.print_head("Growth" if is_real else "Growth, complex roots", columns, caption)
    earlier: dict[str, Result] = {}
    for previous, case in zip([cases[0], *cases], cases, strict=False):
        source = inputs.integer(case, race.settings.seed, shift=False)
        ours = {m: race.run_rootiso(case.name, driver, source, m) for m in _methods(race)}
        theory = _theory(case) if is_real else _degrees(source)
        race.compare(case.name, ours, theory, {}, expect_referee=False)
        decades = log10(case.sizes[0] / previous.sizes[0])
        for method, result in ours.items():
            most_memory = MEMORY_GROWTH if is_real else None
            rates = _growth_cells(decades, earlier.get(method), result, most_memory)
            report.print_row([*_alone_cells(case, method, result), *rates])
        earlier = ours


def planted(race: Race, cases: list[Case]) -> None:
    added = len(families.PLANTED_ROOTS)
    caption = (
        f"A random polynomial times {added} rational roots: a pair 2^-80 apart, and the rest near "
        f"1 and -1. The count must exceed rootiso's count for the random factor by {added}."
    )
    report.print_head("Planted roots", ALONE_COLUMNS, caption)
    for case in cases:
        source = inputs.integer(case, race.settings.seed, shift=False)
        cofactor = inputs.without_planted_roots(source)
        base = race.run_rootiso(case.name, "rootiso", cofactor, _methods(race)[0])
        ours = {m: race.run_rootiso(case.name, "rootiso", source, m) for m in _methods(race)}
        race.compare(case.name, ours, {"its factors": [n + added for n in base.roots]}, {})
        for method, result in ours.items():
            report.print_row(_alone_cells(case, method, result))


def _paper_family(race: Race, family: str, cases: list[Case]) -> None:
    methods = race.settings.methods or PAPER_METHODS
    field_degrees = sorted({case.sizes[1] for case in cases})
    title = f"The {family} family of Strzebonski and Tsigaridas"
    report.print_head(title, ["n", "method", *(f"m = {m}" for m in field_degrees)])
    for n, row in groupby(sorted(cases, key=lambda case: case.sizes), lambda case: case.sizes[0]):
        cells: dict[tuple[str, int], str] = {}
        for case in row:
            ours = _solve_extension(race, case, methods)
            race.compare(case.name, ours, _theory(case), {}, expect_referee=False)
            cells |= {(method, case.sizes[1]): report.duration(r) for method, r in ours.items()}
        for method in methods:
            report.print_row(
                [str(n), method, *(cells.get((method, m), "-") for m in field_degrees)]
            )


def paper(race: Race, cases: list[Case]) -> None:
    for index, family in enumerate(dict.fromkeys(case.family for case in cases)):
        if index:
            report.print_notes(race)
        _paper_family(race, family, [case for case in cases if case.family == family])


RUNNERS: dict[str, Callable[[Race, list[Case]], None]] = {
    runner.__name__: runner
    for runner in (real, degenerate, digits, refine, extension, growth, planted, hard, paper)
}
RUNNERS["projection"] = algebra.projection
RUNNERS["factor"] = algebra.factor
RUNNERS["numbers"] = numbers.table
RUNNERS["curves"] = plane.table
RUNNERS["array"] = array.table
RUNNERS["complex"] = complex_roots
RUNNERS["complex-growth"] = lambda race, cases: growth(race, cases, "complex-growth")


def program(table: str) -> str:
    """The driver of rootiso that the table needs."""
    if table in ("complex", "complex-growth"):
        return "rootiso-complex"
    if table == "projection":
        return "rootiso-mpoly"
    return "rootiso-extension" if table in ("extension", "paper") else "rootiso"
