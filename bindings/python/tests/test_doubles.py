"""Roots as floats, for arrays of polynomials."""

from fractions import Fraction

import pytest
import rootiso

numpy = pytest.importorskip("numpy")
nan = float("nan")


def test_square_roots_are_those_of_the_hardware() -> None:
    a = numpy.random.default_rng(1).uniform(0, 100, (50, 40))
    roots = rootiso.nearest_roots(numpy.stack([-a, 0 * a, 1 + 0 * a], axis=-1), threads=2)
    assert (roots == numpy.stack([-numpy.sqrt(a), numpy.sqrt(a)], axis=-1)).all()


def test_any_layout_gives_the_floats_of_single_calls() -> None:
    columns = numpy.random.default_rng(2).normal(size=(16, 60))
    for rows in (
        columns.T,
        columns.T[::-2, 4::-1],
        columns.T.astype("f4"),
        columns.T.astype(">f8"),
    ):
        for row, roots in zip(rows, rootiso.nearest_roots(rows)):
            assert roots[~numpy.isnan(roots)].tolist() == rootiso.isolate(row).floats()


def test_intervals_multiplicities_and_padding() -> None:
    rows = [[0, 1, -4, 3], [1, -4, 4, 0], [-8, 0, 0, 1], [5, 0, 0, 0]]
    roots, multiplicities = rootiso.nearest_roots(rows, interval=(0, 1), multiplicities=True)
    numpy.testing.assert_array_equal(roots, [[0, 1 / 3, 1], [0.5, nan, nan], [nan] * 3, [nan] * 3])
    assert multiplicities.tolist() == [[1, 1, 1], [2, 0, 0], [0] * 3, [0] * 3]
    assert rootiso.nearest_roots(numpy.poly1d([2, -1])).tolist() == [0.5]
    assert rootiso.nearest_roots([2**60, Fraction(1, 2)]).tolist() == [-(2.0**61)]
    assert rootiso.nearest_roots(numpy.empty((0, 4))).shape == (0, 3)
    assert rootiso.nearest_roots([[1], [2]]).shape == (2, 0)


@pytest.mark.parametrize(
    "rows, words",
    [
        ([[1, 2], [0, 0]], "polynomial 1 is zero"),
        ([[1, 2], [1, nan]], "coefficient 1 of polynomial 1 is NaN"),
        ([2**53 + 1, 1], "not exactly a double"),
        ([2**53 + 1, 0.5], "not exactly a double"),
        ([numpy.int64(2**53 + 1), 0.5], "not exactly a double"),
        (numpy.array([2**64 - 1, 1], dtype="u8"), "not exactly a double"),
        ([10**400, 1], "not exactly a double"),
        ([Fraction(1, 3), 1], "not exactly a double"),
        (numpy.ma.array([1, 2, 3], mask=[0, 1, 0]), "masked"),
        (numpy.empty((3, 0)), "at least one coefficient"),
    ],
)
def test_nothing_is_rounded_or_guessed(rows: object, words: str) -> None:
    with pytest.raises(rootiso.InvalidArgumentError, match=words):
        rootiso.nearest_roots(rows)


def test_other_types_and_keywords_are_refused() -> None:
    for value in ("x^2 - 2", [1j, 1], 3.0):
        with pytest.raises(TypeError, match="real coefficients"):
            rootiso.nearest_roots(value)
    with pytest.raises(TypeError, match="precision"):
        rootiso.nearest_roots([1, 2], precision=100)  # type: ignore[call-overload]
