"""Real roots over Q(alpha)."""

from __future__ import annotations

from ctypes import byref, c_size_t
from dataclasses import dataclass
from typing import TYPE_CHECKING

from . import _input
from ._algebraic import Algebraic
from ._errors import ZeroPolynomialError
from ._library import Handle, c, create
from ._options import RealOptions, call
from ._real import RealProblem, Roots

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Fibre:
    """A real root of a defining polynomial, its multiplicity there, and the roots above it.

    `roots` is None if the polynomial vanishes identically at `alpha`.
    """

    alpha: Algebraic
    multiplicity: int
    roots: Roots | None


def isolate_extension(
    alpha: Algebraic, polynomial: _input.Polynomial, **options: Unpack[RealOptions]
) -> Roots:
    """Isolates the distinct real roots of a polynomial in y with coefficients in Q(alpha).

    `polynomial[i][j]` multiplies y**i * alpha**j, and rows may differ in length. It may also be a
    text or a polynomial of SymPy's, in which the variable of alpha's own polynomial stands for
    alpha. If that has no name, pass a sympy.Poly in two variables: first y, and then alpha's.
    """
    if not isinstance(alpha, Algebraic):
        raise TypeError(f"alpha must be an Algebraic, not {type(alpha).__name__}")
    problem = RealProblem.of(_input.rows(polynomial, alpha._variable, options), alpha, options)
    return Roots._of(problem, problem.solve(options))


def _fibre(fibres: Handle, i: int, problem: RealProblem, variable: str | None) -> Fibre:
    multiplicity = c_size_t()
    number = create("algebraic", c.fibres_get_alpha, fibres, i, byref(multiplicity))
    alpha = Algebraic._of(number, variable)
    try:
        handle = create("roots", c.fibres_get_roots, fibres, i)
    except ZeroPolynomialError:
        return Fibre(alpha, multiplicity.value, None)
    return Fibre(alpha, multiplicity.value, Roots._of(problem._replace(alpha=alpha), handle))


def isolate_conjugates(
    defining: _input.Polynomial, polynomial: _input.Polynomial, **options: Unpack[RealOptions]
) -> list[Fibre]:
    """As `isolate_extension`, for every distinct real root alpha of `defining`, in ascending order.

    The interval and the precision apply to y.
    """
    defining = _input.parsed(defining, options)
    variable = _input.variable(defining)
    poly, rows = _input.real(defining, for_roots=True), _input.rows(polynomial, variable, options)
    with call(options, RealOptions) as native:
        below = poly.integers(native), len(poly)
        above = rows.coefficients.integers(native), rows.y_len, rows.x_len
        fibres = create("fibres", c.isolate_conjugates, *below, *above, native)
    problem = RealProblem.of(rows, None, options)
    return [_fibre(fibres, i, problem, variable) for i in range(c.fibres_len(fibres))]
