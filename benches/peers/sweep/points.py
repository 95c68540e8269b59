"""The measurements of a sweep, the file that keeps them, and the cliffs among them."""

import json
from collections import defaultdict
from dataclasses import asdict, dataclass, field
from math import log
from pathlib import Path

# A cliff is a time this many times below that of the size before, or above what the trend gives.
# Both are well past the noise of a busy machine.
FALL = 3.0
JUMP = 5.0
# The trend is a power of the size. Its exponent is that of the last steps, kept within these.
EXPONENTS = (1.5, 3.5)
TREND_STEPS = 2


@dataclass(frozen=True)
class Point:
    line: str
    case: str
    job: str
    size: int
    # rootiso's time for a call: 0 if there is none, and a lower bound if it was stopped.
    seconds: float = 0.0
    stopped: bool = False
    # The fastest peer that finished, and its time.
    peer: str = ""
    peer_seconds: float = 0.0
    # The peers that were stopped, far behind.
    outrun: list[str] = field(default_factory=list)
    compared: bool = False
    failures: list[str] = field(default_factory=list)
    # Whether the line ends here.
    last: bool = False

    @property
    def ratio(self) -> float | None:
        return self.peer_seconds / self.seconds if self.peer and self.seconds else None


@dataclass(frozen=True)
class Cliff:
    before: Point
    after: Point
    kind: str
    factor: float


def trend(timed: list[Point], size: int) -> float:
    """The time that the timed points of a line so far lead one to expect at a greater size."""
    earlier, last = timed[-min(len(timed), TREND_STEPS + 1)], timed[-1]
    exponent = EXPONENTS[0]
    if earlier.size < last.size:
        exponent = log(last.seconds / earlier.seconds) / log(last.size / earlier.size)
    growth: float = (size / last.size) ** min(max(exponent, EXPONENTS[0]), EXPONENTS[1])
    return last.seconds * growth


def cliff(timed: list[Point], point: Point) -> Cliff | None:
    """The cliff between the timed points of a line so far and the next one, if there is one."""
    if not timed or not point.seconds:
        return None
    before = timed[-1]
    if not point.stopped and before.seconds > FALL * point.seconds:
        return Cliff(before, point, "fall", before.seconds / point.seconds)
    excess = point.seconds / trend(timed, point.size)
    return Cliff(before, point, "jump", excess) if excess > JUMP else None


def cliffs(line: list[Point]) -> list[Cliff]:
    timed = [point for point in line if point.seconds]
    return [found for i, point in enumerate(timed) if (found := cliff(timed[:i], point))]


class Journal:
    """The points by line. Each is written at once, so that a later run goes on from there."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.lines: dict[str, list[Point]] = defaultdict(list)
        path.parent.mkdir(parents=True, exist_ok=True)
        text = path.read_text() if path.exists() else ""
        # A run that was killed may have left half a row.
        whole = text[: text.rfind("\n") + 1]
        if whole != text:
            path.write_text(whole)
        for row in whole.splitlines():
            point = Point(**json.loads(row))
            self.lines[point.line].append(point)

    def add(self, point: Point) -> None:
        self.lines[point.line].append(point)
        with self.path.open("a") as file:
            print(json.dumps(asdict(point)), file=file)

    def is_finished(self, line: str) -> bool:
        return any(point.last for point in self.lines[line])
