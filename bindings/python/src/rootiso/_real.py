"""Real roots."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from ctypes import byref, c_double, c_int, c_size_t
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple, Protocol

from . import _input
from ._algebraic import Algebraic
from ._errors import Error
from ._library import Handle, c, create, output
from ._numbers import decimal, fraction, rational, show, unsigned
from ._options import Limits, RealOptions, call, interval_texts
from ._results import Results, Solver

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Root:
    """Either lo == hi is the root, or it is strictly inside and neither end is a root."""

    lo: Fraction
    hi: Fraction
    multiplicity: int

    def __repr__(self) -> str:
        return show("Root", **vars(self))


class RealProblem(NamedTuple):
    """All that is needed to find the same roots again. With no alpha, each row is one number."""

    rows: _input.Rows
    alpha: Algebraic | None
    interval: tuple[str | None, str | None]
    exact_rationals: bool

    @classmethod
    def of(cls, rows: _input.Rows, alpha: Algebraic | None, options: RealOptions) -> RealProblem:
        interval = interval_texts(options.get("interval"))
        return cls(rows, alpha, interval, bool(options.get("exact_rationals")))

    def solve(self, keywords: Limits) -> Handle:
        coefficients, y_len, x_len = self.rows
        search = {**keywords, "interval": self.interval, "exact_rationals": self.exact_rationals}
        with call(search, RealOptions) as options:
            if self.alpha is None:
                return coefficients.isolate(options)
            alpha = self.alpha._native(_input.limits_of(keywords))
            integers = coefficients.integers(options)
            return create("roots", c.isolate_extension, alpha, integers, y_len, x_len, options)


class Solvable(Protocol):
    def solve(self, keywords: Limits) -> Handle: ...


def _read(handle: Handle) -> Iterator[Root]:
    lo, hi, multiplicity = rational(), rational(), c_size_t()
    for i in range(c.roots_len(handle)):
        c.roots_get(handle, i, lo, hi, byref(multiplicity))
        yield Root(fraction(lo), fraction(hi), multiplicity.value)


class Roots(Results[Root]):
    """The distinct real roots of a polynomial, in ascending and strictly disjoint intervals."""

    # The name of the polynomial's variable, which the numbers that are made from its roots keep.
    _variable: str | None = None

    def __init__(self, items: Iterable[Root], solver: Solver[Solvable]) -> None:
        """Not for callers: the `isolate` functions make results."""
        super().__init__(items)
        self._solver = solver

    @classmethod
    def _of(cls, problem: Solvable, handle: Handle, variable: str | None = None) -> Roots:
        roots = cls(_read(handle), Solver(problem, handle))
        roots._variable = variable
        return roots

    @contextmanager
    def _native(self, limits: Limits) -> Iterator[tuple[Handle, Handle]]:
        """The handle on the roots, and the options for a call on it."""
        solver = self._solver
        with solver.lock, call(limits) as options:
            if solver.handle is None:
                solver.handle = solver.problem.solve(limits)
            if c.roots_len(solver.handle) != len(self):
                raise Error("the stored roots are not those of the stored polynomial")
            yield solver.handle, options

    def refined(self, bits: int, *, relative: bool = False, **limits: Unpack[Limits]) -> Roots:
        """The roots in intervals at most 2**-bits wide, or that times their size if `relative`."""
        refine = c.roots_refine_all_relative if relative else c.roots_refine_all
        with self._native(limits) as (handle, options):
            refine(handle, unsigned(bits, "bits"), options)
            roots = Roots(_read(handle), self._solver)
        roots._variable = self._variable
        return roots

    def floats(self, **limits: Unpack[Limits]) -> list[float]:
        """The float nearest to each root. Past the range of floats it is infinite or zero."""
        with self._native(limits) as (handle, options):
            return [
                output(c_double, c.roots_get_double, handle, i, options=options)
                for i in range(len(self))
            ]

    def decimals(self, digits: int, **limits: Unpack[Limits]) -> list[str]:
        """Each root correctly rounded to `digits` significant digits."""
        with self._native(limits) as (handle, options):
            return [
                decimal(c.roots_get_decimal, handle, i, digits=digits, options=options)
                for i in range(len(self))
            ]

    def signs(self, **limits: Unpack[Limits]) -> list[int]:
        """For roots above a point: the polynomial's sign below each root, and above the last."""
        with self._native(limits) as (handle, _):
            signs = [c_int() for _ in range(len(self) + 1)]
            for gap, sign in enumerate(signs):
                c.roots_get_sign(handle, gap, byref(sign))
        return [sign.value for sign in signs]

    def algebraic(self, index: int, **limits: Unpack[Limits]) -> Algebraic:
        """One root as an exact number."""
        index = range(len(self))[index]
        with self._native(limits) as (handle, options):
            number = create("algebraic", c.algebraic_from_root, handle, index, options)
        return Algebraic._of(number, self._variable)


def isolate(polynomial: _input.Polynomial, **options: Unpack[RealOptions]) -> Roots:
    """Isolates the distinct real roots of a polynomial.

    It is a text such as "x^5 - 3x + 1", a sequence or a NumPy array of coefficients from the
    constant term up, or a polynomial of SymPy, NumPy or python-flint. A float is the exact binary
    fraction that it holds; "0.1" is one tenth.
    """
    polynomial = _input.parsed(polynomial, options)
    coefficients = _input.real(polynomial, for_roots=True)
    problem = RealProblem.of(_input.Rows(coefficients, len(coefficients), 1), None, options)
    return Roots._of(problem, problem.solve(options), _input.variable(polynomial))


def count(polynomial: _input.Polynomial, **options: Unpack[RealOptions]) -> int:
    """Counts the distinct real roots of a polynomial, given as for `isolate`."""
    coefficients, found = _input.real(polynomial, options, for_roots=True), c_size_t()
    with call(options, RealOptions) as native:
        if coefficients.formula:
            return int(c.roots_len(coefficients.isolate(native)))
        c.count(byref(found), coefficients.integers(native), len(coefficients), native)
    return found.value
