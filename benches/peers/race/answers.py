"""Compares two solvers' roots by the boxes that hold them, and by their multiplicities."""

from bisect import bisect_left
from collections import defaultdict
from itertools import accumulate
from typing import NamedTuple

# Boxes pass as doubles, and some peers give a point with no radius. So each is widened by this
# fraction of its size, and by a little more than the least normal double.
SLACK = 2.0**-48
TINY = 1e-300
HUGE = 1e300


class Box(NamedTuple):
    re_lo: float
    re_hi: float
    im_lo: float
    im_hi: float
    multiplicity: int


def _by_problem(rows: list[list[float]]) -> dict[int, list[Box]]:
    found: dict[int, list[Box]] = defaultdict(list)
    for problem, *sides, multiplicity in rows:
        a, b, c, d = (min(max(side, -HUGE), HUGE) for side in sides)
        real, imaginary = (SLACK * max(-lo, hi) + TINY for lo, hi in ((a, b), (c, d)))
        box = Box(a - real, b + real, c - imaginary, d + imaginary, int(multiplicity))
        found[int(problem)].append(box)
    return found


def _unmatched(boxes: list[Box], others: list[Box]) -> Box | None:
    """One of `boxes` that meets none of `others` with the same multiplicity."""
    others = sorted(others)
    # No box before the first whose reach gets to a point can hold that point.
    reach = list(accumulate((other.re_hi for other in others), max))
    for box in boxes:
        for i in range(bisect_left(reach, box.re_lo), len(others)):
            other = others[i]
            if other.re_lo > box.re_hi:
                return box
            meets = box.re_lo <= other.re_hi and max(box.im_lo, other.im_lo) <= min(
                box.im_hi, other.im_hi
            )
            if meets and other.multiplicity == box.multiplicity:
                break
        else:
            return box
    return None


def difference(ours: list[list[float]], theirs: list[list[float]]) -> str:
    """Words for a root that only one side has, or "" if there is none."""
    mine, other = _by_problem(ours), _by_problem(theirs)
    for problem in sorted(mine.keys() | other.keys()):
        for who, first, second in (("rootiso", mine, other), ("the peer", other, mine)):
            if box := _unmatched(first[problem], second[problem]):
                return f"in problem {problem + 1}, only {who} has a root in {box}."
    return ""
