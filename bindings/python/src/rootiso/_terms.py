"""The terms of the caller's polynomials in several variables, by the names of their variables."""

from __future__ import annotations

import operator
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from ._errors import InvalidArgumentError, LimitError
from ._numbers import is_flint, is_loaded, ratio

_MAX_EXPONENT = (1 << 32) - 1


class Terms(NamedTuple):
    """Each term is an exponent for each name, and a coefficient."""

    names: tuple[str, ...]
    terms: list[tuple[Sequence[int], int]]


def name_of(variable: object) -> str:
    """The name of a variable, which may also be a symbol of SymPy or a generator of a ring."""
    name = str(variable)
    if "\0" in name:
        raise InvalidArgumentError("the name of a variable holds a NUL")
    return name


def names_of(variables: str | Iterable[object]) -> tuple[str, ...]:
    """Distinct names. In a single string, blanks or commas part them."""
    listed = variables.replace(",", " ").split() if isinstance(variables, str) else variables
    names = tuple(map(name_of, listed))
    if len(set(names)) < len(names):
        repeated = next(name for name in names if names.count(name) > 1)
        raise InvalidArgumentError(f"two variables have the name {repeated!r}")
    return names


def alphabetical(name: str) -> tuple[str, int, str]:
    """The key that sorts names as the library's reader does, with x2 before x10."""
    return name.rstrip("0123456789]}"), len(name), name


def exponent(value: Any) -> int:
    power = operator.index(value)
    if power < 0:
        raise InvalidArgumentError("an exponent is negative")
    if power > _MAX_EXPONENT:
        raise LimitError(f"an exponent is past the limit of {_MAX_EXPONENT}")
    return power


def _integer(value: Any) -> int:
    numerator, denominator = ratio(value)
    if denominator != 1:
        raise InvalidArgumentError("a coefficient is no integer: clear the denominators first")
    return numerator


def _checked(names: tuple[str, ...], terms: Iterable[tuple[Any, Any]]) -> Terms:
    found = Terms(names, [(tuple(map(exponent, row)), _integer(a)) for row, a in terms])
    if any(len(row) != len(names) for row, _ in found.terms):
        raise InvalidArgumentError(f"each term needs an exponent for each of the variables {names}")
    return found


def symbols_of(value: Any) -> list[Any]:
    """The variables of a SymPy expression, in order. In x[1], the base x is none of them."""
    sympy = sys.modules["sympy"]
    indexed = {x: sympy.Dummy() for x in value.atoms(sympy.Indexed)}
    plain = value.xreplace(indexed).free_symbols - set(indexed.values())
    return sorted([*plain, *indexed], key=lambda symbol: alphabetical(str(symbol)))


def _is_natural(power: Any) -> bool:
    return bool((isinstance(power, int) or power.is_Integer) and power >= 0)


def _from_expression(value: Any) -> Terms:
    """A Poly of SymPy's is dense, so an expression is taken apart without one."""
    symbols = symbols_of(value)
    terms = []
    for term in sys.modules["sympy"].Add.make_args(value.expand()):
        coefficient, monomial = term.as_coeff_Mul()
        powers = {} if monomial == 1 else monomial.as_powers_dict()
        if not all(x in symbols and _is_natural(k) for x, k in powers.items()):
            raise InvalidArgumentError(f"{term} is no term of an integer polynomial")
        terms.append(([int(powers.get(symbol, 0)) for symbol in symbols], coefficient))
    return _checked(names_of(symbols), terms)


def _from_sympy_poly(value: Any) -> Terms:
    if value.domain.is_FiniteField:
        raise InvalidArgumentError("the polynomial is over a finite field")
    if value.free_symbols_in_domain or not all(x.is_Symbol for x in value.gens):
        return _from_expression(value.as_expr())
    return _checked(names_of(value.gens), value.terms())


def terms_of(value: Any, names: tuple[str, ...] | None) -> Terms:
    """`names` are those that the caller gave. A value that has names of its own keeps them."""
    if isinstance(value, Mapping):
        if names is None:
            raise InvalidArgumentError("a mapping of terms needs the names of its variables")
        return _checked(names, value.items())
    if is_loaded(value, "sympy", "Poly"):
        return _from_sympy_poly(value)
    if is_loaded(value, "sympy", "Expr"):
        return _from_expression(value)
    if is_flint(value, "fmpz_mpoly", "fmpq_mpoly"):
        return _checked(names_of(value.context().names()), value.to_dict().items())
    if is_flint(value, "fmpz_poly", "fmpq_poly"):
        terms = (([k], a) for k, a in enumerate(value.coeffs()))
        return _checked(names if names and len(names) == 1 else ("x",), terms)
    if is_flint(value, "nmod_mpoly", "fmpz_mod_mpoly", "nmod_poly", "fmpz_mod_poly"):
        raise InvalidArgumentError("the polynomial is over a finite field or ring")
    try:
        return _checked((), [((), value)])
    except TypeError:
        kind = type(value).__name__
        raise TypeError(f"expected a polynomial, a text or an integer, not {kind}") from None
