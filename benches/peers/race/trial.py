"""One job on one case: the peers' results, rootiso's, and the comparison of their answers."""

from dataclasses import dataclass, replace

from . import answers, extension, families, inputs, install
from .cases import Case
from .contest import REFEREES, Race
from .inputs import Input
from .jobs import JOBS, Job
from .measure import Result


@dataclass(frozen=True)
class Trial:
    theirs: dict[str, Result]
    # By method.
    ours: dict[str, Result]
    # The number of roots of each problem, by the best authority.
    roots: list[int]


def _gathered(result: Result, split: inputs.Split, batch: int, preparation: float) -> Result:
    """A peer's result on all the square-free factors, as one on the polynomials themselves."""
    seconds = result.seconds * len(split.owners) / batch + preparation
    roots = [0] * batch if result.roots else []
    for (problem, _), count in zip(split.owners, result.roots, strict=False):
        roots[problem] += count
    boxes: list[list[float]] = []
    for factor, *sides, _ in result.boxes:
        problem, multiplicity = split.owners[int(factor)]
        boxes.append([problem, *sides, multiplicity])
    return replace(result, seconds=seconds, roots=roots, boxes=boxes)


def run_peers(
    race: Race, case: Case, source: Input, peers: list[install.Driver], always_split: bool = False
) -> dict[str, Result]:
    """The peers take square-free input only. Where there are repeated roots they get the
    square-free factors, and FLINT's time for finding those is added to theirs."""
    job = JOBS[case.job]
    bits = case.bits or job.peer_bits
    split = inputs.split(source) if peers else None
    if split is None or not (always_split or split.has_repeated_roots):
        return {p.name: race.run_peer(case.name, p, source, bits, job.theirs) for p in peers}
    (flint,) = race.peers(["FLINT"])
    preparation = race.run_peer(case.name, flint, source, 0, "square-free").seconds
    results = {p.name: race.run_peer(case.name, p, split.factors, bits, job.theirs) for p in peers}
    return {name: _gathered(r, split, source.batch, preparation) for name, r in results.items()}


def _theory(case: Case, job: Job, source: Input) -> dict[str, list[int]]:
    """The numbers of distinct roots, where they are known without solving."""
    if case.job == "gaussian":
        return {"the factors": [case.sizes[0] - case.sizes[0] // 3] * source.batch}
    if case.job == "fibres":
        return {}
    if job.is_complex:
        return {"the square-free degree": inputs.split(source).distinct}
    count = None if case.changes else families.known_roots(case.family, case.sizes)
    return {} if count is None else {"theory": [count] * source.batch}


def _compare_boxes(race: Race, case: Case, ours: Result, theirs: dict[str, Result]) -> None:
    """PARI's digits are sometimes wrong, so rootiso fails only if no peer agrees with it."""
    boxes = ours.boxes
    if case.job == "alpha":
        scale = extension.PLASTIC_NUMBER
        boxes = [[problem, lo * scale, hi * scale, *rest] for problem, lo, hi, *rest in boxes]
    # Some peers give no boxes. For the job "rationals", no box at all is an answer.
    differences = {
        name: answers.difference(boxes, result.boxes)
        for name, result in theirs.items()
        if ours.roots and ours.roots == result.roots and (result.boxes or case.job == "rationals")
    }
    complain = race.fail if all(differences.values()) else race.notes.append
    for name, words in differences.items():
        if words:
            complain(f"{case.name}, {case.job}, beside {name}: {words}")


def time_rootiso(race: Race, case: Case, source: Input, method: str) -> Result:
    job = JOBS[case.job]
    given = inputs.scaled_by_alpha(source) if case.job == "alpha" else source
    return race.run_rootiso(
        case.name, job.program, given, method, case.bits, ["-a", "-j", job.ours]
    )


def judge(
    race: Race, case: Case, source: Input, theirs: dict[str, Result], ours: dict[str, Result]
) -> Trial:
    """Holds rootiso's answers against the peers', and against what is known of the input."""
    referees = {name: r.roots for name, r in theirs.items() if name in REFEREES}
    rivals = {name: r.roots for name, r in theirs.items() if name not in REFEREES}
    referees = _theory(case, JOBS[case.job], source) | referees
    roots = race.compare(case.name, ours, referees, rivals, expect_referee=bool(theirs))
    for result in ours.values():
        _compare_boxes(race, case, result, theirs)
    return Trial(theirs, ours, roots)


def run_rootiso(
    race: Race, case: Case, source: Input, theirs: dict[str, Result], methods: list[str]
) -> Trial:
    ours = {method: time_rootiso(race, case, source, method) for method in methods}
    return judge(race, case, source, theirs, ours)
