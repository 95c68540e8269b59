"""Markdown for the results."""

import os
import platform
import re
from collections.abc import Iterable
from pathlib import Path

from .contest import Race
from .measure import Result


def number(value: float) -> str:
    """Three significant digits, with no exponent."""
    return f"{value:,.0f}" if value >= 100 else f"{value:#.3g}".rstrip(".")


def duration(result: Result) -> str:
    if result.outcome not in ("done", "stopped"):
        return result.outcome
    units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "us"), (1e-9, "ns")]
    scale, unit = next((pair for pair in units if result.seconds >= pair[0]), units[-1])
    return f"{'> ' * (result.outcome == 'stopped')}{number(result.seconds / scale)} {unit}"


def memory(size: int) -> str:
    return f"{number(size / 2**20)} MiB" if size else "-"


def roots(counts: list[int]) -> str:
    if len(counts) > 1:
        return f"{sum(counts) / len(counts):.1f} (mean of {len(counts)})"
    return str(counts[0]) if counts else "-"


def fastest(peers: dict[str, Result]) -> str:
    timed = [(name, peer) for name, peer in peers.items() if peer.outcome in ("done", "stopped")]
    if not timed:
        return "-"
    name, best = min(timed, key=lambda pair: pair[1].seconds)
    return duration(best) if best.outcome == "stopped" else f"{name}, {duration(best)}"


def standing(peers: Iterable[Result], ours: Result, target: int | None) -> list[str]:
    """The cells for the ratio, the target and the verdict. A bound may leave the verdict open."""
    goal = f"{target}x" if target else "-"
    timed = [peer for peer in peers if peer.outcome in ("done", "stopped")]
    best = min(timed, key=lambda peer: peer.seconds, default=None)
    if best is None or ours.outcome not in ("done", "stopped"):
        return ["-", goal, "-"]
    if best.outcome == ours.outcome == "stopped":
        return ["-", goal, "open" if target else "-"]
    ratio = best.seconds / ours.seconds
    bound = "> " if best.outcome == "stopped" else "< " if ours.outcome == "stopped" else ""
    if target is None:
        verdict = "-"
    elif ratio >= target:
        verdict = "open" if ours.outcome == "stopped" else "met"
    else:
        verdict = "open" if best.outcome == "stopped" else "missed"
    return [f"{bound}{number(ratio)}x", goal, verdict]


def print_row(cells: Iterable[str]) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def print_head(title: str, columns: list[str], caption: str = "") -> None:
    print(f"## {title}\n")
    if caption:
        print(f"{caption}\n")
    print_row(columns)
    print_row(["---", *["---:"] * (len(columns) - 1)])


def print_notes(race: Race) -> None:
    print()
    if race.notes:
        print(*(f"- {note}" for note in dict.fromkeys(race.notes)), "", sep="\n", flush=True)
    race.notes.clear()


def widest_vectors() -> str:
    flags = Path("/proc/cpuinfo").read_text().split()
    vectors = {"avx512f": "AVX-512", "avx2": "AVX2", "asimd": "NEON"}
    return next((name for flag, name in vectors.items() if flag in flags), "")


def _hardware() -> str:
    text = Path("/proc/cpuinfo").read_text()
    model = re.search(r"^model name\s*: (.*)", text, re.MULTILINE)
    widest = f" with {widest_vectors()}" if widest_vectors() else ""
    size = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    return (
        f"{model[1] if model else 'unknown processor'}{widest}, {os.cpu_count()} cores, "
        f"{size:.0f} GiB, {platform.system()} {platform.machine()}"
    )


def print_conditions(race: Race) -> None:
    settings = race.settings
    lines = [f"Hardware: {_hardware()}."]
    if peers := [f"{peer.name} {peer.version}" for peer in race.drivers.values() if peer]:
        lines.append(f"Peers: {', '.join(peers)}, on one thread.")
    if absent := [name for name, peer in race.drivers.items() if peer is None]:
        lines.append(f"**Not installed, and so in no ratio: {', '.join(absent)}.**")
    if not settings.peers:
        lines.append("No peer ran: root counts are checked only where theory gives them.")
    if race.reused:
        total = race.reused + race.measured
        lines.append(f"**{race.reused} of the peers' {total} results are from an earlier run.**")
    threads = {0: "all cores", 1: "one thread"}.get(settings.threads, f"{settings.threads} threads")
    lines.append(f"rootiso on {threads}; seed {settings.seed}; limit {settings.limit:g} s.")
    if settings.processor_time:
        lines.append("Times are processor times.")
    if settings.shift:
        lines.append("Each polynomial p is replaced by p(3x + 1).")
    if len(settings.methods) > 1 and peers:
        lines.append(f"Ratios are those of the method {settings.methods[0]}.")
    print(" ".join(lines))
