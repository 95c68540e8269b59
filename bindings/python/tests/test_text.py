"""Text, python-flint's types, and the names of SymPy's variables."""

import pickle
import warnings
from fractions import Fraction

import pytest
import rootiso
import sympy
from rootiso import InvalidArgumentError, ReadWarning
from sympy import Poly
from sympy.abc import a, t, x, y

FOURTH_ROOTS = ["-1.189207", "1.189207"]


@pytest.fixture(autouse=True)
def no_stray_warnings() -> None:
    warnings.simplefilter("error", ReadWarning)


@pytest.mark.parametrize(
    "text",
    ["x^2 - 3x + 1", "1 - 3 # + #^2 &", "x + 1/x = 3", "1\r\n-3\r\n1", "(= (+ (* x x) 1) (* 3 x))"],
)
def test_a_text_is_a_polynomial(text: str) -> None:
    assert rootiso.isolate(text).decimals(6) == ["0.381966", "2.61803"]
    assert rootiso.count(text, interval=(1, None)) == 1
    assert len(rootiso.isolate_complex(text)) == 2
    assert rootiso.Algebraic(text, 0, 1).polynomial == (1, -3, 1)


def test_a_reading_says_what_it_read() -> None:
    reading = rootiso.read("[0.5 0 -2]".encode("utf-16"), reverse=True)
    assert reading.coefficients == [-2, 0, Fraction(1, 2)]
    assert (reading.format, reading.is_reversed, reading.variable) == ("list", True, None)
    assert rootiso.read("z/2 + I").coefficients == [(0, 1), (Fraction(1, 2), 0)]
    assert rootiso.read("x3-2", "singular").degree == 3
    assert rootiso.read("0").coefficients == []


def test_a_doubt_is_a_warning_at_the_callers_line() -> None:
    with pytest.warns(ReadWarning, match="line 1, column 1: 'x3'.*singular") as caught:
        assert rootiso.isolate("x3-2").floats() == [2]
    assert caught[0].filename == __file__
    assert len(rootiso.read("-2\n\n1").warnings) == 1


def test_complex_and_irrational_coefficients_survive_a_pickle() -> None:
    def copy(result: object) -> object:
        return pickle.loads(pickle.dumps(result))

    assert copy(rootiso.isolate("x^2/4 - 1/2")).decimals(5) == ["-1.4142", "1.4142"]
    assert copy(rootiso.isolate("x^3 - pi x")).decimals(7) == ["-1.772454", "0", "1.772454"]
    assert rootiso.count("x^2 - pi") == 2
    [root] = copy(rootiso.isolate_complex("1+2i\n-3+1i")).complexes()
    assert abs(root - (0.1 + 0.7j)) < 1e-15
    [root] = copy(rootiso.isolate_complex("z = pi I")).complexes()
    assert abs(root - 3.141592653589793j) < 1e-15


@pytest.mark.parametrize(
    ("text", "options", "error", "cause"),
    [
        ("x^2 - 1,5", {}, InvalidArgumentError, "line 1, column 8: .*decimal comma"),
        ("x - y", {}, InvalidArgumentError, "the setting 'alpha'"),
        ("x\0 - 1", {}, InvalidArgumentError, "NUL"),
        ("x - \ud800", {}, InvalidArgumentError, "column 5"),
        ("", {}, InvalidArgumentError, "empty"),
        ("x - x", {}, rootiso.ZeroPolynomialError, "zero"),
        ("(x+1)^1000000", {}, rootiso.LimitError, "size"),
        ("(x+1)^5000", {"memory_limit": 10**5}, rootiso.LimitError, "column 7: .*memory"),
        ("(x+1)^40000", {"timeout": 0.01}, rootiso.TimeLimitError, "timeout"),
    ],
)
def test_bad_texts(text: str, options: dict, error: type, cause: str) -> None:
    with pytest.raises(error, match=cause):
        rootiso.isolate(text, **options)


def test_a_quotient_has_roots_but_is_no_polynomial() -> None:
    with pytest.raises(InvalidArgumentError, match="divides"):
        rootiso.Algebraic("x + 1", -2, 0).sign_of("1/x")


@pytest.mark.parametrize(
    ("defining", "above"),
    [
        (x**2 - 2, Poly(y**2 - x)),
        (x**2 - 2, Poly(y**2 - x, y, x)),
        (x**2 - 2, Poly(y**2 - x, y)),
        (x**2 - 2, y**2 - x),
        (Poly(y**2 - 2), Poly(x**2 - y)),
        (a**2 - 2, Poly(t**2 - a, a, t)),
        (t**2 - 2, Poly(y**2 - x, y, x)),
        ("a^2 = 2", "y^2 - a"),
        ("x^2 - 2", Poly(y**2 - x)),
        (x**2 - 2, "y^2 - x"),
    ],
)
def test_alpha_is_found_by_its_name(defining: object, above: object) -> None:
    fibres = rootiso.isolate_conjugates(defining, above)
    assert [fibre.roots.decimals(7) for fibre in fibres] == [[], FOURTH_ROOTS]
    for alpha in (
        rootiso.Algebraic(defining, 1, 2).refined(10),
        rootiso.isolate(defining).refined(10).algebraic(1),
        fibres[1].alpha,
    ):
        assert rootiso.isolate_extension(alpha, above).decimals(7) == FOURTH_ROOTS


def test_with_no_name_to_go_by_the_order_counts_and_a_doubtful_one_is_warned_of() -> None:
    alpha = rootiso.Algebraic([-2, 0, 1], 1, 2)
    with pytest.warns(ReadWarning, match=r"Poly\(expression, y, x\)"):
        assert rootiso.isolate_extension(alpha, Poly(y**2 - x)).floats() == [2]
    with pytest.warns(ReadWarning, match="x is read as the unknown"):
        roots = rootiso.isolate_extension(rootiso.Algebraic(x**2 - 2, 1, 2), Poly(x**2 - a))
    assert roots.decimals(7) == FOURTH_ROOTS
    for above in ("y^2 - a", y**2 - a):
        with pytest.raises(InvalidArgumentError, match="name"):
            rootiso.isolate_extension(alpha, above)
    above = rootiso.read("y^2 - a", alpha="a")
    assert rootiso.isolate_extension(alpha, above).decimals(7) == FOURTH_ROOTS
    with pytest.raises(InvalidArgumentError, match="not a polynomial"):
        rootiso.isolate_conjugates(x**2 - 2, sympy.sin(y) - x)


def test_a_generator_that_is_no_symbol_is_warned_of() -> None:
    with pytest.warns(ReadWarning, match="1/x is read as a variable"):
        assert rootiso.isolate(Poly(1 / x - 2)).floats() == [2]
    assert rootiso.isolate(sympy.IndexedBase("x")[1] - 2).floats() == [2]


def test_the_types_of_python_flint() -> None:
    flint = pytest.importorskip("flint")
    for polynomial in (
        [flint.fmpq(-1, 4), flint.fmpq(1, 3)],
        flint.fmpq_poly([-3, 4], 7),
        flint.fmpz_poly([-3, 4]),
        [flint.arb(-0.75), flint.fmpz(1)],
        flint.arb_poly([-3, 4]),
    ):
        assert rootiso.isolate(polynomial).floats() == [0.75]
    assert rootiso.isolate_complex(flint.acb_poly([-1 - 2j, 2])).complexes() == [0.5 + 1j]
    for ball in (flint.arb("-2 +/- 1"), flint.arb.pi(), flint.arb("0.1"), flint.arb("nan")):
        for call in (
            lambda ball=ball: rootiso.isolate([ball, 1]),
            lambda ball=ball: rootiso.isolate(flint.arb_poly([ball, 1])),
            lambda ball=ball: rootiso.isolate_complex([flint.acb(1, ball), 1]),
            lambda ball=ball: rootiso.count([-3, 1], interval=(ball, None)),
            lambda ball=ball: rootiso.Algebraic([-3, 1], 0, 4).compare(ball),
        ):
            with pytest.raises(InvalidArgumentError, match=r"ball|finite"):
                call()
    for polynomial in (flint.nmod_poly([1, 1], 5), [flint.nmod(1, 5), 1], [flint.arb("inf"), 1]):
        with pytest.raises(InvalidArgumentError, match="finite"):
            rootiso.isolate(polynomial)
