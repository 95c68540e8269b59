"""The factors of a polynomial in one variable."""

from __future__ import annotations

from ctypes import byref, c_size_t
from typing import TYPE_CHECKING, Callable

from . import _input
from ._library import Handle, c, create, declare
from ._numbers import integers_at
from ._options import Limits, call

if TYPE_CHECKING:
    from typing_extensions import Unpack

declare(
    {"factor": "ppnp", "factors_get": "pnpp", "square_free": "ppnp"},
    {"factors_len": ("p", c_size_t)},
)

Factors = list[tuple[tuple[int, ...], int]]


def _factors(
    function: Callable[..., None], polynomial: _input.Polynomial, limits: Limits
) -> Factors:
    coefficients = _input.real(polynomial, limits)
    with call(limits) as options:
        arguments = coefficients.integers(options), len(coefficients), options
        handle = create("factors", function, *arguments)
    found, poly, multiplicity = [], Handle(), c_size_t()
    for index in range(c.factors_len(handle)):
        c.factors_get(handle, index, byref(poly), byref(multiplicity))
        found.append(
            (tuple(integers_at(c.poly_coeffs(poly), c.poly_len(poly))), multiplicity.value)
        )
    return found


def factor(polynomial: _input.Polynomial, **limits: Unpack[Limits]) -> Factors:
    """The coefficients of each irreducible factor over the integers, and its multiplicity.

    The factors are primitive, and their powers multiply to the polynomial up to a constant.
    """
    return _factors(c.factor, polynomial, limits)


def square_free(polynomial: _input.Polynomial, **limits: Unpack[Limits]) -> Factors:
    """As `factor`, but with one square-free factor for each multiplicity, which is much faster."""
    return _factors(c.square_free, polynomial, limits)
