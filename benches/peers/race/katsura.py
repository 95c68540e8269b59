"""The eliminant of the Katsura system, computed by msolve."""

import ast
import subprocess
import tempfile
from collections import Counter
from pathlib import Path

from . import RaceError, install


def _monomial(i: int, j: int) -> str:
    return f"u{i}^2" if i == j else f"u{min(i, j)}*u{max(i, j)}"


def _equation(variables: int, m: int) -> str:
    """The sum of u_|k| u_|m-k| over all k equals u_m."""
    terms = Counter(_monomial(abs(k), abs(m - k)) for k in range(m + 1 - variables, variables))
    return "+".join(f"{count}*{monomial}" for monomial, count in terms.items()) + f"-u{m}"


def _system(variables: int) -> str:
    names = [f"u{i}" for i in range(variables)]
    equations = ["+2*".join(names) + "-1", *(_equation(variables, m) for m in range(variables - 1))]
    return ",".join(names) + "\n0\n" + ",\n".join(equations) + "\n"


def eliminant(variables: int) -> list[int]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "katsura.ms"
        path.write_text(_system(variables))
        command = [str(install.msolve_program()), "-P", "2", "-f", str(path)]
        done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode:
        raise RaceError(f"msolve could not solve the Katsura system: {done.stderr.strip()}")
    _, (*_, (_, parametrisation)) = ast.literal_eval(done.stdout.strip().rstrip(":"))
    degree, coefficients = parametrisation[0]
    if degree != 2 ** (variables - 1):
        raise RaceError(f"msolve gave a Katsura eliminant of the wrong degree, {degree}")
    return list(coefficients)
