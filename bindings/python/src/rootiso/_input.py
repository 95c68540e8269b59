"""From the caller's kinds of polynomial to coefficients, constant term first.

NumPy, SymPy and python-flint are never imported: if the caller has not loaded one, it has none of
its objects.
"""

from __future__ import annotations

import numbers
import sys
from collections.abc import Iterable, Mapping, Set
from contextlib import suppress
from typing import Any, NamedTuple, Protocol, Union

from ._coefficients import Coefficients
from ._errors import InvalidArgumentError, LimitError
from ._mpoly import MPoly
from ._numbers import integers_at, is_flint, is_loaded
from ._options import Limits
from ._terms import symbols_of
from ._text import Reading, ReadWarning, read, warn


class Symbolic(Protocol):
    """A SymPy polynomial or expression."""

    @property
    def free_symbols(self) -> Any: ...


Polynomial = Union[str, Reading, MPoly, Iterable[Any], Symbolic]

# The names that a user gives to the algebraic number, and not to the unknown.
_ALPHAS = ("a", "alpha", "\N{GREEK SMALL LETTER ALPHA}")
# The library's limit on the entries of a dense polynomial.
_MAX_ENTRIES = (1 << 24) + 1


class Rows(NamedTuple):
    """A polynomial in which coefficients[i * x_len + j] multiplies y**i * alpha**j."""

    coefficients: Coefficients
    y_len: int
    x_len: int


def _is_sympy(value: object) -> bool:
    return is_loaded(value, "sympy", "Poly", "Expr")


def limits_of(options: Mapping[str, Any]) -> Limits:
    """The keywords of a call that apply to each of its steps."""
    return {
        "threads": options.get("threads"),
        "timeout": options.get("timeout"),
        "memory_limit": options.get("memory_limit"),
    }


def parsed(value: Any, options: Mapping[str, Any] | None, alpha: str | None = None) -> Any:
    """A text as a reading, whose warnings it issues. Any other value stays as it is."""
    if not isinstance(value, str):
        return value
    reading = read(value, alpha=alpha, **limits_of(options or {}))
    for warning in reading.warnings:
        warn(warning)
    return reading


def variable(value: Any) -> str | None:
    """The name of the variable of a reading, an MPoly or a polynomial of SymPy's."""
    if isinstance(value, MPoly):
        names = value._occurring()
        return names[0] if len(names) == 1 else None
    if isinstance(value, Reading):
        return value.variable
    if _is_sympy(value):
        symbols = value.gens if is_loaded(value, "sympy", "Poly") else symbols_of(value)
        return str(next(iter(symbols))) if len(symbols) == 1 else None
    return None


def _sympy_poly(value: Any, count: int, generators: Iterable[Any] = ()) -> Any:
    """`value` as a Poly in `count` variables, which are `generators` if it has to be made."""
    sympy = sys.modules["sympy"]
    if not isinstance(value, sympy.Poly):
        # Beside a Float, SymPy would round every rational coefficient to a Float too.
        exact = value.xreplace({x: sympy.Rational(x) for x in value.atoms(sympy.Float)})
        try:
            value = sympy.Poly(exact, *(generators or symbols_of(value) or [sympy.Dummy()]))
        except sympy.PolynomialError as error:
            raise InvalidArgumentError(f"the expression is not a polynomial: {error}") from None
    if len(value.gens) != count:
        raise InvalidArgumentError(
            f"the polynomial has the variables {value.gens}, and must have {count}"
        )
    for generator in value.gens:
        # Poly(1/x - 2) is of degree 1 in 1/x, so its root is 2.
        if generator.free_symbols and not generator.is_symbol:
            warn(ReadWarning(f"{generator} is read as a variable, and the roots are its values"))
    if value.domain.is_FiniteField:
        raise InvalidArgumentError("the polynomial is over a finite field")
    return value


def _sympy_terms(value: Any, alpha: str | None) -> list[tuple[tuple[int, int], Any]]:
    """The powers of y and of alpha in each term, and its coefficient.

    The variable of alpha's name stands for it. If there is none, the second of a Poly's does.
    """
    sympy = sys.modules["sympy"]
    if not (isinstance(value, sympy.Poly) and len(value.gens) == 2):
        if alpha is None:
            raise InvalidArgumentError("name the variables: pass sympy.Poly(expression, y, alpha)")
        if isinstance(value, sympy.Poly):
            value = _sympy_poly(value, 1).as_expr()
        named = [x for x in symbols_of(value) if str(x) == alpha]
        others = [x for x in symbols_of(value) if x not in named]
        generators = [*(others or [sympy.Dummy()]), *(named or [sympy.Dummy(alpha)])]
        return list(_sympy_poly(value, 2, generators).terms())
    first, second = map(str, value.gens)
    terms = list(_sympy_poly(value, 2).terms())
    if first == alpha and second not in _ALPHAS:
        return [((j, i), coefficient) for (i, j), coefficient in terms]
    # Poly(y**2 - x) has the variables (x, y), in an order that SymPy chose.
    is_sorted = first == "x" and second in ("y", "z")
    if second != alpha and (first in (alpha, *_ALPHAS) or is_sorted):
        advice = f"for the other reading pass Poly(expression, {second}, {first})"
        warn(ReadWarning(f"{first} is read as the unknown and {second} as alpha: {advice}"))
    return terms


def _mpoly_terms(value: MPoly, alpha: str | None) -> list[tuple[tuple[int, int], Any]]:
    """As `_sympy_terms`. Beside the variable of alpha's name, only one may occur."""
    others = [name for name in value._occurring() if name != alpha]
    if len(others) > 1:
        beside = "" if alpha is None else f" beside {alpha}"
        raise InvalidArgumentError(
            f"the polynomial has the variables {others}{beside}, and may have one"
        )
    unknown = others[0] if others else None
    named = ((dict[Any, int](zip(value.variables, row)), a) for row, a in value.terms().items())
    return [((powers.get(unknown, 0), powers.get(alpha, 0)), a) for powers, a in named]


def _dense(terms: list[tuple[tuple[int, int], Any]]) -> tuple[list[Any], int, int]:
    """The coefficients of all rows, the number of rows and the length of each."""
    y_len, x_len = (1 + max((powers[k] for powers, _ in terms), default=0) for k in (0, 1))
    if y_len * x_len > _MAX_ENTRIES:
        raise LimitError(
            f"the polynomial has {y_len * x_len} coefficients, and the limit is {_MAX_ENTRIES}"
        )
    flat = [0] * (y_len * x_len)
    for (i, j), coefficient in terms:
        flat[i * x_len + j] = coefficient
    return flat, y_len, x_len


def _numpy_series(value: Any) -> Any:
    if not is_loaded(value, "numpy.polynomial", "Polynomial") or any(value.domain != value.window):
        raise InvalidArgumentError(
            "a NumPy series must be a Polynomial whose domain is its window: "
            "convert(kind=numpy.polynomial.Polynomial) makes one, with rounding"
        )
    return value.coef


def _listed(value: Any) -> list[Any]:
    if isinstance(value, (list, tuple)):
        return list(value)
    if isinstance(value, MPoly):
        return _dense(_mpoly_terms(value, None))[0]
    if _is_sympy(value):
        return list(reversed(_sympy_poly(value, 1).all_coeffs()))
    if is_flint(value, "fmpz_poly", "fmpq_poly", "arb_poly", "acb_poly"):
        return list(value.coeffs())
    if is_flint(value, "nmod_poly", "fmpz_mod_poly", "fq_default_poly"):
        raise InvalidArgumentError("the polynomial is over a finite field or ring")
    if is_loaded(value, "numpy", "poly1d"):
        value = value.coeffs[::-1]
    elif hasattr(value, "coef") and hasattr(value, "window"):
        value = _numpy_series(value)
    if is_loaded(value, "numpy", "ndarray") and value.ndim > 0:
        return list(value.tolist())
    if isinstance(value, (str, bytes, bytearray, Mapping, Set)) or not isinstance(value, Iterable):
        raise TypeError(
            f"expected a sequence of coefficients or a polynomial, not {type(value).__name__}"
        )
    return list(value)


def real(
    polynomial: Polynomial, options: Mapping[str, Any] | None = None, *, for_roots: bool = False
) -> Coefficients:
    """`options` limit the reading of a text. `for_roots` allows a quotient, as its numerator."""
    value = parsed(polynomial, options)
    if not isinstance(value, Reading):
        return Coefficients(_listed(value))
    if value.is_quotient and not for_roots:
        raise InvalidArgumentError("the text is not a polynomial: it divides by its variable")
    return Coefficients([value])


def _parts(z: Any) -> tuple[Any, Any]:
    if isinstance(z, (int, float)):
        return z, 0
    if isinstance(z, tuple):
        if len(z) != 2:
            raise TypeError("a complex coefficient as a tuple must be (real, imaginary)")
        return z[0], z[1]
    if is_loaded(z, "sympy", "Expr"):
        return _parts(z.as_real_imag())
    if is_flint(z, "acb") or (isinstance(z, numbers.Complex) and not isinstance(z, numbers.Real)):
        return z.real, z.imag
    return z, 0


def gaussian(
    polynomial: Polynomial, options: Mapping[str, Any] | None = None
) -> tuple[Coefficients, bool]:
    """The real parts followed by the imaginary ones unless all are zero, and whether they are.

    Irrational coefficients are given as their formula.
    """
    value = parsed(polynomial, options)
    if isinstance(value, Reading):
        with suppress(InvalidArgumentError):
            real_parts, imaginary, size = value._numerators(allow_complex=True)
            if imaginary:
                both = integers_at(real_parts, size) + integers_at(imaginary, size)
                return Coefficients(both), False
        return Coefficients([value]), True
    parts = [_parts(z) for z in _listed(value)]
    re, im = [part[0] for part in parts], [part[1] for part in parts]
    return (Coefficients(re + im), False) if any(im) else (Coefficients(re), True)


def _row(row: Any) -> list[Any]:
    is_number = isinstance(row, (numbers.Number, str)) or is_flint(row, "fmpz", "fmpq", "arb")
    return [row] if is_number else _listed(row)


def rows(polynomial: Any, alpha: str | None, options: Mapping[str, Any]) -> Rows:
    """`alpha` is the name of the variable of alpha's polynomial, if it has one."""
    if isinstance(polynomial, str) and alpha is None:
        raise InvalidArgumentError("alpha has no name: pass rootiso.read(text, alpha=name)")
    polynomial = parsed(polynomial, options, alpha)
    if isinstance(polynomial, Reading):
        flat, y_len, x_len = polynomial._rows()
    elif _is_sympy(polynomial):
        flat, y_len, x_len = _dense(_sympy_terms(polynomial, alpha))
    elif isinstance(polynomial, MPoly):
        if alpha is None:
            raise InvalidArgumentError("alpha has no name: make it from a text or an MPoly")
        flat, y_len, x_len = _dense(_mpoly_terms(polynomial, alpha))
    else:
        ragged = [_row(row) for row in _listed(polynomial)]
        y_len, x_len = len(ragged), max(map(len, ragged), default=0)
        flat = [a for row in ragged for a in row + [0] * (x_len - len(row))]
    return Rows(Coefficients(flat), y_len, x_len)
