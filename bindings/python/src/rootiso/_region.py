"""Counts of complex roots in a region."""

from __future__ import annotations

from ctypes import byref, c_size_t
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _input
from ._complex import ComplexProblem
from ._library import Handle, c, create, declare
from ._numbers import Real, rational
from ._options import Limits, call

if TYPE_CHECKING:
    from typing_extensions import Unpack

declare(
    {
        "count_in_region": "pppppnpp",
        "region_disk": "pppp",
        "region_half_plane": "pppp",
        "region_rectangle": "ppppp",
    },
    {},
)


class RegionCount(NamedTuple):
    """The roots strictly inside a region, on its boundary and outside, with multiplicities."""

    inside: int
    on: int
    outside: int


def _count(polynomial: _input.Polynomial, region: Handle, limits: Limits) -> RegionCount:
    problem = ComplexProblem(*_input.gaussian(polynomial, limits))
    counts = [c_size_t() for _ in RegionCount._fields]
    with call(limits) as options:
        c.count_in_region(*map(byref, counts), *problem.integers(options), region, options)
    return RegionCount(*(count.value for count in counts))


def count_in_disk(
    polynomial: _input.Polynomial, centre: Any = 0, radius: Real = 1, **limits: Unpack[Limits]
) -> RegionCount:
    """Counts exactly the roots inside, on and outside a circle, by default the unit circle.

    The polynomial is given as for `isolate_complex`, and the centre as one of its coefficients.
    """
    parts, is_real = _input.gaussian([centre])
    re, im = [*parts.texts(), "0"] if is_real else parts.texts()
    region = create("region", c.region_disk, rational(re), rational(im), rational(radius))
    return _count(polynomial, region, limits)


def count_in_half_plane(
    polynomial: _input.Polynomial,
    a: Real = 1,
    b: Real = 0,
    bound: Real = 0,
    **limits: Unpack[Limits],
) -> RegionCount:
    """Counts exactly the roots z with a Re(z) + b Im(z) below, at and above `bound`.

    By default, inside is the left half-plane.
    """
    region = create("region", c.region_half_plane, *map(rational, (a, b, bound)))
    return _count(polynomial, region, limits)


def count_in_rectangle(
    polynomial: _input.Polynomial,
    re: tuple[Real, Real],
    im: tuple[Real, Real],
    **limits: Unpack[Limits],
) -> RegionCount:
    """Counts exactly the roots inside, on and outside a rectangle.

    `re` and `im` are the lower and the upper bounds on the real and on the imaginary part.
    """
    (re_lo, re_hi), (im_lo, im_hi) = re, im
    region = create("region", c.region_rectangle, *map(rational, (re_lo, re_hi, im_lo, im_hi)))
    return _count(polynomial, region, limits)
