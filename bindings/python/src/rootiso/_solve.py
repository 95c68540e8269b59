"""The real solutions of a system."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from ctypes import c_size_t
from typing import TYPE_CHECKING, Any, overload

from ._algebraic import Algebraic
from ._equations import equations, handles
from ._errors import InvalidArgumentError
from ._library import c, create, declare, output
from ._mpoly import MPoly
from ._numbers import from_text, rational_pointers
from ._options import Limits, call, interval_texts
from ._terms import name_of
from ._topology import Topology

if TYPE_CHECKING:
    from typing_extensions import Unpack

declare(
    {"points_get": "ppnn", "points_get_multiplicity": "pnpp", "solve_within": "ppnppnp"},
    {"points_len": ("p", c_size_t)},
)

Point = tuple[Algebraic, ...]
Ranges = tuple[tuple["str | None", "str | None"], ...]


def _end(text: str | None) -> object:
    return None if text is None else from_text(text)


class Solutions(Sequence[Point]):
    """The distinct real solutions in lexicographic order, each with a value for each variable.

    In a notebook, a system in two variables draws its curves.
    """

    __module__ = "rootiso"

    def __init__(self, system: tuple[MPoly, ...], ranges: Ranges, limits: Limits) -> None:
        self.system, self._ranges = system, ranges
        self.variables = system[0].variables if system else ()
        lo, hi = (rational_pointers(_end(ends[k]) for ends in ranges) for k in (0, 1))
        with call(limits) as options:
            arguments = *handles(system), lo, hi, len(ranges), options
            self._handle = create("points", c.solve_within, *arguments)

    def __len__(self) -> int:
        return int(c.points_len(self._handle))

    @overload
    def __getitem__(self, index: int) -> Point: ...
    @overload
    def __getitem__(self, index: slice) -> list[Point]: ...
    def __getitem__(self, index: int | slice) -> Point | list[Point]:
        chosen = range(len(self))[index]
        if isinstance(chosen, range):
            return [self[i] for i in chosen]
        return tuple(
            Algebraic._of(create("algebraic", c.points_get, self._handle, chosen, v))
            for v in range(len(self.variables))
        )

    def floats(self) -> list[tuple[float, ...]]:
        """The nearest floats."""
        return [tuple(map(float, point)) for point in self]

    def multiplicity(self, index: int, **limits: Unpack[Limits]) -> int:
        """The intersection multiplicity, for two equations in two variables."""
        arguments = c.points_get_multiplicity, self._handle, range(len(self))[index]
        with call(limits) as options:
            return int(output(c_size_t, *arguments, options=options))

    def _repr_svg_(self) -> str | None:
        title = f"real solutions: {len(self)}"
        return Topology(self.system).svg(title=title) if len(self.variables) == 2 else None

    def __repr__(self) -> str:
        return f"<Solutions for {self.variables}: {self.floats()}>"


def solve(
    system: Any, variables: Any = None, box: Any = None, **limits: Unpack[Limits]
) -> Solutions:
    """The real solutions of any equations in two variables, or of a triangular system in more.

    An equation is a text, or anything that makes an MPoly, and may have rational coefficients. The
    closed `box` maps some variables to intervals, or lists one for each. Infinitely many solutions
    raise InfiniteError.
    """
    polys = equations(system, variables, limits)
    names = polys[0].variables if polys else ()
    if isinstance(box, Mapping):
        given = {name_of(variable): interval for variable, interval in box.items()}
        box = [given.pop(name, None) for name in names]
        if given:
            raise InvalidArgumentError(f"the box has variables that the system lacks: {[*given]}")
    ranges = tuple(map(interval_texts, [None] * len(names) if box is None else box))
    return Solutions(polys, ranges, limits)
