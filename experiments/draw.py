"""Usage: draw.py RESULTS FOLDER

Draws the output of measure.rs, prints its main figures, and fails if one breaks a paper's bound.
"""

import json
import sys
from collections.abc import Callable
from math import log2
from pathlib import Path
from statistics import mean
from typing import Any

from matplotlib.axes import Axes  # type: ignore[import-not-found, unused-ignore]
from matplotlib.figure import Figure  # type: ignore[import-not-found, unused-ignore]

Row = dict[str, Any]


def column(rows: list[Row], key: str) -> list[Any]:
    return [row[key] for row in rows]


def groups(rows: list[Row], key: str) -> dict[str, list[Row]]:
    return {name: [row for row in rows if row[key] == name] for name in column(rows, key)}


def tree_sizes(axes: Axes, rows: list[Row]) -> bool:
    for family, part in groups(rows, "family").items():
        axes.loglog(column(part, "bound"), column(part, "nodes"), "o-", label=family)
        ratios = [row["bound"] / row["nodes"] for row in part]
        print(f"  {family}: the bound is {min(ratios):.1f} to {max(ratios):.1f} times the tree")
    ends = [min(column(rows, "bound")), max(column(rows, "bound"))]
    axes.loglog(ends, ends, "k--", label="the bound")
    axes.set(title="Descartes trees, degrees 8 to 128", xlabel="tree_size_bound", ylabel="nodes")
    return all(row["nodes"] <= row["bound"] for row in rows)


def mignotte_products(axes: Axes, rows: list[Row]) -> bool:
    for row in rows:
        row["nL"], row["least"] = row["n"] * row["L"], (row["n"] // 2 + 1) * (row["L"] - 1) - 1
        print(f"  {row}")
    series = {"height": "Descartes", "newton": "ANewDsc", "moved": "ANewDsc on f(3x + 1)"}
    for growing, part in groups(rows, "growing").items():
        style, fixed = ("o-", "n = 16") if growing == "L" else ("^:", "L = 16")
        for k, (key, name) in enumerate(series.items()):
            axes.loglog(
                column(part, "nL"), column(part, key), f"C{k}{style}", label=f"{name}, {fixed}"
            )
    longest = groups(rows, "growing")["L"]
    axes.loglog(column(longest, "nL"), column(longest, "least"), "k--", label="Theorem 3.6, n = 16")
    axes.set(title="The Mignotte product f = triple-2n-L", xlabel="nL", ylabel="height of the tree")
    return all(row["height"] >= row["least"] for row in rows)


def random_trees(axes: Axes, rows: list[Row]) -> bool:
    for model, part in groups(rows, "model").items():
        means = [mean(nodes) for nodes in column(part, "nodes")]
        axes.plot(column(part, "degree"), means, "o-", label=model)
        print(f"  {model}: mean nodes {', '.join(f'{value:.1f}' for value in means)}")
    degrees = sorted(set(column(rows, "degree")))
    axes.plot(degrees, [log2(d) ** 2 for d in degrees], "k--", label="(log2 d)², for scale")
    axes.set_xscale("log", base=2)
    axes.set(title="Descartes on random 32-bit input", xlabel="degree d", ylabel="mean nodes")
    return True


def smoothing(axes: Axes, results: Row) -> bool:
    below, nodes = column(results["rows"], "bits_below"), column(results["rows"], "nodes")
    axes.plot(below, list(map(mean, nodes)), "o-", label="with noise: mean")
    axes.fill_between(
        below, list(map(min, nodes)), list(map(max, nodes)), alpha=0.25, label="range"
    )
    axes.axhline(results["nodes"], color="k", linestyle="--", label="without noise")
    axes.set(title=f"Descartes on {results['name']} with noise", ylabel="nodes", ylim=(0, None))
    axes.set(xlabel="bits by which the noise is below the largest coefficient")
    print(f"  {results['nodes']} nodes without noise")
    for row in results["rows"][::4]:
        bits, uniformity = row["bits_below"], row["uniformity"]
        print(f"  {bits} bits below, uniformity {uniformity:.0f}: {mean(row['nodes']):.0f} nodes")
    return True


def tails(axes: Axes, rows: list[Row]) -> bool:
    holds = True
    for row in rows:
        d, values = row["degree"], sorted((2**log for log in row["log2"]), reverse=True)
        shares = [(rank + 1) / len(values) for rank in range(len(values))]
        bound = 32 * d**4
        (line,) = axes.loglog(values, shares, label=f"degree {d}")
        axes.loglog([bound, bound * len(values)], [1, shares[0]], "--", color=line.get_color())
        holds &= all(share <= bound / values[rank] for rank, share in enumerate(shares))
        percentile = values[len(values) // 100]
        print(f"  degree {d}: 1% are above {percentile:.0f}; the bound allows {100 * bound}")
    axes.plot([], [], "k--", label="Theorem 2.5")
    axes.set(title="The global condition number C of uniform 32-bit input")
    axes.set(xlabel="t", ylabel="share of samples with C ≥ t")
    return holds


PICTURES: list[Callable[[Axes, Any], bool]] = [
    tree_sizes,
    mignotte_products,
    random_trees,
    smoothing,
    tails,
]


def main(source: str, folder: str) -> int:
    results, status = json.loads(Path(source).read_text()), 0
    for draw in PICTURES:
        print(draw.__name__)
        figure = Figure(figsize=(6.4, 4), layout="constrained")
        axes = figure.subplots()
        if not draw(axes, results[draw.__name__]):
            print(f"error: a measurement breaks the bound in {draw.__name__}", file=sys.stderr)
            status = 1
        axes.grid(alpha=0.3)
        axes.legend(fontsize="small")
        figure.savefig(Path(folder) / f"{draw.__name__.replace('_', '-')}.png", dpi=110)
    return status


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) == 3 else __doc__)
