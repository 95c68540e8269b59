"""One run of the race: its settings, its measurements and the comparison of root counts."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import ClassVar

from . import RaceError, install, progress
from .inputs import Input
from .measure import Result, measure, recall, remember

# FLINT loses roots of some inputs, so it is a rival and never a referee.
# No peer solves fibres, so there rootiso's exact method stands in for one.
EXACT_METHOD = "rootiso sturm"
REFEREES = ("msolve", "PARI", EXACT_METHOD)
# Stands in a list of methods for the default one, kept from using AVX-512.
AVX2 = "AVX2"


@dataclass(frozen=True)
class Settings:
    seed: int
    shift: bool
    methods: list[str]
    threads: int
    limit: float
    peers: bool
    reuse: bool
    library: Path
    # Seconds for which to repeat a short call; 0 leaves that to the drivers.
    repeat: float = 0
    processor_time: bool = False
    peers_only: bool = False
    # Whether to keep the peers' results for later runs.
    remembers: bool = True

    def timing(self) -> list[str]:
        """The options that tell a driver how to time."""
        return ["-r", str(self.repeat), *["-c"] * self.processor_time]


@dataclass
class Race:
    FAILURE: ClassVar[str] = "**Failure:**"

    settings: Settings
    # None for a peer that could not be installed.
    drivers: dict[str, install.Driver | None] = field(default_factory=dict)
    # Remarks to print under the current table.
    notes: list[str] = field(default_factory=list)
    failed: bool = False
    reused: int = 0
    measured: int = 0

    def fail(self, message: str) -> None:
        self.failed = True
        self.notes.append(f"{self.FAILURE} {message}")
        progress(f"FAILURE: {message}")

    def peers(self, names: Sequence[str]) -> list[install.Driver]:
        """Those of the named peers that take part."""
        if not self.settings.peers:
            return []
        for name in names:
            if name not in self.drivers:
                try:
                    self.drivers[name] = install.PEERS[name]()
                except RaceError as error:
                    progress(f"leaving out {name}: {error}")
                    self.drivers[name] = None
        return [driver for name in names if (driver := self.drivers[name])]

    def run_peer(
        self, case: str, driver: install.Driver, source: Input, bits: int, job: str = ""
    ) -> Result:
        task = f"{job}{bits}"
        if self.settings.reuse and (result := recall(driver, source, task)):
            self.reused += 1
            return result
        options = ["-a", "-j", job, "-b", str(bits), *self.settings.timing()]
        # CGAL remembers its answers.
        options += ["-o"] * (driver.name == "CGAL")
        result = measure(driver, source, self.settings.limit, options)
        self.measured += 1
        if self.settings.remembers:
            remember(driver, source, task, result)
        if result.error:
            self.notes.append(f"{case}: {driver.name} failed: {result.error}")
        return result

    def run_rootiso(
        self,
        case: str,
        program: str,
        source: Input,
        method: str,
        bits: int = 0,
        extra: Sequence[str] = (),
    ) -> Result:
        if self.settings.peers_only:
            return Result("skipped")
        driver = install.rootiso(program, self.settings.library)
        if method == AVX2:
            environment = driver.environment | {"ROOTISO_ISA": "avx2"}
            driver, method = replace(driver, environment=environment), "auto"
        options = ["-m", method, "-t", str(self.settings.threads), "-b", str(bits), *extra]
        result = measure(driver, source, self.settings.limit, options + self.settings.timing())
        if result.outcome == "unsupported" and method != "auto":
            self.notes.append(f"{case}, {method}: {result.error}")
        elif result.error:
            self.fail(f"{case}, {method}: {result.error}")
        return result

    def compare(
        self,
        case: str,
        ours: dict[str, Result],
        referees: dict[str, list[int]],
        rivals: dict[str, list[int]],
        expect_referee: bool = True,
    ) -> list[int]:
        """Checks rootiso's counts against the referees' and one another, and returns the best."""
        counts = {f"rootiso ({m})": result.roots for m, result in ours.items() if result.roots}
        referees = {name: roots for name, roots in referees.items() if roots}
        if counts and not referees and expect_referee and self.settings.peers:
            self.notes.append(f"{case}: no referee confirms the number of roots.")
        for name, roots in counts.items():
            for referee, expected in referees.items():
                if roots != expected:
                    self.fail(f"{case}: {_difference(name, roots, referee, expected)}")
            referees = referees or {name: roots}
        best, expected = next(iter(referees.items()), ("", []))
        for name, roots in rivals.items():
            if roots and expected and roots != expected:
                self.notes.append(f"{case}: {_difference(name, roots, best, expected)}")
        return expected


def _difference(name: str, roots: list[int], other: str, expected: list[int]) -> str:
    wrong = [i for i, (a, b) in enumerate(zip(roots, expected, strict=True)) if a != b]
    first = wrong[0]
    where = f" for problem {first + 1} ({len(wrong)} of {len(roots)} differ)" * (len(roots) > 1)
    return f"{name} counts {roots[first]} roots and {other} {expected[first]}{where}."
