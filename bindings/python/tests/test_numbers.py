"""Algebraic numbers as Python's numbers, points, and the SMT example."""

import json
import math
import pickle
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest
import rootiso
import sympy
from rootiso import Algebraic, InvalidArgumentError, MPoly

SHARED = Path(__file__).parents[4] / "shared"
SMT = Path(__file__).parents[1] / "examples" / "smt.py"
TWO, THREE = Algebraic(2).root(), Algebraic("sqrt(3)")


def test_operators() -> None:
    x = (TWO + THREE) ** 2
    assert x == 5 + 2 * Algebraic(6) ** Fraction(1, 2) and 1 / x == 10 - x and x**-1 < 1
    assert (math.floor(x), math.ceil(-x), int(-x), round(x), round(x, 2)) == (
        9,
        -9,
        -9,
        10,
        Fraction(99, 10),
    )
    assert (round(TWO * TWO + Fraction(1, 2)), x // TWO, 7 // TWO, abs(-x) % 1) == (2, 6, 4, x - 9)
    assert (x.minimal_polynomial(), x.as_fraction(), (x + 1 / x).as_fraction()) == (
        (1, -10, 1),
        None,
        10,
    )
    lo, hi = x.enclosure(200)
    assert lo < x < hi and hi - lo <= 2**-200 and x.refined(300).hi - x.refined(300).lo <= 2**-300
    with pytest.raises(ZeroDivisionError):
        x / (TWO * TWO - 2)
    with pytest.raises(InvalidArgumentError, match="negative"):
        (-x) ** Fraction(1, 3)
    with pytest.raises(TypeError):
        x + 0.5


def test_equal_numbers_have_equal_hashes() -> None:
    numbers = [
        TWO * TWO,
        2,
        2.0,
        TWO / 4 * TWO,
        Fraction(1, 2),
        TWO * THREE,
        Algebraic([-6, 0, 1], 0, 3),
    ]
    assert len(set(numbers)) == 3


@pytest.mark.filterwarnings("ignore::rootiso.ReadWarning")
def test_sympy_there_and_back() -> None:
    t = sympy.Symbol("t")
    quintic = sympy.CRootOf(t**5 - 4 * t + 2, 1)
    values = [
        sympy.sqrt(2) - 1 / sympy.cbrt(3),
        quintic**2,
        sympy.cos(sympy.pi / 7),
        sympy.GoldenRatio,
    ]
    for value in [*values, sympy.Rational(-2, 7), -sympy.sqrt(5)]:
        number = Algebraic(value)
        assert abs(value.evalf(60) - sympy.Float(number.decimal(50), 60)) < 1e-48
        assert Algebraic(number.to_sympy()) == number
    for bad in (sympy.pi, sympy.I, t, sympy.cbrt(-2), sympy.CRootOf(t**5 - 4 * t + 2, 4), sympy.E):
        with pytest.raises(InvalidArgumentError):
            Algebraic(bad)


def test_points_go_by_name_or_by_position() -> None:
    point = {"y": THREE, "x": TWO}
    assert (
        rootiso.sign_at("x^2 y^2 - 6", point) == 0 and rootiso.value_at("x y", point) == TWO * THREE
    )
    assert rootiso.sign_at(MPoly("x - y", "x y z"), [Fraction(3, 2), "sqrt(2)"]) == 1
    roots = rootiso.isolate_at("(a - x y)^2 (a + 1)", point)
    assert [root.multiplicity for root in roots] == [1, 2] and roots.signs() == [-1, 1, 1]
    restored, number = pickle.loads(pickle.dumps((roots, roots.algebraic(1))))
    assert restored == roots and restored.algebraic(1) == number == Algebraic(6).root()
    assert len(rootiso.isolate_complex_at("(z^2 + x)^2", point)) == 2
    with pytest.raises(rootiso.ZeroPolynomialError):
        rootiso.isolate_at("(x^2 - 2) (z - y)", point)
    roots, valuation = rootiso.isolate_lazard("(x^2 - 2) (z - y)", point)
    assert (roots.algebraic(0), valuation) == (THREE, (0, 1))
    with pytest.raises(InvalidArgumentError, match="no value"):
        rootiso.sign_at("x + z", point)


@pytest.mark.skipif(not SHARED.exists(), reason="../shared is absent")
def test_the_recorded_calls_of_a_solver() -> None:
    calls = [json.loads(line) for line in (SHARED / "calls.jsonl").read_text().splitlines()]
    for call in (call for call in calls if call["call"] in ("roots", "sign")):
        f = MPoly(call["f"], [f"x{v}" for v in range(call["variables"])])
        point = [
            Algebraic(Fraction(x)) if isinstance(x, str) else Algebraic(x["poly"], x["lo"], x["hi"])
            for x in call["point"]
        ]
        if call["call"] == "sign":
            assert rootiso.sign_at(f, point) == call["answer"], call
            continue
        try:
            roots = rootiso.isolate_at(f, point)
        except rootiso.ZeroPolynomialError:
            assert call["answer"] == [] and rootiso.sign_at(f, [*point, 12345]) == 0, call
            continue
        assert roots.floats() == pytest.approx(call.get("answer", roots.floats()), rel=1e-13), call
        numbers = [roots.algebraic(k) for k in range(len(roots))]
        assert not any(rootiso.sign_at(f, [*point, x]) for x in numbers), call
        assert rootiso.sign_at(f, [*point, 10**60]) == roots.signs()[-1], call


def verdict(path, seconds):
    command = [sys.executable, SMT, "--timeout", str(seconds), path]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()


@pytest.mark.parametrize(
    ("assertion", "expected"),
    [
        ("(and (= (* x x) 2) (= (* y y y) x) (> y 1.12))", "sat"),
        ("(and (= (* x x) 2) (= (* y y y) x) (> y 1.13))", "unsat"),
        ("(and (< (+ (* x x) (* y y)) 1) (> (* x y) (/ 1 2)))", "unsat"),
        ("(let ((r (+ (* x x) (* y y)))) (and (<= r 1) (xor p (< (* x y) 0.5)) p))", "sat"),
        ("(and (=> p (distinct x y)) (ite p (= (* x z) (* y z) 0) false) (< 0 z 1))", "unsat"),
        ("(> (/ x y) 1)", "unknown"),
    ],
)
def test_the_smt_example(tmp_path, assertion, expected) -> None:
    declarations = "".join(f"(declare-fun {name} () Real)" for name in "xyz")
    path = tmp_path / "problem.smt2"
    path.write_text(
        f"{declarations} (declare-const p Bool) ; a comment\n(assert {assertion}) (check-sat)"
    )
    assert verdict(path, 60) == expected


@pytest.mark.skipif(not SHARED.exists(), reason="../shared is absent")
def test_the_smt_example_gives_no_wrong_verdict() -> None:
    for line in (SHARED / "qfnra" / "expected.tsv").read_text().splitlines()[1:]:
        name, _, status, *_ = line.split("\t")
        assert verdict(SHARED / "qfnra" / name, 1) in (status, "unknown"), name
