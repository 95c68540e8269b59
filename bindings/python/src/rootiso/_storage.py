"""The format of pickles, which every later release must open.

A result is stored as the call `rootiso._restore(version, kind, fields)`. The fields are tuples,
strings, small ints, booleans, None and other results, so no other name of this package is stored.
Big numbers are hexadecimal text, which is linear under every protocol.

To add a kind or change one, raise VERSION, add its reader under that version, and add a sample to
the tests. The readers and the sample of a released version never change. Each kind is written in
the oldest version that has its present form, so that earlier releases open what they can.
"""

from __future__ import annotations

import copyreg
import pickle
from typing import Any, Callable

from ._algebraic import Algebraic
from ._coefficients import Coefficients
from ._complex import ComplexProblem, ComplexSolver, Disk, Disks
from ._extension import Fibre
from ._input import Rows
from ._lifting import Lifting, Sample
from ._mpoly import MPoly
from ._numbers import from_text, to_text
from ._real import RealProblem, Root, Roots
from ._results import Solver
from ._solve import Solutions
from ._topology import Topology

VERSION = 2

Fields = tuple[Any, ...]


def _write_root(root: Root) -> Fields:
    return to_text(root.lo), to_text(root.hi), root.multiplicity


def _read_root(lo: str, hi: str, multiplicity: int) -> Root:
    return Root(from_text(lo), from_text(hi), multiplicity)


def _write_disk(disk: Disk) -> Fields:
    return to_text(disk.re), to_text(disk.im), to_text(disk.radius), disk.multiplicity, disk.is_real


def _read_disk(re: str, im: str, radius: str, multiplicity: int, is_real: bool) -> Disk:
    return Disk(from_text(re), from_text(im), from_text(radius), multiplicity, is_real)


def _write_algebraic(number: Algebraic) -> Fields:
    return tuple(map(hex, number.polynomial)), to_text(number.lo), to_text(number.hi)


def _read_algebraic(polynomial: Fields, lo: str, hi: str) -> Algebraic:
    return Algebraic._stored(tuple(int(a, 16) for a in polynomial), from_text(lo), from_text(hi))


def _write_fibre(fibre: Fibre) -> Fields:
    return fibre.alpha, fibre.multiplicity, fibre.roots


def _write_roots(roots: Roots) -> Fields:
    assert isinstance(roots._solver.problem, RealProblem)
    (coefficients, y_len, x_len), alpha, interval, exact = roots._solver.problem
    rows = tuple(coefficients.texts()), y_len, x_len
    return tuple(map(_write_root, roots)), rows, alpha, interval, exact


def _read_roots(
    items: Fields, rows: Fields, alpha: Algebraic | None, interval: Fields, exact: bool
) -> Roots:
    texts, y_len, x_len = rows
    if len(texts) != y_len * x_len:
        raise pickle.UnpicklingError("the stored coefficients do not fill their rows")
    problem = RealProblem(Rows(Coefficients(texts), y_len, x_len), alpha, interval, exact)
    return Roots((_read_root(*item) for item in items), Solver(problem))


def _write_disks(disks: Disks) -> Fields:
    assert isinstance(disks._solver.problem, ComplexProblem)
    parts, is_real = disks._solver.problem
    return tuple(map(_write_disk, disks)), tuple(parts.texts()), is_real


def _read_disks(items: Fields, parts: Fields, is_real: bool) -> Disks:
    solver = ComplexSolver(ComplexProblem(Coefficients(parts), is_real))
    return Disks((_read_disk(*item) for item in items), solver)


def _write_mpoly(f: MPoly) -> Fields:
    return f.variables, tuple((row, hex(a)) for row, a in f.terms().items())


def _read_mpoly(variables: Fields, terms: Fields) -> MPoly:
    return MPoly({row: int(a, 16) for row, a in terms}, variables)


def _write_roots_at(roots: Roots) -> Fields:
    assert isinstance(roots._solver.problem, Lifting)
    sample, *search = roots._solver.problem
    return tuple(map(_write_root, roots)), tuple(sample), *search


def _read_roots_at(items: Fields, sample: Fields, *search: Any) -> Roots:
    return Roots((_read_root(*item) for item in items), Solver(Lifting(Sample(*sample), *search)))


def _write_disks_at(disks: Disks) -> Fields:
    assert isinstance(disks._solver.problem, Sample)
    return tuple(map(_write_disk, disks)), tuple(disks._solver.problem)


def _read_disks_at(items: Fields, sample: Fields) -> Disks:
    return Disks((_read_disk(*item) for item in items), ComplexSolver(Sample(*sample)))


# The results of these problems have kinds of their own.
_WRITERS_BY_PROBLEM: dict[type, tuple[str, Callable[[Any], Fields]]] = {
    Lifting: ("roots at", _write_roots_at),
    Sample: ("disks at", _write_disks_at),
}

_WRITERS: dict[type, tuple[str, Callable[[Any], Fields]]] = {
    Algebraic: ("algebraic", _write_algebraic),
    Disk: ("disk", _write_disk),
    Disks: ("disks", _write_disks),
    Fibre: ("fibre", _write_fibre),
    MPoly: ("mpoly", _write_mpoly),
    Root: ("root", _write_root),
    Roots: ("roots", _write_roots),
    Solutions: ("solutions", lambda found: (found.system, found._ranges)),
    Topology: ("topology", lambda found: (found.curves,)),
}

_FIRST_READERS: dict[str, Callable[..., object]] = {
    "algebraic": _read_algebraic,
    "disk": _read_disk,
    "disks": _read_disks,
    "fibre": Fibre,
    "root": _read_root,
    "roots": _read_roots,
}
_SECOND_READERS: dict[str, Callable[..., object]] = {
    "disks at": _read_disks_at,
    "mpoly": _read_mpoly,
    "roots at": _read_roots_at,
    "solutions": lambda system, ranges: Solutions(system, ranges, {}),
    "topology": Topology,
}
_READERS = {1: _FIRST_READERS, 2: _SECOND_READERS}


def _restore(version: int, kind: str, fields: Fields) -> object:
    reader = _READERS.get(version, {}).get(kind)
    if reader is None:
        raise pickle.UnpicklingError(
            f"this release of rootiso reads formats up to {VERSION}, and has no {kind!r} "
            f"in format {version}: upgrade it"
        )
    return reader(*fields)


def _reduce(result: object) -> tuple[Callable[..., Any], Fields]:
    problem = result._solver.problem if isinstance(result, (Roots, Disks)) else None
    kind, writer = _WRITERS_BY_PROBLEM.get(type(problem), _WRITERS[type(result)])
    version = max(version for version, readers in _READERS.items() if kind in readers)
    return _restore, (version, kind, writer(result))


_restore.__module__ = "rootiso"
for _class in _WRITERS:
    copyreg.pickle(_class, _reduce)
