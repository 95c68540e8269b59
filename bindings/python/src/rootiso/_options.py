"""The keyword arguments of a call."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, Literal, Optional, TypedDict, get_args

from ._errors import InvalidArgumentError
from ._interrupt import interruptible
from ._library import Handle, c
from ._numbers import Real, rational, to_text, unsigned

# In the order of their numbers in the C interface.
Method = Literal[
    "auto",
    "anewdsc",
    "hyperbolic",
    "elliptic",
    "descartes",
    "bernstein",
    "scaled-bernstein",
    "sturm",
    "continued-fractions",
    "norm",
    "aberth",
]

Interval = tuple[Optional[Real], Optional[Real]]


class Limits(TypedDict, total=False):
    """The keyword arguments of every call that computes. None means the default."""

    threads: int | None
    """The most threads to use: 1 by default, and 0 for one on each core."""
    timeout: float | None
    """The seconds after which a call to the library ends with TimeLimitError."""
    memory_limit: int | None
    """The bytes that any one step may hold: 4 GiB by default."""


class Options(Limits, total=False):
    """The keyword arguments of every search."""

    method: Method | None
    precision: int | None
    """Refines to a width of at most 2**-precision."""
    relative_precision: int | None
    """Refines to a width of at most 2**-relative_precision times the size of the root."""


class RealOptions(Options, total=False):
    """The keyword arguments of a search for real roots."""

    interval: Interval | None
    """The closed interval to search, in which None or an infinity is no bound."""
    exact_rationals: bool | None
    """Gives every rational root exactly, with lo == hi."""


def interval_texts(interval: Interval | None) -> tuple[str | None, str | None]:
    lo, hi = (None, None) if interval is None else interval
    return (
        None if lo is None or lo == -math.inf else to_text(lo),
        None if hi is None or hi == math.inf else to_text(hi),
    )


def _set(options: Handle, name: str, value: Any) -> None:
    if name == "interval":
        ends = (None if end is None else rational(end) for end in interval_texts(value))
        c.options_set_interval(options, *ends)
    elif name == "method":
        if value not in get_args(Method):
            known = ", ".join(get_args(Method))
            raise InvalidArgumentError(f"there is no method {value!r}: the methods are {known}")
        c.options_set_method(options, get_args(Method).index(value))
    elif name == "timeout":
        if not value > 0:
            raise InvalidArgumentError("timeout must be a positive number of seconds")
        c.options_set_timeout_ms(options, math.ceil(min(1000 * float(value), 2**63)))
    elif name == "exact_rationals":
        c.options_set_exact_rationals(options, bool(value))
    else:
        bits = 32 if name == "threads" else 64
        getattr(c, "options_set_" + name)(options, unsigned(value, name, bits))


@contextmanager
def call(keywords: Mapping[str, object], allowed: type = Limits) -> Iterator[Handle]:
    """The library's options for `keywords`, which hold until the end of the block."""
    if keywords.get("precision") is not None and keywords.get("relative_precision") is not None:
        raise InvalidArgumentError("give precision or relative_precision, not both")
    options = c.options_new()
    for name, value in keywords.items():
        if name not in allowed.__annotations__:
            known = ", ".join(allowed.__annotations__)
            raise TypeError(f"unexpected keyword argument {name!r}: the options are {known}")
        if value is not None:
            _set(options, name, value)
    with interruptible(options):
        yield options
