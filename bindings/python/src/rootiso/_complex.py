"""Complex roots."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from ctypes import byref, c_double, c_int, c_size_t, create_string_buffer
from dataclasses import dataclass
from fractions import Fraction
from math import isinf
from typing import TYPE_CHECKING, NamedTuple, Protocol

from . import _input
from ._coefficients import Coefficients
from ._errors import Error
from ._library import Handle, c, create, declare
from ._numbers import fraction, rational, show, unsigned
from ._options import Limits, Options, call
from ._results import Results, Solver

if TYPE_CHECKING:
    from typing_extensions import Unpack

declare({"disks_get_decimal": "pnnppnp", "disks_get_doubles": "pppp"}, {})

# The precision at which stored disks are first matched with new ones.
_MATCHING_BITS = 60
# The library refuses more digits than this before it writes any.
_MAX_DIGITS = 1 << 28


@dataclass(frozen=True)
class Disk:
    """A closed disk that holds one distinct root.

    `is_real` says that the root is proved real. For real coefficients, no other root is real.
    """

    re: Fraction
    im: Fraction
    radius: Fraction
    multiplicity: int
    is_real: bool

    def __repr__(self) -> str:
        return show("Disk", **vars(self))


class ComplexProblem(NamedTuple):
    """The real parts of the coefficients, and then the imaginary ones unless `is_real`."""

    parts: Coefficients
    is_real: bool

    def integers(self, options: Handle) -> tuple[Handle, Handle | None, int]:
        """The arguments `re`, `im` and `len` of the library's calls."""
        size = len(self.parts) if self.is_real else len(self.parts) // 2
        re = self.parts.integers(options)
        im = None if self.is_real else c.vector_coeffs(re.owner, size)
        return re, im, size

    def solve(self, options: Handle) -> Handle:
        if self.parts.formula:
            return create("disks", c.reading_isolate_complex, self.parts.formula, options)
        return create("disks", c.isolate_complex, *self.integers(options), options)


class Solvable(Protocol):
    def solve(self, options: Handle) -> Handle: ...


class ComplexSolver(Solver[Solvable]):
    # The index in the handle of each disk, where it is not the disk's own.
    order: list[int] | None = None


def read_disks(handle: Handle, order: list[int] | None = None) -> Iterator[Disk]:
    parts, multiplicity, is_real = [rational() for _ in range(3)], c_size_t(), c_int()
    for i in order or range(c.disks_len(handle)):
        c.disks_get(handle, i, *parts, byref(multiplicity))
        c.disks_is_real(handle, i, byref(is_real))
        re, im, radius = map(fraction, parts)
        yield Disk(re, im, radius, multiplicity.value, bool(is_real.value))


def _meeting(stored: Sequence[Disk], fresh: list[Disk]) -> list[list[int]]:
    """For each stored disk, the indices of the fresh ones that meet it."""
    order = sorted(range(len(fresh)), key=lambda i: fresh[i].re)
    centres = [fresh[i].re for i in order]
    widest = max((disk.radius for disk in fresh), default=0)

    def meet(a: Disk, b: Disk) -> bool:
        return (a.re - b.re) ** 2 + (a.im - b.im) ** 2 <= (a.radius + b.radius) ** 2

    def near(disk: Disk) -> list[int]:
        reach = disk.radius + widest
        return order[bisect_left(centres, disk.re - reach) : bisect_right(centres, disk.re + reach)]

    return [[i for i in near(disk) if meet(disk, fresh[i])] for disk in stored]


def _match(stored: Sequence[Disk], handle: Handle, options: Handle) -> list[int]:
    """Finds the stored roots in a new solution, whose order may differ as its centres do.

    A disk meets the new disk of its own root. It is closed and holds no other root, so the other
    new disks leave it as they shrink.
    """
    bits = _MATCHING_BITS
    while True:
        fresh = list(read_disks(handle))
        meeting = _meeting(stored, fresh)
        if len(fresh) == len(stored) and all(len(indices) == 1 for indices in meeting):
            return [indices[0] for indices in meeting]
        if len(fresh) != len(stored) or not all(meeting) or not any(d.radius for d in fresh):
            raise Error("the stored disks are not those of the stored polynomial")
        c.disks_refine_all(handle, bits, options)
        bits *= 2


class Disks(Results[Disk]):
    """The distinct complex roots of a polynomial, in disjoint disks.

    A search orders them by the real part of the centre, and then by its imaginary part. Refining
    keeps each root at its index.
    """

    def __init__(self, items: Iterable[Disk], solver: ComplexSolver) -> None:
        """Not for callers: `isolate_complex` makes results."""
        super().__init__(items)
        self._solver = solver

    def _handle(self, options: Handle) -> Handle:
        """The library's disks. The caller holds the solver's lock."""
        solver = self._solver
        if solver.handle is None:
            handle = solver.problem.solve(options)
            solver.order = _match(self, handle, options)
            solver.handle = handle
        return solver.handle

    def refined(self, bits: int, *, relative: bool = False, **limits: Unpack[Limits]) -> Disks:
        """The roots in disks at most 2**-bits across, or that times their size if `relative`."""
        refine = c.disks_refine_all_relative if relative else c.disks_refine_all
        with self._solver.lock, call(limits) as options:
            handle = self._handle(options)
            refine(handle, unsigned(bits, "bits"), options)
            return Disks(read_disks(handle, self._solver.order), self._solver)

    def complexes(self, **limits: Unpack[Limits]) -> list[complex]:
        """The roots, with each part rounded to the nearest float.

        Past the range of floats, it raises OverflowError.
        """
        re, im = (c_double * len(self))(), (c_double * len(self))()
        with self._solver.lock, call(limits) as options:
            c.disks_get_doubles(self._handle(options), re, im, options)
        if any(map(isinf, re)) or any(map(isinf, im)):
            raise OverflowError("a root is too large for a float")
        return [complex(re[i], im[i]) for i in self._solver.order or range(len(self))]

    def decimals(self, digits: int, **limits: Unpack[Limits]) -> list[tuple[str, str]]:
        """The real and the imaginary part of each root, correctly rounded at one decimal place.

        The larger part has `digits` significant digits, or up to two more beside a tie.
        """
        size = min(unsigned(digits, "digits"), _MAX_DIGITS) + 32
        re, im, texts = create_string_buffer(size), create_string_buffer(size), []
        with self._solver.lock, call(limits) as options:
            handle = self._handle(options)
            # To narrow all the disks together is much faster than to narrow each by itself.
            c.disks_refine_all_relative(handle, (size - 32) * 10 // 3 + 16, options)
            for i in self._solver.order or range(len(self)):
                c.disks_get_decimal(handle, i, digits, re, im, size, options)
                texts.append((re.value.decode(), im.value.decode()))
        return texts


def isolate_complex(polynomial: _input.Polynomial, **options: Unpack[Options]) -> Disks:
    """Isolates the distinct complex roots of a polynomial, given as for `isolate`.

    A coefficient may also be complex, or a tuple of its real and imaginary parts.
    """
    problem = ComplexProblem(*_input.gaussian(polynomial, options))
    with call(options, Options) as native:
        handle = problem.solve(native)
    return Disks(read_disks(handle), ComplexSolver(problem, handle))
