"""Markdown for what a sweep has found."""

from race import report
from race.jobs import JOBS
from race.measure import Result

from .points import Point, cliffs

# Its peers solve an easier problem, so its ratios are listed apart.
UNFAIR_JOB = "alpha"


def _time(seconds: float, stopped: bool = False) -> str:
    return report.duration(Result("stopped" if stopped else "done", seconds))


def _ratio(point: Point) -> str:
    return f"{'< ' * point.stopped}{report.number(point.ratio)}x" if point.ratio else "-"


def _worst(points: list[Point]) -> list[Point]:
    """The points that have a ratio, from the worst up."""
    return sorted((point for point in points if point.ratio), key=lambda point: point.ratio or 0)


def _print_ratios(title: str, caption: str, lines: list[list[Point]], rows: int) -> None:
    worst = _worst([point for line in lines for point in _worst(line)[:1]])[:rows]
    if worst:
        report.print_head(title, ["case", "job", "fastest peer", "rootiso", "ratio"], caption)
        for point in worst:
            times = [
                f"{point.peer}, {_time(point.peer_seconds)}",
                _time(point.seconds, point.stopped),
            ]
            report.print_row([point.case, point.job, *times, _ratio(point)])
        print()


def _print_cliffs(lines: list[list[Point]]) -> None:
    found = sorted((cliff for line in lines for cliff in cliffs(line)), key=lambda c: -c.factor)
    if not found:
        print("## Cliffs\n\nThere are none.\n")
        return
    caption = "The factor of a fall is by the size before, and that of a jump by the line's trend."
    report.print_head("Cliffs", ["from", "time", "to", "time", "job", "kind", "factor"], caption)
    for cliff in found:
        ends = (cliff.before, cliff.after)
        cells = [
            cell for point in ends for cell in (point.case, _time(point.seconds, point.stopped))
        ]
        report.print_row([*cells, cliff.after.job, cliff.kind, f"{report.number(cliff.factor)}x"])
    print()


def _print_jobs(lines: list[list[Point]]) -> None:
    columns = ["job", "lines", "inputs", "answers compared", "a peer is ahead", "worst ratio"]
    report.print_head("Jobs", columns)
    for job in JOBS:
        if own := [line for line in lines if line[0].job == job]:
            points = [point for line in own for point in line if point.seconds]
            ranked = _worst(points)
            behind = sum((point.ratio or 1) < 1 for point in ranked)
            counts = [len(own), len(points), sum(point.compared for point in points), behind]
            report.print_row([job, *map(str, counts), _ratio(ranked[0]) if ranked else "-"])
    print()


def print_all(lines: list[list[Point]], rows: int) -> bool:
    """Prints the tables for lines that have begun. Returns whether an answer was wrong."""
    fair = [line for line in lines if line[0].job != UNFAIR_JOB]
    _print_ratios("Worst ratios", "Each line of the sweep gives its worst input.", fair, rows)
    unfair = [line for line in lines if line[0].job == UNFAIR_JOB]
    caption = "rootiso solves p(alpha y), and the peers only p."
    _print_ratios("Worst ratios over Q(alpha)", caption, unfair, rows)
    _print_cliffs(lines)
    _print_jobs(lines)
    failures = [failure for line in lines for point in line for failure in point.failures]
    if failures:
        print(*(f"- {failure}" for failure in failures), "", sep="\n")
    return bool(failures)
