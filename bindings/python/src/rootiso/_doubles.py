"""Real roots as doubles, for many polynomials at once."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal, overload

from ._errors import InvalidArgumentError
from ._library import c, declare
from ._options import Interval, Limits, RealOptions, call

if TYPE_CHECKING:
    from numpy import float64, intp  # type: ignore[import-not-found, unused-ignore]
    from numpy.typing import ArrayLike, NDArray  # type: ignore[import-not-found, unused-ignore]
    from typing_extensions import Unpack

declare({"nearest_roots_double_batch": "ppppnnp"}, {})

# Every integer below this size is a double.
_EXACT_INTEGERS = 2**53


def _numpy() -> Any:
    try:
        import numpy
    except ImportError as error:
        raise ImportError(
            "nearest_roots needs NumPy; without it, use isolate(polynomial).floats()"
        ) from error
    return numpy


def _as_doubles(polynomials: ArrayLike) -> NDArray[float64]:
    """The same numbers as a contiguous array of doubles. None is rounded."""
    numpy = _numpy()
    if isinstance(polynomials, numpy.poly1d):
        polynomials = polynomials.coeffs[::-1]
    if numpy.ma.is_masked(polynomials):
        raise InvalidArgumentError("a coefficient is masked")
    given = numpy.asarray(polynomials)
    if given.dtype.kind not in "biufO" or given.ndim == 0:
        raise TypeError(
            f"expected an array of real coefficients, not {given.dtype} of shape {given.shape}"
        )
    rounds = "a coefficient is not exactly a double: pass that polynomial to isolate"
    try:
        with numpy.errstate(over="ignore"):
            doubles: NDArray[float64] = numpy.ascontiguousarray(given, dtype=numpy.float64)
    except OverflowError:
        raise InvalidArgumentError(rounds) from None
    # NumPy rounds a long integer in a list that also holds a float, and in a comparison with one.
    may_be_rounded = given.dtype.kind in "iu" or given is not polynomials
    if may_be_rounded and (abs(doubles) >= _EXACT_INTEGERS).any():
        given = numpy.asarray(polynomials, dtype=object)
        given = numpy.frompyfunc(lambda a: int(a) if isinstance(a, numpy.integer) else a, 1, 1)(
            given
        )
    if given.dtype != numpy.float64 and ((doubles != given) & ~numpy.isnan(doubles)).any():
        raise InvalidArgumentError(rounds)
    return doubles


@overload
def nearest_roots(
    polynomials: ArrayLike,
    *,
    interval: Interval | None = ...,
    multiplicities: Literal[False] = ...,
    **limits: Unpack[Limits],
) -> NDArray[float64]: ...


@overload
def nearest_roots(
    polynomials: ArrayLike,
    *,
    interval: Interval | None = ...,
    multiplicities: Literal[True],
    **limits: Unpack[Limits],
) -> tuple[NDArray[float64], NDArray[intp]]: ...


def nearest_roots(
    polynomials: ArrayLike,
    *,
    interval: Interval | None = None,
    multiplicities: bool = False,
    **limits: Unpack[Limits],
) -> NDArray[float64] | tuple[NDArray[float64], NDArray[intp]]:
    """The float nearest to each distinct real root, for a NumPy array of polynomials.

    The last axis holds the coefficients, from the constant term up: the reverse of numpy.roots.
    In the result it is one shorter, and holds the roots in ascending order, followed by NaN where
    there are fewer. With `multiplicities`, a second array holds those, followed by 0.
    """
    for name in limits.keys() - Limits.__annotations__.keys():
        raise TypeError(f"nearest_roots() got an unexpected keyword argument {name!r}")
    numpy, coefficients = _numpy(), _as_doubles(polynomials)
    *outer, length = coefficients.shape
    if length == 0:
        raise InvalidArgumentError("each polynomial needs at least one coefficient")
    roots: NDArray[float64] = numpy.empty((*outer, length - 1))
    counts: NDArray[intp] = numpy.empty(roots.shape if multiplicities else 0, dtype=numpy.intp)
    with call({**limits, "interval": interval}, RealOptions) as options:
        c.nearest_roots_double_batch(
            roots.ctypes.data,
            counts.ctypes.data if multiplicities else None,
            None,
            coefficients.ctypes.data,
            length,
            coefficients.size // length,
            options,
        )
    return (roots, counts) if multiplicities else roots
