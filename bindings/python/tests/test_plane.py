"""Systems and curves."""

import math
import pickle
from fractions import Fraction
from xml.etree import ElementTree

import pytest
import rootiso
import sympy
from rootiso import Algebraic, Cell, MPoly, Topology, solve

x, y = sympy.symbols("x y")
TWO = Algebraic(2).root()


@pytest.mark.parametrize(
    "system",
    [
        "x^2/2 + y^2/2 = 2; y = x",
        ["y^2 + x^2 - 4", "x - y"],
        [sympy.Eq(x**2 / 4 + y**2 / 4, 1), sympy.Poly(y / 2 - x / 2, y, x)],
        [MPoly("y^2 - 2"), "x - y"],
    ],
)
def test_every_kind_of_equation(system: object) -> None:
    found = solve(system)
    assert (found.variables, list(found)) == (("x", "y"), [(-TWO, -TWO), (TWO, TWO)])
    assert found[-1:] == pickle.loads(pickle.dumps(found))[1:]


def test_orders_boxes_and_multiplicities() -> None:
    assert solve("x - 1; y - 2", "y x").floats() == [(2, 1)]
    assert solve("x^2 + y^2 - 2", box={x: (1, None), "y": (1, math.inf)}).floats() == [(1, 1)]
    assert solve("y - x^3; y", box=[(-1, 1), None]).multiplicity(-1) == 3
    assert solve("x^2 - 2; y - x; z - x y")[0] == (-TWO, -TWO, 2)


@pytest.mark.parametrize(
    ("arguments", "error"),
    [
        (("x - y",), rootiso.InfiniteError),
        (("x + y + z",), rootiso.UnsupportedError),
        (([],), rootiso.InvalidArgumentError),
        (("x - x",), rootiso.ZeroPolynomialError),
        (("x", None, {"t": (0, 1)}), rootiso.InvalidArgumentError),
        (([1 / x - y, y],), rootiso.InvalidArgumentError),
    ],
)
def test_bad_systems(arguments: tuple, error: type) -> None:
    with pytest.raises(error):
        solve(*arguments)


def test_an_arrangement() -> None:
    plane = Topology(["x^2 + y^2 - 2", x * y - 1])
    assert [v.is_meeting for v in plane.vertices] == [False, True, True, False]
    assert plane.point(-1) == (TWO, 0)
    assert (plane.edges[0].ends, plane.edges[0].curves) == ((None, 1), (1,))
    assert plane.limit(0, 0) == (-math.inf, 0)
    assert plane.locate(TWO, 0) == Cell("vertex", 3)
    points, cells = plane.fibre(0)
    assert points == [-TWO, TWO]
    assert [plane.faces[cell.position] for cell in cells[::2]] == [False, True, False]
    lines = plane.polylines([(0, 2), (0, 2)], Fraction(1, 100))
    assert (Cell("vertex", 2), [(1, 1)]) in lines
    assert pickle.loads(pickle.dumps(plane)).edges == pickle.loads(pickle.dumps(plane.edges))
    with pytest.raises(rootiso.InvalidArgumentError, match="tolerance"):
        plane.polylines([(0, 2), (0, 2)], 0)
    assert Topology("x^2 - 2").edges[0].is_vertical


def test_results_draw_themselves() -> None:
    pictures = [Topology("x^2 + y^2")._repr_svg_(), solve("x; y")._repr_svg_()]
    for svg, kind in zip(pictures, ["isolated", "meeting"]):
        assert kind in {element.get("class") for element in ElementTree.fromstring(svg)}
    title = "</text><script>&\x01"
    svg = ElementTree.fromstring(Topology("y").svg([(0, 1), (-1, 1)], title))
    assert title[:-1] + " " in [element.text for element in svg]
    assert solve("x")._repr_svg_() is None
