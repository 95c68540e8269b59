"""Runs one driver on one input, and keeps the peers' results for --reuse."""

import hashlib
import json
import os
import signal
import subprocess
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Literal

from . import WORK, write_whole
from .inputs import Input
from .install import Driver

EXIT_UNSUPPORTED = 3


@dataclass(frozen=True)
class Result:
    outcome: Literal["done", "stopped", "unsupported", "failed", "skipped"]
    # For one call: a lower bound, if the driver was stopped.
    seconds: float = 0.0
    # The number of roots of each problem in the batch.
    roots: list[int] = field(default_factory=list)
    input_bytes: int = 0
    peak_bytes: int = 0
    error: str = ""
    # If the solver was asked for them and can give them: for each root, the problem's position,
    # the bounds on its real part and on its imaginary part, and its multiplicity.
    boxes: list[list[float]] = field(default_factory=list)


def measure(driver: Driver, source: Input, limit: float, options: list[str]) -> Result:
    arguments = ["-l", str(limit), "-n", str(source.batch), *options, str(source.path)]
    environment = os.environ | driver.environment | {"OMP_NUM_THREADS": "1"}
    done = subprocess.run(
        [str(driver.program), *arguments], env=environment, capture_output=True, text=True
    )
    if done.returncode == 0:
        return Result("done", **json.loads(done.stdout))
    if done.returncode in (-signal.SIGALRM, -signal.SIGPROF):
        return Result("stopped", limit / source.batch)
    error = " ".join(done.stderr.split())
    if done.returncode == EXIT_UNSUPPORTED:
        return Result("unsupported", error=error)
    ending = signal.strsignal(-done.returncode) if done.returncode < 0 else None
    return Result("failed", error=error or ending or f"exit status {done.returncode}")


def _record(driver: Driver, source: Input, task: str) -> Path:
    """Named by the input's contents, so that no result is ever reused for another polynomial."""
    digest = hashlib.sha256(source.path.read_bytes()).hexdigest()[:16]
    parts = [source.path.stem, digest, source.batch, task, driver.name, driver.version, "json"]
    return WORK / "results" / ".".join(map(str, parts))


def recall(driver: Driver, source: Input, task: str) -> Result | None:
    path = _record(driver, source, task)
    return Result(**json.loads(path.read_text())) if path.exists() else None


def remember(driver: Driver, source: Input, task: str, result: Result) -> None:
    """Keeps the result, unless it is a stop at a short limit that says less than the old one."""
    old = recall(driver, source, task)
    says_more = result.outcome == "stopped" and (old is None or result.seconds > old.seconds)
    if result.outcome == "done" or says_more:
        write_whole(_record(driver, source, task), json.dumps(asdict(result)))
