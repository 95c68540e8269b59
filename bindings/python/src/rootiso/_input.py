"""From the caller's kinds of polynomial to coefficients, constant term first.

NumPy and SymPy are never imported: if the caller has not loaded one, it has none of its objects.
"""

from __future__ import annotations

import numbers
import sys
from collections.abc import Iterable, Mapping, Set
from typing import Any, NamedTuple, Protocol, Union

from ._coefficients import Coefficients
from ._errors import InvalidArgumentError


class Symbolic(Protocol):
    """A SymPy polynomial or expression."""

    @property
    def free_symbols(self) -> Any: ...


Polynomial = Union[Iterable[Any], Symbolic]


class Rows(NamedTuple):
    """A polynomial in which coefficients[i * x_len + j] multiplies y**i * alpha**j."""

    coefficients: Coefficients
    y_len: int
    x_len: int


def _is(value: object, module: str, name: str) -> bool:
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def _sympy_poly(value: Any, variables: int) -> Any:
    sympy = sys.modules["sympy"]
    if not isinstance(value, sympy.Poly):
        if variables == 2:
            raise InvalidArgumentError("name the variables: pass sympy.Poly(expression, y, alpha)")
        # Beside a Float, SymPy would round every rational coefficient to a Float too.
        exact = value.xreplace({x: sympy.Rational(x) for x in value.atoms(sympy.Float)})
        try:
            value = sympy.Poly(exact, *(value.free_symbols or [sympy.Dummy()]))
        except sympy.PolynomialError as error:
            raise InvalidArgumentError(f"the expression is not a polynomial: {error}") from None
    if len(value.gens) != variables:
        raise InvalidArgumentError(
            f"the polynomial has the variables {value.gens}, and must have {variables}"
        )
    if value.domain.is_FiniteField:
        raise InvalidArgumentError("the polynomial is over a finite field")
    return value


def _numpy_series(value: Any) -> Any:
    if not _is(value, "numpy.polynomial", "Polynomial") or any(value.domain != value.window):
        raise InvalidArgumentError(
            "a NumPy series must be a Polynomial whose domain is its window: "
            "convert(kind=numpy.polynomial.Polynomial) makes one, with rounding"
        )
    return value.coef


def _listed(value: Any) -> list[Any]:
    if isinstance(value, (list, tuple)):
        return list(value)
    if _is(value, "sympy", "Poly") or _is(value, "sympy", "Expr"):
        return list(reversed(_sympy_poly(value, 1).all_coeffs()))
    if _is(value, "numpy", "poly1d"):
        value = value.coeffs[::-1]
    elif hasattr(value, "coef") and hasattr(value, "window"):
        value = _numpy_series(value)
    if _is(value, "numpy", "ndarray") and value.ndim > 0:
        return list(value.tolist())
    if isinstance(value, (str, bytes, bytearray, Mapping, Set)) or not isinstance(value, Iterable):
        raise TypeError(
            f"expected a sequence of coefficients or a polynomial, not {type(value).__name__}"
        )
    return list(value)


def real(polynomial: Polynomial) -> Coefficients:
    return Coefficients(_listed(polynomial))


def _parts(z: Any) -> tuple[Any, Any]:
    if isinstance(z, (int, float)):
        return z, 0
    if isinstance(z, tuple):
        if len(z) != 2:
            raise TypeError("a complex coefficient as a tuple must be (real, imaginary)")
        return z[0], z[1]
    if _is(z, "sympy", "Expr"):
        return _parts(z.as_real_imag())
    if isinstance(z, numbers.Complex) and not isinstance(z, numbers.Real):
        return z.real, z.imag
    return z, 0


def gaussian(polynomial: Polynomial) -> tuple[Coefficients, bool]:
    """The real parts followed by the imaginary ones unless all are zero, and whether they are."""
    parts = [_parts(z) for z in _listed(polynomial)]
    re, im = [part[0] for part in parts], [part[1] for part in parts]
    return (Coefficients(re + im), False) if any(im) else (Coefficients(re), True)


def _row(row: Any) -> list[Any]:
    return [row] if isinstance(row, (numbers.Number, str)) else _listed(row)


def rows(polynomial: Any) -> Rows:
    if _is(polynomial, "sympy", "Poly") or _is(polynomial, "sympy", "Expr"):
        terms = _sympy_poly(polynomial, 2).terms()
        y_len, x_len = (1 + max(powers[k] for powers, _ in terms) for k in (0, 1))
        flat = [0] * (y_len * x_len)
        for (i, j), coefficient in terms:
            flat[i * x_len + j] = coefficient
    else:
        ragged = [_row(row) for row in _listed(polynomial)]
        y_len, x_len = len(ragged), max(map(len, ragged), default=0)
        flat = [a for row in ragged for a in row + [0] * (x_len - len(row))]
    return Rows(Coefficients(flat), y_len, x_len)
