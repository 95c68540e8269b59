"""Polynomials in several variables and factors, against python-flint and SymPy."""

import json
import pickle
import random
from fractions import Fraction
from pathlib import Path

import flint
import pytest
import rootiso
import sympy
from rootiso import InvalidArgumentError, LimitError, MPoly

CALLS = Path(__file__).parents[4] / "shared" / "calls.jsonl"
x, y, z = MPoly.generators("x y z")


def random_poly(rng, context, terms, degree, bits):
    rows = (tuple(rng.randint(0, degree) for _ in context.names()) for _ in range(terms))
    return context.from_dict({row: rng.randint(-(2**bits), 2**bits) for row in rows})


def by_multiplicity(factors):
    """FLINT may give several factors of one multiplicity, and its leading term is another."""
    products = {}
    for factor, multiplicity in factors:
        products[multiplicity] = products.get(multiplicity, 1) * factor
    return {k: f if f.leading_coefficient() > 0 else -f for k, f in products.items()}


def check_square_free(f):
    found = [(g.to_flint(f.context()), k) for g, k in MPoly(f).square_free()]
    assert by_multiplicity(found) == by_multiplicity(f.factor_squarefree()[1]), f


@pytest.mark.parametrize("seed", range(150))
def test_planted_factors_agree_with_flint(seed) -> None:
    rng = random.Random(seed)
    context = flint.fmpz_mpoly_ctx.get(("x", rng.randint(1, 5)), "lex")
    shape = rng.randint(1, 6), rng.randint(1, 3), rng.choice([2, 8, 70])
    common, a, b = (random_poly(rng, context, *shape) for _ in range(3))
    f, g, name = common * a, common * b, rng.choice(context.names())
    ours = MPoly(f)
    assert (ours * MPoly(g) - 3).to_flint(context) == f * g - 3
    assert ours.derivative(name).to_flint(context) == f.derivative(name)
    assert ours.gcd(g).to_flint(context) in (f.gcd(g), -f.gcd(g))
    assert MPoly(a).resultant(b, name).to_flint(context) == a.resultant(b, name)
    if f:
        assert ours / MPoly(common) == MPoly(a)
        assert ours.content(name) * ours.primitive_part(name) == ours
        check_square_free(f * common * b**3 if b else f)
    if MPoly(a).degree(name) > 0:
        assert MPoly(a).discriminant(name).to_flint(context) == a.discriminant(name)


@pytest.mark.skipif(not CALLS.exists(), reason="../shared/calls.jsonl is absent")
def test_the_recorded_calls_of_a_solver_agree_with_flint() -> None:
    calls = [json.loads(line) for line in CALLS.read_text().splitlines()]
    calls = [call for call in calls if call["call"] in ("resultant", "square_free")]
    assert calls
    for call in calls:
        context = flint.fmpz_mpoly_ctx.get(("x", call["variables"]), "lex")
        f = flint.fmpz_mpoly(call["f"], context)
        assert MPoly(call["f"], context.names()).to_flint(context) == f
        if call["call"] == "square_free":
            check_square_free(f)
        else:
            g, name = flint.fmpz_mpoly(call["g"], context), context.names()[-1]
            assert MPoly(f).resultant(g, name).to_flint(context) == f.resultant(g, name)


def test_variables_go_by_name() -> None:
    f = MPoly("b^2 - a") + MPoly("c + a", "c a")
    assert f.variables == ("a", "b", "c") and f == MPoly("c + b^2", "c, b")
    assert hash(f) == hash(MPoly("c + b^2", "c b")) and f != MPoly("b + c^2")
    assert x - x + 5 == 5 and hash(x - x + 5) == hash(5) and not x - x and 2 - x == -(x - 2)
    assert repr(MPoly(x * y**2 - 1, "y x")) == "MPoly('y^2*x - 1', ('y', 'x'))"
    assert (
        MPoly("x10 + x2").variables == MPoly(sympy.sympify("x10 + x2")).variables == ("x2", "x10")
    )
    swapped = flint.fmpz_mpoly_ctx.get(("y", "x"), "deglex")
    assert str((x**2 + y).to_flint(swapped)) == "x^2 + y" and MPoly(swapped.gen(0)) == y
    assert MPoly(flint.fmpz_poly([1, 0, 2]), "t") == MPoly("2t^2 + 1")


def test_sympy_there_and_back() -> None:
    u, v = sympy.symbols("x y", positive=True)
    f = (u / 2 + 1) * (2 * u - 4 * v) ** 2
    assert (
        MPoly(f)
        == MPoly(sympy.Poly(f, v, u))
        == MPoly(sympy.Poly(f, v))
        == 2 * (x + 2) * (x - 2 * y) ** 2
    )
    assert MPoly(f).to_sympy([u, v]) == f.expand()
    assert MPoly(u ** (2**30) * v + 1).degree(u) == 2**30
    for bad in (u / 2, 1 / u, sympy.sqrt(u), sympy.sin(u), sympy.pi * u, sympy.I * u, 2**u, u**v):
        with pytest.raises(InvalidArgumentError):
            MPoly(bad)
    with pytest.raises(InvalidArgumentError, match="two variables"):
        MPoly(u + sympy.Symbol("x"))


def test_the_parts_of_a_projection() -> None:
    f = (x - 1) * z**2 + y * z + 7
    assert (f.degree(z), f.leading_coefficient(z), f.reductum("z")) == (2, x - 1, y * z + 7)
    assert f.substitute({"x": Fraction(1, 2), z: "1/3"}) == (6 * y + 125, 18)
    assert (y**2 - x).principal_subresultants(2 * y, y) == [-4 * x, 2]
    assert set(rootiso.coprime_basis([x**2 - y**2, (x + y) ** 3, 6, "z"])) == {y - x, x + y, z}
    assert rootiso.coprime_basis([]) == []


def test_the_solvers_take_it() -> None:
    assert rootiso.isolate(y**2 - 4).floats() == [-2, 2]
    fibres = rootiso.isolate_conjugates(x**2 - 2, y**2 - x)
    assert [fibre.roots.decimals(4) for fibre in fibres] == [[], ["-1.189", "1.189"]]
    with pytest.raises(InvalidArgumentError, match="may have one"):
        rootiso.isolate(x - y)
    with pytest.raises(LimitError):
        rootiso.isolate(x ** (2**31) - 1)


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: (x + 1) / x, InvalidArgumentError, "inexact"),
        (lambda: x / 0, InvalidArgumentError, "zero"),
        (lambda: x.degree("w"), InvalidArgumentError, "none of the variables"),
        (lambda: MPoly(x * y, "x"), InvalidArgumentError, "'y' occurs"),
        (lambda: MPoly("x/2"), InvalidArgumentError, "integer"),
        (lambda: MPoly({(1,): 0.5}, "x"), InvalidArgumentError, "no integer"),
        (lambda: MPoly({(1, 2): 1}, "x"), InvalidArgumentError, "each term"),
        (lambda: x**-1, InvalidArgumentError, "negative"),
        (lambda: x ** (2**32), LimitError, "exponent"),
        (lambda: (x ** (2**31)) ** 2, LimitError, "exponent"),
        (lambda: (x + y + z + 1).pow(10**5), LimitError, ""),
        (lambda: x + 0.5, TypeError, "unsupported"),
        (lambda: MPoly([1, 2]), TypeError, "list"),
        (lambda: (x - x).square_free(), rootiso.ZeroPolynomialError, ""),
    ],
)
def test_bad_input_is_named(call, error, cause) -> None:
    with pytest.raises(error, match=cause or None):
        call()


def test_a_pickle_keeps_the_names() -> None:
    f = MPoly({(2**31, 0): 10**5000, (0, 0): -1}, ["a b", "unused"])
    restored = pickle.loads(pickle.dumps(f))
    assert restored == f and restored.variables == f.variables


@pytest.mark.parametrize("seed", range(40))
def test_factors_agree_with_flint(seed) -> None:
    rng, f = random.Random(seed), flint.fmpz_poly([6])
    for _ in range(rng.randint(1, 6)):
        dense = flint.fmpz_poly([rng.randint(-99, 99) for _ in range(rng.randint(1, 12))] + [3])
        special = flint.fmpz_poly.cyclotomic(rng.randint(1, 60)), flint.fmpz_poly.swinnerton_dyer(3)
        f *= rng.choice([dense, dense.inflate(3), *special]) ** rng.randint(1, 3)
    for ours, theirs in ((rootiso.factor, f.factor), (rootiso.square_free, f.factor_squarefree)):
        assert sorted(ours(f)) == sorted((tuple(map(int, g.coeffs())), k) for g, k in theirs()[1])
