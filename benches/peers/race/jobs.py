"""The jobs that can be timed on a polynomial, and the solvers that take part in each."""

from dataclasses import dataclass

DOUBLE_BITS = 53
ISOLATORS = ("FLINT", "msolve", "PARI")
REFINERS = ("FLINT", "PARI")


@dataclass(frozen=True)
class Job:
    # rootiso's driver, and the job that it is given.
    program: str
    ours: str = ""
    peers: tuple[str, ...] = ()
    # The job that the peers are given, and their precision if the case names none.
    theirs: str = ""
    peer_bits: int = 0
    is_complex: bool = False


JOBS = {
    "isolate": Job("rootiso", peers=ISOLATORS),
    "refine": Job("rootiso", peers=REFINERS),
    "doubles": Job("rootiso", "doubles", REFINERS, peer_bits=DOUBLE_BITS),
    "array": Job("rootiso-array", "", REFINERS, peer_bits=DOUBLE_BITS),
    "rationals": Job("rootiso", "rationals", ("PARI",), "rationals"),
    "complex": Job(
        "rootiso-complex", "", ("FLINT", "MPSolve -as", "MPSolve -au"), "complex", is_complex=True
    ),
    "gaussian": Job("rootiso-complex", "gaussian", is_complex=True),
    # rootiso solves p(alpha y). The peers solve p, which is easier.
    "alpha": Job("rootiso-extension", peers=ISOLATORS),
    "fibres": Job("rootiso-fibres"),
}
