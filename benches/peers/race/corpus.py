"""The race on a folder of MPSolve's .pol files, to find the inputs on which a peer is ahead."""

import re
import subprocess
import timeit
from dataclasses import replace
from pathlib import Path

import flint  # type: ignore[import-not-found, unused-ignore]

from . import RaceError, families, inputs, report
from .contest import REFEREES, Race
from .polynomials import Poly


def _read(path: Path) -> Poly | None:
    """The polynomial with its denominators cleared, unless a coefficient is not real."""
    command = [str(families.COMMAND), "--file", str(path), "--print", "list"]
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode or "i" in done.stdout.lower():
        return None
    fractions = (token.split("/") for token in re.split(r"[\s,]+", done.stdout.strip()))
    return flint.fmpq_poly([flint.fmpq(*map(int, parts)) for parts in fractions]).numer()


def _square_free_part(poly: Poly) -> Poly:
    return poly // poly.gcd(poly.derivative())


def _row(race: Race, name: str, poly: Poly) -> list[str]:
    whole = inputs.of_polys(f"corpus-{name}", lambda: [poly])
    simple, preparation = whole, 0.0
    if (part := _square_free_part(poly)).degree() < poly.degree():
        simple = inputs.of_polys(f"corpus-{name}.square-free", lambda: [part])
        preparation = min(timeit.repeat(lambda: _square_free_part(poly), number=1, repeat=50))
    theirs = {}
    for peer in race.peers(["FLINT", "msolve", "PARI"]):
        result = race.run_peer(name, peer, simple, 0)
        theirs[peer.name] = replace(result, seconds=result.seconds + preparation)
    ours = race.run_rootiso(name, "rootiso", whole, "auto")
    referees = {peer: result.roots for peer, result in theirs.items() if peer in REFEREES}
    race.compare(name, {"auto": ours}, referees, {}, expect_referee=False)
    times = map(report.duration, [*theirs.values(), ours])
    return [name, str(poly.degree()), *times, report.standing(theirs.values(), ours, None)[0]]


def run(race: Race, folder: Path) -> None:
    paths = sorted(folder.glob("*.pol"))
    if not paths:
        raise RaceError(f"{folder} has no .pol file")
    peers = [peer.name for peer in race.peers(["FLINT", "msolve", "PARI"])]
    caption = (
        "Where there are repeated roots the peers get the square-free part, and FLINT's time to "
        "compute it is added to theirs. They give no multiplicities."
    )
    report.print_head(
        "Real roots of a corpus", ["file", "degree", *peers, "rootiso", "ratio"], caption
    )
    for path in paths:
        if (poly := _read(path)) is not None:
            report.print_row(_row(race, path.stem, poly))
