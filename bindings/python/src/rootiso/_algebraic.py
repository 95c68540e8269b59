"""Real algebraic numbers."""

from __future__ import annotations

import math
import numbers
import operator
from ctypes import byref, c_double, c_int
from fractions import Fraction
from importlib import import_module
from typing import TYPE_CHECKING, Any, Callable

from . import _input
from ._coefficients import Coefficients
from ._errors import DivisionByZeroError, InvalidArgumentError, LimitError
from ._library import Handle, c, create, declare, output
from ._numbers import (
    Real,
    decimal,
    fraction,
    integers_at,
    is_flint,
    is_loaded,
    ratio,
    rational,
    show,
    unsigned,
)
from ._options import Limits, RealOptions, call

if TYPE_CHECKING:
    from typing_extensions import Unpack

declare(
    {
        "algebraic_add": "pppp",
        "algebraic_ceil": "ppp",
        "algebraic_copy": "pp",
        "algebraic_div": "pppp",
        "algebraic_floor": "ppp",
        "algebraic_from_rational": "pp",
        "algebraic_get_definition": "ppppp",
        "algebraic_get_enclosure": "pwppp",
        "algebraic_is_rational": "pppp",
        "algebraic_minimal_poly": "ppp",
        "algebraic_mul": "pppp",
        "algebraic_neg": "ppp",
        "algebraic_pow": "pplp",
        "algebraic_root": "ppup",
        "algebraic_sign": "ppp",
        "algebraic_sub": "pppp",
        "reading_get_algebraic": "ppp",
    },
    {},
)

# A repr does without a polynomial that takes longer than this.
_REPR_SECONDS = 1
# None is an end of an interval too: an unbounded one.
_ABSENT: Any = object()


def _coefficients(poly: Handle) -> tuple[int, ...]:
    return tuple(integers_at(c.poly_coeffs(poly), c.poly_len(poly)))


def _only_root(coefficients: Coefficients, lo: Real, hi: Real, limits: Limits) -> Handle:
    with call({**limits, "interval": (lo, hi)}, RealOptions) as options:
        roots = coefficients.isolate(options)
        if c.roots_len(roots) != 1:
            raise InvalidArgumentError(
                f"the interval holds {c.roots_len(roots)} distinct roots of the polynomial, "
                "and must hold exactly one"
            )
        return create("algebraic", c.algebraic_from_root, roots, 0, options)


def _is_operand(value: object) -> bool:
    return isinstance(value, (Algebraic, numbers.Rational)) or is_flint(value, "fmpz", "fmpq")


def _operator(name: str, *, reflected: bool = False) -> Callable[[Algebraic, Any], Algebraic]:
    def apply(self: Algebraic, other: Any) -> Any:
        if not _is_operand(other):
            return NotImplemented
        return getattr(Algebraic(other), name)(self) if reflected else getattr(self, name)(other)

    return apply


def _from_sympy(value: Any, limits: Limits) -> Algebraic:
    if value.is_Add or value.is_Mul:
        first, *rest = (Algebraic(term, **limits) for term in value.args)
        for term in rest:
            first = first.add(term, **limits) if value.is_Add else first.mul(term, **limits)
        return first
    if value.is_Pow and value.exp.is_Rational:
        return Algebraic(value.base, **limits).pow(Fraction(*ratio(value.exp)), **limits)
    if is_loaded(value, "sympy", "AlgebraicNumber"):
        return Algebraic(value.as_expr(), **limits)
    if is_loaded(value, "sympy", "CRootOf") and value.is_real:
        # Its polynomial is irreducible, and the real roots come first.
        with call(limits) as options:
            roots = _input.real(value.poly).isolate(options)
            return Algebraic._of(
                create("algebraic", c.algebraic_from_root, roots, value.index, options)
            )
    return Algebraic(str(value.rewrite("sqrt") if value.is_NumberSymbol else value), **limits)


def _value(value: Any, limits: Limits) -> Handle:
    if is_loaded(value, "sympy", "Expr") and not value.is_Number:
        value = _from_sympy(value, limits)
    if isinstance(value, Algebraic):
        return value._native(limits)
    if not isinstance(value, str):
        return create("algebraic", c.algebraic_from_rational, rational(value))
    reading = _input.parsed(f"({value})", limits)
    with call(limits) as options:
        return create("algebraic", c.reading_get_algebraic, reading._handle, options)


class Algebraic:
    """A real algebraic number, which is immutable.

    With `lo` and `hi`, it is the one distinct root of `polynomial` in that closed interval. The
    polynomial need be neither irreducible nor square-free. With one argument, it is that number: a
    rational, a text such as "sqrt(2)", or a constant of SymPy's.

    Arithmetic with other algebraic numbers, ints and Fractions is exact. So are comparisons, also
    with floats.
    """

    # A polynomial and the ends of an interval, once they have been asked for.
    _known: tuple[tuple[int, ...], Fraction, Fraction] | None = None
    _handle: Handle | None = None
    # The variable of the polynomial that it came from, which stands for it in a polynomial over it.
    _variable: str | None = None
    _hash: int | None = None

    def __init__(
        self, polynomial: Any, lo: Real = _ABSENT, hi: Real = _ABSENT, **limits: Unpack[Limits]
    ) -> None:
        if lo is _ABSENT and hi is _ABSENT:
            self._handle = _value(polynomial, limits)
            return
        if lo is _ABSENT or hi is _ABSENT:
            raise TypeError("give both ends of the interval, or neither")
        polynomial = _input.parsed(polynomial, limits)
        self._handle = _only_root(_input.real(polynomial, for_roots=True), lo, hi, limits)
        self._variable = _input.variable(polynomial)

    @classmethod
    def _of(cls, handle: Handle, variable: str | None = None) -> Algebraic:
        number = cls.__new__(cls)
        number._handle, number._variable = handle, variable
        return number

    @classmethod
    def _stored(cls, polynomial: tuple[int, ...], lo: Fraction, hi: Fraction) -> Algebraic:
        number = cls.__new__(cls)
        number._known = polynomial, lo, hi
        return number

    def _native(self, limits: Limits) -> Handle:
        """A handle that is never changed, so that threads may share it."""
        if self._handle is None:
            polynomial, lo, hi = self.definition()
            self._handle = _only_root(Coefficients(polynomial), lo, hi, limits)
        return self._handle

    def definition(self, **limits: Unpack[Limits]) -> tuple[tuple[int, ...], Fraction, Fraction]:
        """`polynomial`, `lo` and `hi`. They are computed when they are first asked for."""
        if self._known is None:
            lo, hi = rational(), rational()
            with call(limits) as options:
                poly = create("poly", c.algebraic_get_definition, self._handle, lo, hi, options)
            self._known = _coefficients(poly), fraction(lo), fraction(hi)
        return self._known

    @property
    def polynomial(self) -> tuple[int, ...]:
        """A primitive polynomial, not always irreducible, of which this is a simple root."""
        return self.definition()[0]

    @property
    def lo(self) -> Fraction:
        """The lower end of an interval in which this is the only root of `polynomial`."""
        return self.definition()[1]

    @property
    def hi(self) -> Fraction:
        """The upper end of that interval."""
        return self.definition()[2]

    def minimal_polynomial(self, **limits: Unpack[Limits]) -> tuple[int, ...]:
        """The coefficients of its irreducible polynomial, from the constant term up."""
        with call(limits) as options:
            return _coefficients(
                create("poly", c.algebraic_minimal_poly, self._native(limits), options)
            )

    def enclosure(self, bits: int, **limits: Unpack[Limits]) -> tuple[Fraction, Fraction]:
        """A closed interval around it, at most 2**-bits wide. This needs no polynomial."""
        lo, hi = rational(), rational()
        with call(limits) as options:
            c.algebraic_get_enclosure(self._native(limits), unsigned(bits, "bits"), lo, hi, options)
        return fraction(lo), fraction(hi)

    def as_fraction(self, **limits: Unpack[Limits]) -> Fraction | None:
        """The number if it is rational, and otherwise None."""
        x, is_rational = rational(), c_int()
        with call(limits) as options:
            c.algebraic_is_rational(self._native(limits), byref(is_rational), x, options)
        return fraction(x) if is_rational else None

    def to_sympy(self, **limits: Unpack[Limits]) -> Any:
        """SymPy's rational, radical or CRootOf."""
        sympy, f = import_module("sympy"), self.minimal_polynomial(**limits)
        with call({**limits, "interval": (None, self.hi)}, RealOptions) as options:
            below = c.roots_len(Coefficients(f).isolate(options))
        return sympy.rootof(sympy.Poly(f[::-1], sympy.Symbol("x")), below - 1)

    def refined(self, bits: int, *, relative: bool = False, **limits: Unpack[Limits]) -> Algebraic:
        """The number in an interval at most 2**-bits wide, or that times its size if `relative`."""
        refine = c.algebraic_refine_relative if relative else c.algebraic_refine
        with call(limits) as options:
            if self._known is None or self._known[1] == self._known[2]:
                handle = create("algebraic", c.algebraic_copy, self._native(limits))
            else:
                # The handle of a stored number may have a wider interval than the one shown.
                handle = _only_root(Coefficients(self.polynomial), self.lo, self.hi, limits)
            refine(handle, unsigned(bits, "bits"), options)
        return self._of(handle, self._variable)

    def _make(self, function: Callable[..., None], *arguments: object, limits: Limits) -> Algebraic:
        try:
            with call(limits) as options:
                return self._of(
                    create("algebraic", function, self._native(limits), *arguments, options)
                )
        except InvalidArgumentError as error:
            raise (DivisionByZeroError(*error.args) if "by zero" in str(error) else error) from None

    def add(self, other: Any, **limits: Unpack[Limits]) -> Algebraic:
        """The sum. Unlike its operator, each such method takes limits."""
        return self._make(c.algebraic_add, _value(other, limits), limits=limits)

    def sub(self, other: Any, **limits: Unpack[Limits]) -> Algebraic:
        return self._make(c.algebraic_sub, _value(other, limits), limits=limits)

    def mul(self, other: Any, **limits: Unpack[Limits]) -> Algebraic:
        return self._make(c.algebraic_mul, _value(other, limits), limits=limits)

    def div(self, other: Any, **limits: Unpack[Limits]) -> Algebraic:
        return self._make(c.algebraic_div, _value(other, limits), limits=limits)

    def root(self, n: int = 2, **limits: Unpack[Limits]) -> Algebraic:
        """The real n-th root that has the sign of the number."""
        return self._make(c.algebraic_root, unsigned(n, "n", 32), limits=limits)

    def pow(self, power: int | Fraction, **limits: Unpack[Limits]) -> Algebraic:
        """A whole power, or a fractional one of a number that is not negative."""
        above, below = ratio(power)
        if below > 1 and self.sign(**limits) < 0:
            raise InvalidArgumentError(
                "a fractional power of a negative number is not real: use root"
            )
        if abs(above) >> 32:
            raise LimitError("the exponent is past the limit of 2**32 - 1")
        base = self if below == 1 else self.root(below, **limits)
        return base._make(c.algebraic_pow, above, limits=limits)

    __add__, __radd__ = _operator("add"), _operator("add", reflected=True)
    __sub__, __rsub__ = _operator("sub"), _operator("sub", reflected=True)
    __mul__, __rmul__ = _operator("mul"), _operator("mul", reflected=True)
    __truediv__, __rtruediv__ = _operator("div"), _operator("div", reflected=True)

    def __pow__(self, power: int | Fraction) -> Algebraic:
        return self.pow(power) if isinstance(power, numbers.Rational) else NotImplemented

    def __neg__(self) -> Algebraic:
        return self._make(c.algebraic_neg, limits={})

    def __pos__(self) -> Algebraic:
        return self

    def __abs__(self) -> Algebraic:
        return -self if self.sign() < 0 else self

    def sign(self, **limits: Unpack[Limits]) -> int:
        """-1, 0 or 1."""
        with call(limits) as options:
            return int(output(c_int, c.algebraic_sign, self._native(limits), options=options))

    def _whole(self, function: Callable[..., None]) -> int:
        # The first member of one of GMP's rationals is its numerator.
        n = rational()
        with call({}) as options:
            function(self._native({}), n, options)
        return fraction(n).numerator

    def __floor__(self) -> int:
        return self._whole(c.algebraic_floor)

    def __ceil__(self) -> int:
        return self._whole(c.algebraic_ceil)

    def __trunc__(self) -> int:
        return math.ceil(self) if self.sign() < 0 else math.floor(self)

    __int__ = __trunc__

    def __round__(self, digits: int | None = None) -> int | Fraction:
        """To nearest, and to the even neighbour in a tie, as for a Fraction."""
        scale = Fraction(10) ** (digits or 0)
        raised = self * scale + Fraction(1, 2)
        nearest = math.floor(raised)
        nearest -= nearest % 2 and raised == nearest
        return nearest if digits is None else nearest / scale

    def __floordiv__(self, other: Any) -> int:
        return int(math.floor(self / other))

    def __rfloordiv__(self, other: Any) -> int:
        return int(math.floor(other / self))

    def __mod__(self, other: Any) -> Algebraic:
        return self.sub(other * (self // other))

    def __hash__(self) -> int:
        """That of the Fraction if it is rational. To show that it is not takes its polynomial."""
        if self._hash is None:
            exact = self.as_fraction()
            self._hash = hash(float(self) if exact is None else exact)
        return self._hash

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

    def between(self, other: Algebraic | Fraction | int, **limits: Unpack[Limits]) -> Fraction:
        """The simplest rational strictly between two different numbers."""
        if not _is_operand(other):
            raise TypeError(f"expected an Algebraic, not {type(other).__name__}")
        x = rational()
        with call(limits) as options:
            c.algebraic_between(self._native(limits), _value(other, limits), x, options)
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
        try:
            polynomial, lo, hi = self.definition(timeout=_REPR_SECONDS)
        except (TimeoutError, LimitError):
            return f"<Algebraic near {float(self)!r}>"
        return show("Algebraic", polynomial=polynomial, lo=lo, hi=hi)
