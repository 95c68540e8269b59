"""Races rootiso against FLINT, msolve, PARI and MPSolve, and prints the results as Markdown."""

import os
import sys
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[3]
WORK = PROJECT / "target" / "peers"


class RaceError(Exception):
    """A reason, in words for the user, why the race cannot go on."""


def progress(message: str) -> None:
    """Reports on standard error, so that standard output holds only the tables."""
    print(message, file=sys.stderr, flush=True)


def write_whole(path: Path, text: str) -> None:
    """Writes a cached file so that an interrupted run never leaves half of it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f"{path.name}.{os.getpid()}.partial")
    partial.write_text(text)
    partial.replace(path)
