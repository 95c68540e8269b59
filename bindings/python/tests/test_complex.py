"""Counts in a region, and complex roots as floats and as decimals."""

import pickle
from fractions import Fraction

import pytest
import rootiso

SALEM = [1, 1, -1, 1, 1]


def test_counts_in_regions() -> None:
    assert rootiso.count_in_disk(SALEM) == rootiso.RegionCount(inside=1, on=2, outside=1)
    assert rootiso.count_in_half_plane([0, 0, 1, 1, 1, 1]) == (1, 4, 0)
    assert rootiso.count_in_half_plane([-1, -2j, 1], 0, 1, "1") == (0, 2, 0)
    assert rootiso.count_in_disk([(-3, -4), 5], (Fraction(3, 5), 0), "4/5") == (0, 1, 0)
    assert rootiso.count_in_disk([1, 0, 1], 1j, 0.5) == (1, 0, 1)
    assert rootiso.count_in_rectangle([4, 0, 0, 0, 1], (-2, 1), (0, 2)) == (1, 1, 2)


def test_an_empty_or_malformed_region_is_named() -> None:
    with pytest.raises(rootiso.InvalidArgumentError, match="disk is empty"):
        rootiso.count_in_disk(SALEM, radius=0)
    with pytest.raises(rootiso.InvalidArgumentError, match="both zero"):
        rootiso.count_in_half_plane(SALEM, 0, 0, 1)
    with pytest.raises(rootiso.InvalidArgumentError, match="imaginary part"):
        rootiso.count_in_rectangle(SALEM, (0, 1), (1, 1))


def test_floats_and_decimals() -> None:
    fresh = rootiso.isolate_complex([2, 0, 1])
    for disks in (fresh, pickle.loads(pickle.dumps(fresh))):
        assert disks.complexes() == [-(2**0.5) * 1j, 2**0.5 * 1j]
        assert disks.decimals(4) == [("0.000", "-1.414"), ("0.000", "1.414")]
    with pytest.raises(OverflowError):
        rootiso.isolate_complex([1 << 4000, 1]).complexes()
