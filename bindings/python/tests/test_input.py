"""Every kind of input is read exactly, or refused with its cause."""

import math
import sys
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import rootiso
import sympy
from rootiso import InvalidArgumentError

x, y = sympy.symbols("x y")


def only_root(polynomial: object) -> Fraction:
    [root] = rootiso.isolate(polynomial, exact_rationals=True)
    assert root.lo == root.hi
    return root.lo


@pytest.mark.parametrize(
    "polynomial",
    [
        [-3, 4],
        (-3, 4, 0),
        iter([-3, 4]),
        [-3 << 64, 4 << 64],
        [Fraction(-1, 4), Fraction(1, 3)],
        [-0.75, 1.0],
        [-0.75, True],
        ["-0.75", Decimal("1.0")],
        [np.int8(-3), np.float32(4)],
        np.array([-3, 4], dtype=np.int16),
        np.array([-3, 9, 4], dtype=">f4")[::2],
        np.array([-3 << 70, 4 << 70], dtype=object),
        np.poly1d([4, -3]),
        np.polynomial.Polynomial([-3, 4]),
        sympy.Poly(4 * y - 3),
        x / 3 - 0.25,
        [sympy.Rational(-3, 4), sympy.Float(1)],
    ],
)
def test_forms_of_one_polynomial(polynomial: object) -> None:
    assert only_root(polynomial) == Fraction(3, 4)


def test_nothing_is_rounded() -> None:
    assert only_root([-0.1, 1.0]) == Fraction(0.1) != only_root(["-0.1", 1]) == Fraction(1, 10)
    assert only_root([-(2**53 + 1), 1.0]) == 2**53 + 1
    assert only_root([-5e-324, 1e308]) == Fraction(5e-324) / Fraction(1e308)
    assert only_root(np.array([2**64 - 1, 1], dtype=np.uint64)) == 1 - 2**64
    third = np.longdouble(1) / 3
    assert only_root(np.array([-third, 1])) == Fraction(*third.as_integer_ratio())
    assert only_root(sympy.Poly(x - sympy.Float(2**200 + 1, 80))) == 2**200 + 1


@pytest.mark.parametrize(
    "polynomial",
    [[-1 - 2j, 2], [(-1, "-2"), 2], np.array([-1 - 2j, 2], np.complex64), 2 * x - 1 - 2 * sympy.I],
)
def test_forms_of_a_complex_polynomial(polynomial: object) -> None:
    assert rootiso.isolate_complex(polynomial).complexes() == [0.5 + 1j]


@pytest.mark.parametrize(
    "rows", [[[0, -1], 2], np.array([[0, -0.5], [1, 0]]), [-x, [2]], sympy.Poly(2 * y - x, y, x)]
)
def test_forms_of_a_polynomial_over_an_extension(rows: object) -> None:
    alpha = rootiso.Algebraic([-2, 0, 1], 0, 2)
    assert rootiso.isolate_extension(alpha, rows).floats() == [math.sqrt(0.5)]


@pytest.mark.parametrize(
    ("polynomial", "error", "cause"),
    [
        ([], rootiso.ZeroPolynomialError, "zero"),
        ([0, 0.0], rootiso.ZeroPolynomialError, "zero"),
        ([1.0, math.nan], InvalidArgumentError, "coefficient 1"),
        ([1, math.inf], InvalidArgumentError, "coefficient 1: inf is not finite"),
        (["1,5", 1], InvalidArgumentError, "coefficient 0 is not a number"),
        (["1\0", 1], InvalidArgumentError, "NUL"),
        (["1e99999999999", 1], rootiso.LimitError, "exponent"),
        ([1, 1j], TypeError, "coefficient 1"),
        (np.array([1, 1j]), TypeError, "complex"),
        (np.ones((2, 2)), TypeError, "not list"),
        (np.ma.array([1, 2], mask=[0, 1]), TypeError, "coefficient 1"),
        (b"x^2 - 2", TypeError, "not bytes"),
        ({0: 1, 2: 1}, TypeError, "not dict"),
        (np.polynomial.Chebyshev([0, 0, 1]), InvalidArgumentError, "convert"),
        (np.polynomial.Polynomial([0, 1], domain=[0, 5]), InvalidArgumentError, "domain"),
        (x - sympy.pi, TypeError, "coefficient 0"),
        (x * y - 1, InvalidArgumentError, "variables"),
        (sympy.sin(x), InvalidArgumentError, "not a polynomial"),
        (sympy.Poly(x**2 + 1, modulus=5), InvalidArgumentError, "finite field"),
    ],
)
def test_bad_polynomials(polynomial: object, error: type, cause: str) -> None:
    with pytest.raises(error, match=cause):
        rootiso.isolate(polynomial)


@pytest.mark.parametrize(
    ("options", "error", "cause"),
    [
        ({"method": "newton"}, InvalidArgumentError, "the methods are auto"),
        ({"method": "aberth"}, rootiso.UnsupportedError, "aberth"),
        ({"interval": (2, 1)}, InvalidArgumentError, "interval"),
        ({"precision": -1}, InvalidArgumentError, "precision"),
        ({"precision": 2**40}, rootiso.LimitError, "precision"),
        ({"precision": 9, "relative_precision": 9}, InvalidArgumentError, "not both"),
        ({"threads": 2**32}, InvalidArgumentError, "threads"),
        ({"timeout": 0}, InvalidArgumentError, "timeout"),
        ({"precision": 10**7, "memory_limit": 10**5}, rootiso.LimitError, "memory"),
        ({"digits": 5}, TypeError, "digits"),
    ],
)
def test_bad_options(options: dict, error: type, cause: str) -> None:
    with pytest.raises(error, match=cause):
        rootiso.isolate([-2, 0, 1], **options)


@pytest.mark.skipif(not hasattr(sys, "get_int_max_str_digits"), reason="decimal text has no limit")
def test_a_million_digits_avoid_the_quadratic_steps(monkeypatch: pytest.MonkeyPatch) -> None:
    """Python's quadratic steps are decimal text, which it refuses at this size, and the gcd."""
    assert 0 < sys.get_int_max_str_digits() < 10**6
    big = (1 << 3_400_000) // 7 | 1
    with monkeypatch.context() as patch:
        patch.setattr(math, "gcd", None)
        roots = rootiso.isolate([-big, 1 << 3_400_001], exact_rationals=True)
    assert (roots[0].lo.numerator, roots[0].lo.denominator) == (big, 1 << 3_400_001)
    assert "Fraction of 3400002 bits" in repr(roots)
