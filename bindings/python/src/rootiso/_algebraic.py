"""Real algebraic numbers."""

from __future__ import annotations

import math
import numbers
import operator
from ctypes import c_double, c_int
from fractions import Fraction
from typing import TYPE_CHECKING, Callable

from . import _input
from ._coefficients import Coefficients
from ._errors import InvalidArgumentError
from ._library import Handle, c, create, output
from ._numbers import Real, decimal, fraction, integers_at, rational, show, unsigned
from ._options import Limits, RealOptions, call

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _only_root(coefficients: Coefficients, lo: Real, hi: Real, limits: Limits) -> Handle:
    with call({**limits, "interval": (lo, hi)}, RealOptions) as options:
        roots = coefficients.isolate(options)
        if c.roots_len(roots) != 1:
            raise InvalidArgumentError(
                f"the interval holds {c.roots_len(roots)} distinct roots of the polynomial, "
                "and must hold exactly one"
            )
        return create("algebraic", c.algebraic_from_root, roots, 0, options)


def _polynomial_of(handle: Handle) -> tuple[int, ...]:
    poly = create("poly", c.algebraic_get_poly, handle)
    return tuple(integers_at(c.poly_coeffs(poly), c.poly_len(poly)))


class Algebraic:
    """The one distinct root of `polynomial` in the closed interval from `lo` to `hi`.

    The polynomial need be neither irreducible nor square-free. Comparisons with other algebraic
    numbers, ints, Fractions and floats are exact. It is immutable, but has no hash.
    """

    _polynomial: tuple[int, ...]
    _ends: tuple[Fraction, Fraction]
    _handle: Handle | None
    # The variable of the polynomial that it came from, which stands for it in a polynomial over it.
    _variable: str | None = None

    def __init__(
        self, polynomial: _input.Polynomial, lo: Real, hi: Real, **limits: Unpack[Limits]
    ) -> None:
        polynomial = _input.parsed(polynomial, limits)
        handle = _only_root(_input.real(polynomial, for_roots=True), lo, hi, limits)
        self._adopt(handle, _input.variable(polynomial))

    def _adopt(self, handle: Handle, variable: str | None) -> Algebraic:
        lo, hi = rational(), rational()
        c.algebraic_get(handle, lo, hi)
        self._polynomial, self._ends = _polynomial_of(handle), (fraction(lo), fraction(hi))
        self._handle, self._variable = handle, variable
        return self

    @classmethod
    def _of(cls, handle: Handle, variable: str | None = None) -> Algebraic:
        return cls.__new__(cls)._adopt(handle, variable)

    @classmethod
    def _stored(cls, polynomial: tuple[int, ...], lo: Fraction, hi: Fraction) -> Algebraic:
        number = cls.__new__(cls)
        number._polynomial, number._ends, number._handle = polynomial, (lo, hi), None
        return number

    def _new_handle(self, limits: Limits) -> Handle:
        return _only_root(Coefficients(self._polynomial), *self._ends, limits)

    def _native(self, limits: Limits) -> Handle:
        """A handle that is never changed, so that threads may share it."""
        if self._handle is None:
            self._handle = self._new_handle(limits)
        return self._handle

    @property
    def polynomial(self) -> tuple[int, ...]:
        """A primitive polynomial, not always irreducible, of which this is a simple root."""
        return self._polynomial

    @property
    def lo(self) -> Fraction:
        """The lower end of an interval in which this is the only root of `polynomial`."""
        return self._ends[0]

    @property
    def hi(self) -> Fraction:
        """The upper end of that interval."""
        return self._ends[1]

    def refined(self, bits: int, *, relative: bool = False, **limits: Unpack[Limits]) -> Algebraic:
        """The number in an interval at most 2**-bits wide, or that times its size if `relative`."""
        refine = c.algebraic_refine_relative if relative else c.algebraic_refine
        with call(limits) as options:
            handle = self._new_handle(limits)
            refine(handle, unsigned(bits, "bits"), options)
        return self._of(handle, self._variable)

    def decimal(self, digits: int, **limits: Unpack[Limits]) -> str:
        """The number correctly rounded to `digits` significant digits."""
        with call(limits) as options:
            handle = self._native(limits)
            return decimal(c.algebraic_get_decimal, handle, digits=digits, options=options)

    def sign_of(self, polynomial: _input.Polynomial, **limits: Unpack[Limits]) -> int:
        """The exact sign, -1, 0 or 1, of a polynomial at this number."""
        coefficients = _input.real(polynomial, limits)
        with call(limits) as options:
            arguments = self._native(limits), coefficients.integers(options), len(coefficients)
            return int(output(c_int, c.algebraic_sign_of, *arguments, options=options))

    def compare(self, other: Algebraic | Real, **limits: Unpack[Limits]) -> int:
        """-1, 0 or 1 as this number is below, equal to or above the other."""
        with call(limits) as options:
            if isinstance(other, Algebraic):
                function, handle = c.algebraic_compare, other._native(limits)
            else:
                function, handle = c.algebraic_compare_rational, rational(other)
            return int(output(c_int, function, self._native(limits), handle, options=options))

    def between(self, other: Algebraic, **limits: Unpack[Limits]) -> Fraction:
        """The simplest rational strictly between two different numbers."""
        if not isinstance(other, Algebraic):
            raise TypeError(f"expected an Algebraic, not {type(other).__name__}")
        x = rational()
        with call(limits) as options:
            c.algebraic_between(self._native(limits), other._native(limits), x, options)
        return fraction(x)

    def __float__(self) -> float:
        """The nearest float."""
        with call({}) as options:
            handle = self._native({})
            return float(output(c_double, c.algebraic_get_double, handle, options=options))

    def _holds(self, relation: Callable[[float, float], bool], other: object) -> bool:
        if isinstance(other, float) and not math.isfinite(other):
            return relation(0.0, other)
        if isinstance(other, (Algebraic, numbers.Rational, float)):
            return relation(self.compare(other), 0)
        return NotImplemented  # type: ignore[no-any-return]

    def __bool__(self) -> bool:
        return self != 0

    def __eq__(self, other: object) -> bool:
        return self._holds(operator.eq, other)

    def __lt__(self, other: Algebraic | Fraction | float) -> bool:
        return self._holds(operator.lt, other)

    def __le__(self, other: Algebraic | Fraction | float) -> bool:
        return self._holds(operator.le, other)

    def __gt__(self, other: Algebraic | Fraction | float) -> bool:
        return self._holds(operator.gt, other)

    def __ge__(self, other: Algebraic | Fraction | float) -> bool:
        return self._holds(operator.ge, other)

    def __repr__(self) -> str:
        return show("Algebraic", polynomial=self.polynomial, lo=self.lo, hi=self.hi)
