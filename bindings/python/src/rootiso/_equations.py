"""Equations and curves, of which only the zeros matter."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from ctypes import byref, c_void_p
from itertools import count, takewhile
from typing import Any

from ._library import c, create, declare, owning
from ._mpoly import MPoly, Names, _pointers, _unpacked, encoded
from ._numbers import is_loaded
from ._options import Limits, call
from ._terms import alphabetical, names_of

declare({"mpolys_read": "ppppnp"}, {})


def _read(text: str, names: Names | None, limits: Limits) -> list[MPoly]:
    found, given = owning("names")(), (None, 0) if names is None else (_pointers(names), len(names))
    with call(limits) as options:
        handle = create("mpolys", c.mpolys_read, byref(found), encoded(text), *given, options)
    own = takewhile(bool, (c.names_get(found, v) for v in count()))
    return [f for f, _ in _unpacked(handle, tuple(name.decode() for name in own))]


def _polys(value: Any, names: Names | None, limits: Limits) -> list[MPoly]:
    if isinstance(value, str):
        return _read(value, names, limits)
    if is_loaded(value, "sympy", "Equality"):
        value = value.lhs - value.rhs
    if is_loaded(value, "sympy", "Poly") and value.domain.is_QQ:
        value = value.clear_denoms(convert=True)[1]
    elif is_loaded(value, "sympy", "Expr"):
        above, below = value.as_numer_denom()
        value = above if below.is_Integer else value
    return [value if isinstance(value, MPoly) else MPoly(value, names, **limits)]


def equations(values: Any, variables: Any, limits: Limits) -> tuple[MPoly, ...]:
    """One polynomial or several, all in the same variables.

    By default those are the variables of the polynomials, if they all have the same, and otherwise
    all their names in alphabetical order.
    """
    names = None if variables is None else names_of(variables)
    is_one = isinstance(values, (str, Mapping)) or not isinstance(values, Iterable)
    polys = [f for value in ([values] if is_one else values) for f in _polys(value, names, limits)]
    if names is None and len({f.variables for f in polys}) > 1:
        names = tuple(sorted({name for f in polys for name in f.variables}, key=alphabetical))
    return tuple(polys if names is None else (f._over(names, limits) for f in polys))


def handles(polys: tuple[MPoly, ...]) -> tuple[object, int]:
    return (c_void_p * len(polys))(*(f._handle for f in polys)), len(polys)
