"""Results come back from pickles, of this release and of every earlier one."""

import copy
import math
import pickle
from concurrent.futures import ProcessPoolExecutor
from fractions import Fraction
from multiprocessing import get_context
from pathlib import Path

import pytest
import rootiso

SAMPLES = sorted(Path(__file__).with_name("pickles").glob("*.pickle"))


def results() -> dict:
    """What each sample holds."""
    real = rootiso.isolate([2, -6, -1, 3], interval=(0, None), exact_rationals=True)
    disks = rootiso.isolate_complex([-2j, 0, 1])
    fibres = rootiso.isolate_conjugates([0, -2, 0, 1], [[0, 0, -1], 0, [0, 1]])
    return {"real": real, "root": real[0], "disks": disks, "disk": disks[0], "fibres": fibres}


def check(found: dict) -> None:
    assert found["root"] == found["real"][0] == rootiso.Root(Fraction(1, 3), Fraction(1, 3), 1)
    assert found["real"].floats() == [1 / 3, math.sqrt(2)]
    assert found["disk"] == found["disks"][0]
    assert found["disks"].complexes() == [-1 - 1j, 1 + 1j]
    below, zero, above = found["fibres"]
    assert (len(below.roots), zero.roots, float(above.alpha)) == (0, None, math.sqrt(2))
    assert above.roots.decimals(8) == ["-1.1892071", "1.1892071"]


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_results_come_back_and_can_be_refined(protocol: int) -> None:
    original = results()
    restored = pickle.loads(pickle.dumps(original, protocol))
    assert restored == original == copy.deepcopy(original)
    check(restored)


def test_the_samples_of_every_format_open() -> None:
    assert len(SAMPLES) == rootiso._storage.VERSION
    first, second = (pickle.loads(sample.read_bytes()) for sample in SAMPLES)
    check(first)
    assert second["mpoly"].variables == ("y", "unused", "x")
    assert second["mpoly"].terms() == {(1, 0, 2**31): 2**100, (0, 0, 0): -3}
    assert second["roots at"].decimals(6) == ["-1.56508", "1.56508"]
    assert second["roots at"].signs() == [1, -1, 1]
    assert second["disks at"].decimals(3) == [("0.00", "-1.57"), ("0.00", "1.57")]
    assert second["solutions"].floats() == [(1, 1)]
    assert second["topology"].faces == (False, True)
    assert second["reading"].coefficients == [-2, 0, 1]
    assert second["irrational"].decimals(20) == ["3.1415926535897932385"]


def test_a_later_format_is_refused() -> None:
    with pytest.raises(pickle.UnpicklingError, match="upgrade"):
        pickle.loads(b"crootiso\n_restore\n(I999\nVroot\n(ttR.")


def test_restored_disks_keep_their_order() -> None:
    disks = rootiso.isolate_complex([720, 0, 1764, 0, 1624, 0, 735, 0, 175, 0, 21, 0, 1])
    for wide, narrow in zip(disks, pickle.loads(pickle.dumps(disks)).refined(100)):
        distance = (wide.re - narrow.re) ** 2 + (wide.im - narrow.im) ** 2
        assert distance <= (wide.radius + narrow.radius) ** 2


def test_results_and_errors_cross_between_processes() -> None:
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        assert pool.submit(rootiso.isolate, [-4, 0, 1]).result().floats() == [-2, 2]
        assert type(pool.submit(rootiso.isolate, [0]).exception()) is rootiso.ZeroPolynomialError
