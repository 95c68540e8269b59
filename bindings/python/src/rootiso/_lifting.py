"""Polynomials at a point whose coordinates are any numbers."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from ctypes import byref, c_int, c_uint32, c_void_p
from typing import TYPE_CHECKING, Any, NamedTuple, Union

from ._algebraic import Algebraic
from ._complex import ComplexSolver, Disks, read_disks
from ._errors import InvalidArgumentError
from ._input import limits_of
from ._library import Handle, c, create, declare
from ._mpoly import MPoly
from ._options import Limits, Options, RealOptions, call, interval_texts
from ._real import Roots
from ._terms import names_of

if TYPE_CHECKING:
    from typing_extensions import Unpack

declare(
    {
        "isolate_at": "pppnp",
        "isolate_complex_at": "pppnp",
        "isolate_lazard": "ppppnp",
        "sign_at": "pppnp",
        "value_at": "pppnp",
    },
    {},
)

Point = Union[Mapping[Any, Any], Sequence[Any]]


class Sample(NamedTuple):
    """A polynomial, and the values of its first variables."""

    f: MPoly
    point: tuple[Algebraic, ...]

    @classmethod
    def of(cls, polynomial: Any, point: Point, limits: Limits, *, free: int) -> Sample:
        """`free` is the number of variables that may occur and have no value."""
        f = polynomial if isinstance(polynomial, MPoly) else MPoly(polynomial, **limits)
        if isinstance(point, Mapping):
            names = names_of(point)
            others = tuple(name for name in f._occurring() if name not in names)
            if len(others) > free:
                raise InvalidArgumentError(f"the point has no value for the variables {others}")
            f, point = f._over(names + others, limits), list(point.values())
        return cls(
            f, tuple(x if isinstance(x, Algebraic) else Algebraic(x, **limits) for x in point)
        )

    def arguments(self) -> tuple[Handle, object, int]:
        handles = (c_void_p * len(self.point))(*(x._native({}) for x in self.point))
        return self.f._handle, handles, len(self.point)

    @property
    def unknown(self) -> str | None:
        return next(iter(self.f.variables[len(self.point) :]), None)

    def solve(self, options: Handle) -> Handle:
        """The handle on the complex roots."""
        return create("disks", c.isolate_complex_at, *self.arguments(), options)


class Lifting(NamedTuple):
    """All that is needed to find the same real roots above a point again."""

    sample: Sample
    is_lazard: bool
    interval: tuple[str | None, str | None]
    exact_rationals: bool

    @classmethod
    def of(cls, polynomial: Any, point: Point, options: RealOptions, *, is_lazard: bool) -> Lifting:
        sample = Sample.of(polynomial, point, limits_of(options), free=1)
        interval = interval_texts(options.get("interval"))
        return cls(sample, is_lazard, interval, bool(options.get("exact_rationals")))

    def solve(self, keywords: Limits, valuation: object = None) -> Handle:
        interval = self.interval if any(self.interval) else None
        search = {**keywords, "interval": interval, "exact_rationals": self.exact_rationals or None}
        with call(search, RealOptions) as options:
            if self.is_lazard:
                return create(
                    "roots", c.isolate_lazard, valuation, *self.sample.arguments(), options
                )
            return create("roots", c.isolate_at, *self.sample.arguments(), options)


def sign_at(polynomial: Any, point: Point, **limits: Unpack[Limits]) -> int:
    """The exact sign, -1, 0 or 1, of a polynomial at a point.

    The polynomial is anything that makes an MPoly. The point maps its variables to numbers, or
    lists the values of its first variables. A number is anything that makes an Algebraic.
    """
    sample, sign = Sample.of(polynomial, point, limits, free=0), c_int()
    with call(limits) as options:
        c.sign_at(byref(sign), *sample.arguments(), options)
    return sign.value


def value_at(polynomial: Any, point: Point, **limits: Unpack[Limits]) -> Algebraic:
    """The value of a polynomial at a point, which are given as for `sign_at`."""
    sample = Sample.of(polynomial, point, limits, free=0)
    with call(limits) as options:
        return Algebraic._of(create("algebraic", c.value_at, *sample.arguments(), options))


def isolate_at(polynomial: Any, point: Point, **options: Unpack[RealOptions]) -> Roots:
    """The distinct real roots above a point, in the one variable that has no value.

    If the polynomial vanishes identically there, it raises ZeroPolynomialError.
    """
    problem = Lifting.of(polynomial, point, options, is_lazard=False)
    return Roots._of(problem, problem.solve(options), problem.sample.unknown)


def isolate_lazard(
    polynomial: Any, point: Point, **options: Unpack[RealOptions]
) -> tuple[Roots, tuple[int, ...]]:
    """As `isolate_at`, for Lazard's evaluation, which vanishes only for the zero polynomial.

    For each coordinate in turn, that divides by the highest power of its variable less the
    coordinate, and puts the coordinate in. The exponents of those powers come with the roots.
    """
    problem = Lifting.of(polynomial, point, options, is_lazard=True)
    valuation = (c_uint32 * len(problem.sample.point))()
    handle = problem.solve(options, valuation)
    return Roots._of(problem, handle, problem.sample.unknown), tuple(valuation)


def isolate_complex_at(polynomial: Any, point: Point, **options: Unpack[Options]) -> Disks:
    """As `isolate_at`, for all the complex roots."""
    sample = Sample.of(polynomial, point, limits_of(options), free=1)
    with call(options, Options) as native:
        handle = sample.solve(native)
    return Disks(read_disks(handle), ComplexSolver(sample, handle))
