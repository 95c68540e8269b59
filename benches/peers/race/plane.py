"""The table of curves, arrangements and systems."""

import math
import subprocess
import time
from collections.abc import Callable
from itertools import product
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from . import algebra, curves, inputs, install, report
from .cases import Case
from .contest import Race
from .curves import X, Y
from .measure import Result
from .polynomials import PLANE, Curve, Poly, random_curve, uniform

Family = Callable[..., list[Curve]]


def _chebyshev(degree: int, variable: Curve) -> Curve:
    terms = enumerate(Poly.chebyshev_t(degree).coeffs())
    return sum((c * variable**power for power, c in terms), 0 * X)


def _ellipses(rng: Random, count: int, bits: int) -> Curve:
    """A product of ellipses that mostly meet."""
    lines = ([random_curve(rng, 1, bits) for _ in range(2)] for _ in range(count))
    size = 1 << 2 * bits
    return math.prod((u * u + v * v - rng.randrange(size, 2 * size) for u, v in lines), start=X**0)


def _shadow(rng: Random, first: int, second: int, bits: int) -> Curve:
    """The projection of the curve in which two random surfaces meet."""
    f, g = (
        algebra.ring(3).from_dict(
            {row: uniform(rng, bits) for row in product(range(d + 1), repeat=3) if sum(row) <= d}
        )
        for d in (first, second)
    )
    return PLANE.from_dict({row[:2]: c for row, c in f.resultant(g, 2).terms()})


def _pencil(rng: Random, count: int, degree: int) -> list[Curve]:
    f, g = (random_curve(rng, degree, 6) for _ in range(2))
    return [f + k * g for k in range(count)]


def _tangent(rng: Random, degree: int, bits: int) -> list[Curve]:
    f = random_curve(rng, degree, bits)
    return [f, f + random_curve(rng, degree // 2, bits) ** 2]


def _critical(f: Curve) -> list[Curve]:
    return [f, f.derivative("y")]


CLASSICAL = {
    "circle": X**2 + Y**2 - 1,
    "hyperbola": X * Y - 1,
    "cusp": Y**2 - X**3,
    "folium": X**3 + Y**3 - 3 * X * Y,
    "lemniscate": (X**2 + Y**2) ** 2 - 2 * (X**2 - Y**2),
    "quadrifolium": (X**2 + Y**2) ** 3 - 4 * X**2 * Y**2,
    "astroid": (X**2 + Y**2 - 1) ** 3 + 27 * X**2 * Y**2,
    "trott": 144 * (X**4 + Y**4) - 225 * (X**2 + Y**2) + 350 * X**2 * Y**2 + 81,
}
SINGLE: dict[str, Callable[..., Curve]] = {
    **curves.FAMILIES,
    "conics": _ellipses,
    "shadow": _shadow,
    "chebyshev": lambda _, a, b: _chebyshev(a, X) - _chebyshev(b, Y),
    "asymptotes": lambda r, d, b: random_curve(r, d - 1, b) + _chebyshev(d // 2, X) ** 2 * Y**d,
    "nearconics": lambda rng, count, gap: 2**gap * _ellipses(rng, count, 6) + 1,
}
ARRANGEMENTS: dict[str, Family] = {
    "many": lambda rng, count, *sizes: [random_curve(rng, *sizes) for _ in range(count)],
    "circles": lambda _, n: [(X - i) ** 2 + (Y - j) ** 2 - 1 for i in range(n) for j in range(n)],
    "pencil": _pencil,
}
SYSTEMS: dict[str, Family] = {
    "pair": lambda rng, *sizes: [random_curve(rng, *sizes) for _ in range(2)],
    "grid": lambda _, d: [_chebyshev(d, X) + k * _chebyshev(d, Y) for k in (1, -2)],
    "tangent": _tangent,
    "criticalconics": lambda rng, *sizes: _critical(_ellipses(rng, *sizes)),
}


def _curves(case: Case, seed: int) -> list[Curve]:
    rng = Random(f"{case.name} {seed}")
    if case.family in CLASSICAL:
        return [CLASSICAL[case.family]]
    if case.family in SINGLE:
        return [SINGLE[case.family](rng, *case.sizes)]
    return (ARRANGEMENTS | SYSTEMS)[case.family](rng, *case.sizes)


def _msolve(system: list[Curve], limit: float) -> Result:
    """The whole program is timed. It is a rival, and its answer is not read."""
    with TemporaryDirectory() as folder:
        path = Path(folder) / "system.ms"
        path.write_text("x,y\n0\n" + ",\n".join(str(f).replace(" ", "") for f in system) + "\n")
        command, start = [str(install.msolve_program()), "-f", str(path)], time.perf_counter()
        try:
            done = subprocess.run(command, capture_output=True, timeout=limit)
        except subprocess.TimeoutExpired:
            return Result("stopped", limit)
        return Result("failed" if done.returncode else "done", time.perf_counter() - start)


def table(race: Race, cases: list[Case]) -> None:
    peers, seed = race.peers(["CGAL", "msolve"]), race.settings.seed
    caption = "The count is of the solutions of a system, and otherwise of the faces."
    columns = ["case", "count", *(peer.name for peer in peers), "rootiso"]
    report.print_head("Curves and systems", [*columns, "ratio", "target", "result"], caption)
    for case in cases:
        polys, job = _curves(case, seed), "solve" if case.family in SYSTEMS else "topology"
        lines = [[len(polys)], *algebra.lines_of(*polys)[1:]]
        source = inputs.cached(f"plane-{case.name}.seed{seed}", [lines].copy)
        theirs = {peer.name: Result("skipped") for peer in peers}
        for peer in peers:
            if peer.name == "CGAL":
                theirs[peer.name] = race.run_peer(case.name, peer, source, 0, job)
            elif job == "solve":
                theirs[peer.name] = _msolve(polys, race.settings.limit)
        ours = race.run_rootiso(case.name, "rootiso-plane", source, "auto", extra=["-j", job])
        algebra.row(race, case, theirs, ours, "CGAL")
