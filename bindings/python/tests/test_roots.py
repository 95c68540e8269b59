"""Real, Q(alpha) and complex roots, against recorded values, planted roots and SymPy."""

import json
import math
import random
from fractions import Fraction
from pathlib import Path

import pytest
import rootiso
import sympy
from rootiso import Algebraic

x, y = sympy.symbols("x y")
RECORDED = Path(__file__).parents[3] / "tests/data/cases.jsonl"


def recorded(kind: str) -> list:
    cases = map(json.loads, RECORDED.read_text().splitlines())
    return [pytest.param(case, id=case["about"]) for case in cases if case["type"] == kind]


def check_real(roots: rootiso.Roots, expected: list) -> None:
    assert all(a.hi < b.lo for a, b in zip(roots, roots[1:]))
    assert [root.multiplicity for root in roots] == [multiplicity for _, multiplicity in expected]
    for wide, root, (text, _) in zip(roots, roots.refined(170, relative=True), expected):
        assert type(root.lo) is type(root.hi) is Fraction
        assert wide.lo <= root.lo <= root.hi <= wide.hi
        value = Fraction(text)
        assert max(abs(root.lo - value), abs(root.hi - value)) <= abs(value) / 10**50


@pytest.mark.parametrize("case", recorded("integer"))
def test_recorded_real_roots(case: dict) -> None:
    coefficients, interval = list(map(int, case["coefficients"])), case.get("interval")
    check_real(rootiso.isolate(coefficients, interval=interval), case["roots"])
    assert rootiso.count(coefficients, interval=interval) == len(case["roots"])


@pytest.mark.parametrize("case", recorded("extension"))
def test_recorded_roots_over_an_extension(case: dict) -> None:
    alpha = Algebraic(case["defining"], *case["alpha"])
    roots = rootiso.isolate_extension(alpha, case["rows"], interval=case.get("interval"))
    check_real(roots, case["roots"])


@pytest.mark.parametrize("seed", range(10))
def test_planted_complex_roots(seed: int) -> None:
    draw = random.Random(seed)
    planted = {
        (Fraction(draw.randint(-9, 9), 7), Fraction(draw.randint(-2, 2), 3)): draw.randint(1, 3)
        for _ in range(5)
    }
    product = sympy.Poly(1, x)
    for (re, im), multiplicity in planted.items():
        product *= sympy.Poly(x - re - sympy.I * im, x) ** multiplicity
    disks = rootiso.isolate_complex(product, precision=30)
    assert len(disks) == len(planted)
    for disk in disks:
        [root] = [
            z for z in planted if (z[0] - disk.re) ** 2 + (z[1] - disk.im) ** 2 <= disk.radius**2
        ]
        assert disk.multiplicity == planted.pop(root)
        assert disk.radius <= Fraction(1, 2**31)


def test_the_roots_of_unity() -> None:
    disks = rootiso.isolate_complex([-1, 0, 0, 1])
    assert [disk.is_real for disk in disks] == [False, False, True]
    expected = [complex(-0.5, -math.sqrt(0.75)), complex(-0.5, math.sqrt(0.75)), 1]
    assert disks.complexes() == pytest.approx(expected, abs=3e-16)


@pytest.mark.parametrize("method", ["auto", "anewdsc", "sturm", "continued-fractions"])
def test_counts_agree_with_sympy(method: rootiso.Method) -> None:
    draw = random.Random(method)
    for _ in range(10):
        poly = sympy.Poly([draw.randint(1, 99) * draw.choice([-1, 1]) for _ in range(9)], x)
        roots = rootiso.isolate(poly, method=method, threads=2)
        assert len(roots) == poly.count_roots()
        assert all(poly.count_roots(root.lo, root.hi) == 1 for root in roots)


def test_rounding_and_search_options() -> None:
    poly = (x**2 - 2) * (3 * x - 1) ** 2
    roots = rootiso.isolate(poly, interval=(0, math.inf), exact_rationals=True, precision=100)
    assert roots[0] == rootiso.Root(Fraction(1, 3), Fraction(1, 3), 2)
    assert roots[1].hi - roots[1].lo <= Fraction(1, 2**100)
    assert roots.floats() == [1 / 3, math.sqrt(2)]
    assert roots.decimals(20) == ["0." + "3" * 20, "1.4142135623730950488"]


def test_every_conjugate() -> None:
    poly = sympy.Poly((x - 1) * (y**2 - x) ** 2, y, x)
    below, one, above = rootiso.isolate_conjugates((x**2 - 2) * (x - 1) ** 3, poly)
    assert below.alpha < one.alpha == 1 < above.alpha
    assert (len(below.roots), one.roots, one.multiplicity) == (0, None, 3)
    assert [root.multiplicity for root in above.roots] == [2, 2]
    assert above.roots.algebraic(-1) == Algebraic([-2, 0, 0, 0, 1], 0, 2)


def test_algebraic_numbers() -> None:
    root2, root3 = Algebraic([-2, 0, 1], 1, 2), rootiso.isolate([-3, 0, 1]).algebraic(1)
    assert root2 == Algebraic(x**4 - 4, 0, 10) != root3
    assert Fraction(7, 5) < root2 < math.sqrt(2) < root3 < math.inf
    assert (float(root2), root2.decimal(5)) == (math.sqrt(2), "1.4142")
    assert [root2.sign_of(f) for f in (x**6 - 8, x - 2, [0.5, 1])] == [0, -1, 1]
    assert root3.between(root2) == Fraction(3, 2)
    narrow = root2.refined(200)
    assert narrow.lo**2 < 2 < narrow.hi**2 and narrow.hi - narrow.lo <= Fraction(1, 2**200)
    assert narrow.polynomial == (-2, 0, 1)
    with pytest.raises(rootiso.InvalidArgumentError, match="2 distinct roots"):
        Algebraic([-2, 0, 1], -2, 2)
