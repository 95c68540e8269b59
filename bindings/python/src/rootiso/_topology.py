"""The topology of real plane curves."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from ctypes import POINTER, byref, c_char_p, c_int, c_size_t, c_uint32
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, Callable, NamedTuple

from ._algebraic import Algebraic
from ._equations import equations, handles
from ._errors import InvalidArgumentError
from ._library import c, create, declare
from ._mpoly import encoded
from ._numbers import Real, fraction, rational, rational_pointers, unsigned
from ._options import Limits, call

if TYPE_CHECKING:
    from typing_extensions import Unpack

COUNTED = ("components", "vertices", "edges", "faces")
KINDS = ("vertex", "edge", "face")
AT_INFINITY = c_size_t(-1).value

declare(
    {
        "column_get": "ppn",
        "column_get_cell": "pnpp",
        "polylines_get": "pnppp",
        "polylines_get_corner": "pnnpp",
        "topology_component_is_bounded": "pnp",
        "topology_draw": "ppppppp",
        "topology_face_is_bounded": "pnp",
        "topology_get_coordinate": "ppnnp",
        "topology_get_edge": "pnpp",
        "topology_get_edge_curves": "pnpp",
        "topology_get_edge_place": "pnpppp",
        "topology_get_fibre": "pppp",
        "topology_get_limit": "pppnnnp",
        "topology_get_polylines": "ppppp",
        "topology_get_vertex": "pnpp",
        "topology_get_vertex_curves": "pnpp",
        "topology_get_vertex_edges": "pnpp",
        "topology_locate": "pppppp",
        "topology_new": "ppnp",
    },
    {
        "column_len": ("p", c_size_t),
        "polylines_len": ("p", c_size_t),
        "svg_text": ("p", c_char_p),
        **{f"topology_{name}_len": ("p", c_size_t) for name in COUNTED},
    },
)

Box = Sequence[tuple[Real, Real]]


class Cell(NamedTuple):
    """A "vertex", an "edge" or a "face", and its position in the list of those."""

    kind: str
    position: int


class Vertex(NamedTuple):
    """A special point. Its edges are counterclockwise, starting straight down."""

    is_singular: bool
    is_extreme: bool
    is_isolated: bool
    is_meeting: bool
    edges: tuple[int, ...]
    curves: tuple[int, ...]
    component: int


class Edge(NamedTuple):
    """It runs to the right, or upwards if it is vertical. An end at infinity is None.

    The faces are those to its left and to its right.
    """

    ends: tuple[int | None, int | None]
    is_vertical: bool
    faces: tuple[int, int]
    curves: tuple[int, ...]
    component: int


Cell.__module__ = Vertex.__module__ = Edge.__module__ = "rootiso"


def _outputs(function: Callable[..., None], arguments: Iterable[Any], *kinds: Any) -> list[int]:
    """The last arguments of a function are outputs of these ctypes types."""
    values = [kind() for kind in kinds]
    function(*arguments, *map(byref, values))
    return [value.value for value in values]


def _window(box: Box) -> object:
    if len(box) != 2 or any(len(side) != 2 for side in box):
        raise InvalidArgumentError("a box is ((least x, greatest x), (least y, greatest y))")
    return rational_pointers(end for side in box for end in side)


class Topology:
    """The vertices, edges and faces into which one curve or several divide the plane.

    A curve is a text, or anything that makes an MPoly, and may have rational coefficients. The
    first of the two `variables` is x. The vertices are in lexicographic order. In a notebook, it
    draws itself.
    """

    __module__ = "rootiso"

    def __init__(self, curves: Any, variables: Any = None, **limits: Unpack[Limits]) -> None:
        polys = equations(curves, variables, limits)
        if variables is None and all(f.variables in ((), ("x",), ("y",)) for f in polys):
            polys = equations(polys, "x y", limits)
        self.curves, self.variables = polys, polys[0].variables if polys else ("x", "y")
        with call(limits) as options:
            self._handle = create("topology", c.topology_new, *handles(polys), options)

    def _positions(self, name: str) -> range:
        return range(getattr(c, f"topology_{name}_len")(self._handle))

    def _indices(self, function: Callable[..., None], index: int) -> tuple[int, ...]:
        first, length = POINTER(c_size_t)(), c_size_t()
        function(self._handle, index, byref(first), byref(length))
        return tuple(first[: length.value])

    def _vertex(self, i: int) -> Vertex:
        kind, component = _outputs(c.topology_get_vertex, (self._handle, i), c_uint32, c_size_t)
        edges = self._indices(c.topology_get_vertex_edges, i)
        curves = self._indices(c.topology_get_vertex_curves, i)
        return Vertex._make(
            [*(bool(kind >> bit & 1) for bit in range(4)), edges, curves, component]
        )

    def _edge(self, i: int) -> Edge:
        ends = _outputs(c.topology_get_edge, (self._handle, i), c_size_t, c_size_t)
        first, last = (None if end == AT_INFINITY else end for end in ends)
        place = _outputs(c.topology_get_edge_place, (self._handle, i), c_int, *[c_size_t] * 3)
        curves = self._indices(c.topology_get_edge_curves, i)
        return Edge((first, last), bool(place[0]), (place[2], place[3]), curves, place[1])

    def _are_bounded(self, name: str) -> tuple[bool, ...]:
        function, positions = getattr(c, f"topology_{name}_is_bounded"), self._positions(name + "s")
        return tuple(_outputs(function, (self._handle, i), c_int) == [1] for i in positions)

    @cached_property
    def vertices(self) -> tuple[Vertex, ...]:
        return tuple(map(self._vertex, self._positions("vertices")))

    @cached_property
    def edges(self) -> tuple[Edge, ...]:
        return tuple(map(self._edge, self._positions("edges")))

    @cached_property
    def components(self) -> tuple[bool, ...]:
        """For each connected component of the curves, whether it is bounded."""
        return self._are_bounded("component")

    @cached_property
    def faces(self) -> tuple[bool, ...]:
        """For each face, whether it is bounded."""
        return self._are_bounded("face")

    def point(self, vertex: int, **limits: Unpack[Limits]) -> tuple[Algebraic, ...]:
        """The exact x and y of a vertex."""
        arguments = c.topology_get_coordinate, self._handle, self._positions("vertices")[vertex]
        with call(limits) as options:
            return tuple(Algebraic._of(create("algebraic", *arguments, v, options)) for v in (0, 1))

    def limit(self, edge: int, end: int, **limits: Unpack[Limits]) -> tuple[Algebraic | float, ...]:
        """What x and y tend to at end 0 or 1 of an edge: a number, or an infinite float."""
        found: list[Algebraic | float] = []
        infinity, place = c_int(), (self._positions("edges")[edge], unsigned(end, "end"))
        with call(limits) as options:
            for v in (0, 1):
                arguments = byref(infinity), self._handle, *place, v, options
                handle = create("algebraic", c.topology_get_limit, *arguments)
                found.append(infinity.value * math.inf if infinity.value else Algebraic._of(handle))
        return tuple(found)

    def locate(self, x: Any, y: Any, **limits: Unpack[Limits]) -> Cell:
        """The cell in which a point lies. A coordinate is anything that makes an Algebraic."""
        point = [Algebraic(value, **limits)._native(limits) for value in (x, y)]
        dimension, index = c_int(), c_size_t()
        with call(limits) as options:
            c.topology_locate(self._handle, *point, byref(dimension), byref(index), options)
        return Cell(KINDS[dimension.value], index.value)

    def fibre(self, x: Any, **limits: Unpack[Limits]) -> tuple[list[Algebraic], list[Cell]]:
        """The y of each vertex or edge above x, and the cells along the line, from below.

        Cell 2i + 1 is that of point i. The others are faces, or vertical edges.
        """
        number = Algebraic(x, **limits)._native(limits)
        with call(limits) as options:
            column = create("column", c.topology_get_fibre, self._handle, number, options)
        length = c.column_len(column)
        points = [
            Algebraic._of(create("algebraic", c.column_get, column, i)) for i in range(length)
        ]
        cells = (
            _outputs(c.column_get_cell, (column, k), c_int, c_size_t) for k in range(2 * length + 1)
        )
        return points, [Cell(KINDS[dimension], index) for dimension, index in cells]

    def polylines(
        self, box: Box, tolerance: Real, **limits: Unpack[Limits]
    ) -> list[tuple[Cell, list[tuple[Fraction, Fraction]]]]:
        """The vertices in a box, and a polyline close to each piece of an edge in it.

        The box is ((least x, greatest x), (least y, greatest y)). The polylines meet only in shared
        vertices.
        """
        with call(limits) as options:
            arguments = self._handle, _window(box), rational(tolerance), options
            lines = create("polylines", c.topology_get_polylines, *arguments)
        x, y = rational(), rational()

        def corner(i: int, k: int) -> tuple[Fraction, Fraction]:
            c.polylines_get_corner(lines, i, k, x, y)
            return fraction(x), fraction(y)

        found = []
        for i in range(c.polylines_len(lines)):
            kind, index, length = _outputs(c.polylines_get, (lines, i), c_int, c_size_t, c_size_t)
            found.append((Cell(KINDS[kind], index), [corner(i, k) for k in range(length)]))
        return found

    def _summary(self) -> str:
        return ", ".join(f"{name}: {len(self._positions(name))}" for name in COUNTED)

    def svg(
        self, box: Box | None = None, title: str | None = None, **limits: Unpack[Limits]
    ) -> str:
        """A picture, with the special points marked and tiny details magnified."""
        texts = map(encoded, [self._summary() if title is None else title, *self.variables])
        with call(limits) as options:
            window = None if box is None else _window(box)
            picture = create("svg", c.topology_draw, self._handle, window, *texts, options)
        return str(c.svg_text(picture).decode())

    def _repr_svg_(self) -> str:
        return self.svg()

    def __repr__(self) -> str:
        return f"<Topology with {self._summary()}>"
