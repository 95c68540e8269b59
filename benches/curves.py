"""Times c_examples/curve_topology.c on singular curves. Usage: curves.py PROGRAM [DEGREE...]"""

import random
import subprocess
import sys
import time

Curve = dict[tuple[int, int], int]

BITS = 16
REPEATS = 3


def dense(generator: random.Random, degree: int, lowest: int = 0) -> Curve:
    """Random coefficients on every term of a total degree from `lowest` to `degree`."""
    terms = [(i, j) for i in range(degree + 1) for j in range(degree + 1 - i) if i + j >= lowest]
    return {term: generator.randint(-(2**BITS), 2**BITS) for term in terms}


def product(f: Curve, g: Curve) -> Curve:
    out: Curve = {}
    for (i, j), a in f.items():
        for (k, m), b in g.items():
            out[i + k, j + m] = out.get((i + k, j + m), 0) + a * b
    return out


def curves(degree: int) -> dict[str, Curve]:
    """One irreducible curve with a triple point, and two curves that cross in nodes."""
    generator = random.Random(degree)
    triple = dense(generator, degree, lowest=3)
    return {
        f"triple-point-{degree}": triple,
        f"crossing-{degree}": product(
            dense(generator, degree // 2), dense(generator, (degree + 1) // 2)
        ),
    }


def run(program: str, curve: Curve, threads: int) -> tuple[float, str]:
    text = "".join(f"{c} {i} {j}\n" for (i, j), c in curve.items())
    start = time.perf_counter()
    done = subprocess.run(
        [program, str(threads)], input=text, text=True, capture_output=True, check=True
    )
    return time.perf_counter() - start, done.stdout


def main() -> None:
    print("| curve | critical fibres | one thread | two threads |\n| --- | ---: | ---: | ---: |")
    for degree in map(int, sys.argv[2:] or ["10", "15", "20"]):
        for name, curve in curves(degree).items():
            alone, paired = (
                min(run(sys.argv[1], curve, n) for _ in range(REPEATS)) for n in (1, 2)
            )
            critical = [line for line in alone[1].splitlines() if line.startswith("critical")]
            if alone[1] != paired[1] or not all("(" in line for line in critical):
                sys.exit(f"{name}: the runs differ, or a critical fibre has no multiple root")
            print(
                f"| {name} | {len(critical)} | {alone[0] * 1e3:.1f} ms | {paired[0] * 1e3:.1f} ms |"
            )


if __name__ == "__main__":
    main()
