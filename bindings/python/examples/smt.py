"""Decides an SMT-LIB problem in nonlinear real arithmetic (QF_NRA).

    python smt.py [--timeout SECONDS] FILE

It prints sat, unsat or unknown. The method is that of cylindrical algebraic coverings (Abraham,
Davenport, England and Kremer), applied to the whole formula (Kremer and Nalbach), with Lazard's
projection. It chooses a value for one variable after the other. When the formula has become false,
the polynomials that make it so give an interval around the last value on which it stays false. Once
such intervals cover the line, their projection gives an interval for the variable before.
"""

from __future__ import annotations

import argparse
import itertools
import math
import re
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, reduce
from pathlib import Path
from typing import Any, NamedTuple

import rootiso
from rootiso import Algebraic, MPoly

# A formula is True, False, or a tuple: ("and", parts), ("or", parts), ("bool", name, value), or
# ("sign", polynomial, the signs that satisfy it).
Formula = Any
# What an S-expression means: a formula or a term.
Value = Any
Point = list[Algebraic]

SIGNS = {"<": {-1}, "<=": {-1, 0}, "=": {0}, ">=": {0, 1}, ">": {1}}
# Each order of the variables gets this many seconds at first, and twice as many in each round.
FIRST_TURN = 0.25


class UnsupportedError(Exception):
    """The problem has something that this example does not read."""


class Term(NamedTuple):
    """A polynomial over a positive integer."""

    above: MPoly
    below: int = 1


def expressions(text: str) -> list[Any]:
    """The S-expressions of a text, as nested lists."""
    stack: list[list[Any]] = [[]]
    for token in re.findall(r""";[^\n]*|\|[^|]*\||"(?:[^"]|"")*"|[()]|[^\s()|";]+""", text):
        if token == "(":
            stack.append([])
        elif token == ")" and len(stack) > 1:
            done = stack.pop()
            stack[-1].append(done)
        elif not token.startswith(";"):
            stack[-1].append(token[1:-1] if token.startswith("|") else token)
    if len(stack) > 1 or ")" in stack[0]:
        raise UnsupportedError("the brackets do not match")
    return stack[0]


def negated(formula: Formula) -> Formula:
    if isinstance(formula, bool):
        return not formula
    if formula[0] == "sign":
        return "sign", formula[1], {-1, 0, 1} - formula[2]
    if formula[0] == "bool":
        return "bool", formula[1], not formula[2]
    return "or" if formula[0] == "and" else "and", [negated(part) for part in formula[1]]


def choice(condition: Formula, then: Formula, otherwise: Formula) -> Formula:
    return "or", [("and", [condition, then]), ("and", [negated(condition), otherwise])]


def related(name: str, a: Value, b: Value) -> Formula:
    if isinstance(a, Term):
        return "sign", a.above * b.below - b.above * a.below, SIGNS[name]
    return choice(a, b, negated(b))


def combined(name: str, a: Term, b: Term) -> Term:
    if name == "*":
        return Term(a.above * b.above, a.below * b.below)
    if name == "/":
        constant = sum(b.above.terms().values())
        if b.above != constant or constant == 0:
            raise UnsupportedError("a divisor is not a constant, or is zero")
        return Term(a.above * (b.below if constant > 0 else -b.below), a.below * abs(constant))
    below = math.lcm(a.below, b.below)
    sign = 1 if name == "+" else -1
    return Term(a.above * (below // a.below) + b.above * (sign * below // b.below), below)


def applied(name: str, parts: list[Value]) -> Value:
    if name == "-" and len(parts) == 1:
        return Term(-parts[0].above, parts[0].below)
    if name in ("+", "-", "*", "/"):
        return reduce(lambda a, b: combined(name, a, b), parts)
    if name in SIGNS:
        return "and", [related(name, a, b) for a, b in zip(parts, parts[1:])]
    if name == "distinct":
        return "and", [negated(related("=", *pair)) for pair in itertools.combinations(parts, 2)]
    if name in ("and", "or"):
        return name, parts
    if name == "not":
        return negated(parts[0])
    if name == "=>":
        return "or", [*map(negated, parts[:-1]), parts[-1]]
    if name == "xor":
        return reduce(lambda a, b: choice(a, negated(b), b), parts)
    if name == "ite" and not isinstance(parts[1], Term):
        return choice(*parts)
    raise UnsupportedError(f"{name} is not read")


def meaning(expression: str | list[Any], scope: dict[str, Value]) -> Value:
    while isinstance(expression, list) and expression[0] == "let":
        scope = scope | {name: meaning(value, scope) for name, value in expression[1]}
        expression = expression[2]
    if isinstance(expression, list) and expression[0] == "!":
        return meaning(expression[1], scope)
    if isinstance(expression, list):
        return applied(str(expression[0]), [meaning(part, scope) for part in expression[1:]])
    if expression in scope:
        return scope[expression]
    if not re.fullmatch(r"-?\d+(\.\d*)?", expression):
        raise UnsupportedError(f"{expression} is not declared")
    number = Fraction(expression)
    return Term(MPoly(number.numerator), number.denominator)


def read(text: str) -> Formula:
    """What is asserted before the first check-sat."""
    scope: dict[str, Any] = {"true": True, "false": False}
    asserted = []
    for command, *rest in expressions(text):
        if command == "check-sat":
            break
        if command == "assert":
            asserted.append(meaning(rest[0], scope))
        elif command == "define-fun" and not rest[1]:
            scope[rest[0]] = meaning(rest[3], scope)
        elif command in ("declare-const", "declare-fun") and rest[1:-1] in ([], [[]]):
            if rest[-1] not in ("Real", "Bool"):
                raise UnsupportedError(f"the sort {rest[-1]} is not read")
            name = f"v{len(scope)}"
            scope[rest[0]] = Term(MPoly(name)) if rest[-1] == "Real" else ("bool", name, True)
        elif not str(command).startswith(("set-", "get-", "exit")):
            raise UnsupportedError(f"the command {command} is not read")
    return "and", asserted


def leaves(formula: Formula, kind: str) -> Iterator[Any]:
    """The polynomials or the Boolean variables."""
    if not isinstance(formula, bool) and formula[0] in ("and", "or"):
        for part in formula[1]:
            yield from leaves(part, kind)
    elif not isinstance(formula, bool) and formula[0] == kind:
        yield formula[1]


def orders(polys: list[MPoly]) -> list[tuple[str, ...]]:
    """Orders of the variables to try. The last one is projected first, so it should be simple."""
    sizes: dict[str, list[tuple[int, int]]] = {}
    for f in polys:
        for row in f.terms():
            for name, power in zip(f.variables, row):
                sizes.setdefault(name, []).extend([(power, sum(row))] * (power > 0))
    used = {name: terms for name, terms in sizes.items() if terms}
    keys: list[Callable[[str], Any]] = [
        lambda x: (max(used[x])[0], max(total for _, total in used[x]), len(used[x])),
        lambda x: (len(used[x]), max(used[x])),
        lambda x: -len(used[x]),
        lambda x: -int(x[1:]),
    ]
    return list(dict.fromkeys(tuple(sorted(used, key=key, reverse=True)) for key in keys))


class Factor:
    """A square-free polynomial whose last variable is `level`, with no factor free of that."""

    def __init__(self, f: MPoly, level: int) -> None:
        self.f, self.level, self.name = f, level, f.variables[level]
        self.degree = f.degree(self.name)


@dataclass
class Interval:
    """The formula is false on it. It is open, unless it is a point. An end of None is infinite."""

    lo: Algebraic | None
    hi: Algebraic | None
    is_point: bool
    # The factors with a root at or below it, and at or above it. The first of each has the end.
    below: list[Factor]
    above: list[Factor]
    # All the factors whose signs keep the formula false, those of earlier variables included.
    reason: list[Factor]


class Search:
    """The search in one order of the variables. It keeps its projections from turn to turn."""

    def __init__(self, formula: Formula, names: tuple[str, ...]) -> None:
        self.names, self.deadline = names, 0.0
        self.known: dict[MPoly, Factor] = {}
        self.factors, self.coefficient = cache(self._factors), cache(self._coefficient)
        self.discriminant, self.resultant = cache(self._discriminant), cache(self._resultant)
        self.atoms: list[tuple[MPoly, int]] = []
        self.formula = self.numbered(formula)

    def numbered(self, formula: Formula) -> Formula:
        if isinstance(formula, bool) or formula[0] == "bool":
            return formula
        if formula[0] != "sign":
            return formula[0], [self.numbered(part) for part in formula[1]]
        f = MPoly(formula[1], self.names)
        self.atoms.append((f, self.level(f)))
        return "sign", len(self.atoms) - 1, formula[2]

    def limits(self) -> rootiso.Limits:
        left = self.deadline - time.monotonic()
        if left <= 0:
            raise TimeoutError
        return {"timeout": left}

    def level(self, f: MPoly) -> int:
        return next(
            (v for v in reversed(range(len(self.names))) if f.degree(self.names[v]) > 0), -1
        )

    def _factors(self, f: MPoly) -> list[Factor]:
        level = self.level(f)
        if level < 0:
            return []
        content = f.content(self.names[level], **self.limits())
        parts = [part for part, _ in (f / content).square_free(**self.limits())]
        own = [self.known.setdefault(part, Factor(part, level)) for part in parts]
        return own + self.factors(content)

    def _coefficient(self, p: Factor, leading: bool) -> MPoly:
        powers = [p.degree] if leading else range(p.degree + 1)
        return next(filter(None, (p.f.coefficient(p.name, power) for power in powers)))

    def _discriminant(self, p: Factor) -> list[Factor]:
        return self.factors(p.f.discriminant(p.name, **self.limits()))

    def _resultant(self, p: Factor, q: Factor) -> list[Factor]:
        """A common factor is left out, since the two discriminants account for its roots."""
        common = p.f.gcd(q.f, **self.limits())
        return self.factors((p.f / common).resultant(q.f / common, p.name, **self.limits()))

    def value(self, formula: Formula, point: Point, state: dict[Any, Any]) -> tuple[Any, list[int]]:
        """True, False or None for undecided, and if it is False the atoms that make it so.

        `state` has the Boolean variables, and the signs of the atoms that are known."""
        if isinstance(formula, bool):
            return formula, []
        if formula[0] == "bool":
            return state[formula[1]] == formula[2], []
        if formula[0] == "sign":
            f, level = self.atoms[formula[1]]
            if level >= len(point):
                return None, []
            if formula[1] not in state:
                state[formula[1]] = rootiso.sign_at(f, point, **self.limits())
            return state[formula[1]] in formula[2], [formula[1]]
        parts = [self.value(part, point, state) for part in formula[1]]
        truths = {truth for truth, _ in parts}
        if formula[0] == "and" and False in truths:
            return False, min((atoms for truth, atoms in parts if truth is False), key=self.weight)
        if formula[0] == "or" and truths <= {False}:
            return False, [atom for _, atoms in parts for atom in atoms]
        return (True if truths <= {True} or (formula[0] == "or" and True in truths) else None), []

    def weight(self, atoms: list[int]) -> int:
        polys = (self.atoms[atom] for atom in atoms)
        return sum(len(f) * f.degree(self.names[level]) ** 2 for f, level in polys if level >= 0)

    def solve(self, point: Point, state: dict[Any, Any]) -> tuple[Algebraic, ...] | list[Factor]:
        """A model that extends the point, as a tuple. Otherwise the factors that rule one out."""
        truth, atoms = self.value(self.formula, point, state)
        if truth:
            return tuple(point + [Algebraic(0)] * (len(self.names) - len(point)))
        if truth is False:
            return [p for atom in atoms for p in self.factors(self.atoms[atom][0])]
        intervals: list[Interval] = []
        roots = cache(lambda p: self.roots(p, point))
        while True:
            chain, x = uncovered(intervals)
            if x is None:
                return self.project(chain, point)
            found = self.solve([*point, x], dict(state))
            if isinstance(found, tuple):
                return found
            intervals.append(around(x, len(point), list(dict.fromkeys(found)), roots))

    def roots(self, p: Factor, point: Point) -> list[Algebraic]:
        roots, _ = rootiso.isolate_lazard(p.f, point, **self.limits())
        return [roots.algebraic(k, **self.limits()) for k in range(len(roots))]

    def project(self, chain: list[Interval], point: Point) -> list[Factor]:
        """The factors whose valuations keep the intervals a covering."""
        reason = list(dict.fromkeys(p for interval in chain for p in interval.reason))
        own = [p for p in reason if p.level == len(point)]
        coefficients = [self.coefficient(p, True) for p in own]
        # Trailing coefficients are needed only where a leading one vanishes (Brown and McCallum).
        if not all(rootiso.sign_at(f, point, **self.limits()) for f in coefficients):
            coefficients += [self.coefficient(p, False) for p in own]
        pairs = [(side[0], q) for i in chain for side in (i.below, i.above) for q in side[1:]]
        pairs += [(left.above[0], right.below[0]) for left, right in zip(chain, chain[1:])]
        found = [p for p in reason if p.level < len(point)]
        found += [q for f in coefficients for q in self.factors(f)]
        found += [q for p in own for q in self.discriminant(p)]
        return found + [
            r for p, q in pairs if p is not q for r in self.resultant(*sorted((p, q), key=id))
        ]


def around(
    x: Algebraic, level: int, reason: list[Factor], roots: Callable[[Factor], Point]
) -> Interval:
    """The cell of x among the roots of the factors."""
    below, above = [], []
    for p in sorted((p for p in reason if p.level == level), key=lambda p: (p.degree, len(p.f))):
        signs = [(root, root.compare(x)) for root in roots(p)]
        below += [(root, p) for root, sign in signs if sign <= 0][-1:]
        above += [(root, p) for root, sign in signs if sign >= 0][:1]
    lo, first = max(below, key=lambda pair: pair[0], default=(None, None))
    hi, second = min(above, key=lambda pair: pair[0], default=(None, None))
    sides = [
        [end, *(p for _, p in side)] if end else []
        for end, side in ((first, below), (second, above))
    ]
    return Interval(lo, hi, lo is not None and lo == x, sides[0], sides[1], reason)


def uncovered(intervals: list[Interval]) -> tuple[list[Interval], Algebraic | None]:
    """A simple number outside the intervals, or else a chain of them that covers the line."""
    chain: list[Interval] = []
    gaps: list[Algebraic] = []
    # Everything below `reached` has been looked at, and so has that number if it is `settled`.
    reached, settled = None, True
    while True:
        usable = [i for i in intervals if extends(i, reached, settled)]
        if usable:
            chain.append(
                max(usable, key=lambda i: (math.inf if i.hi is None else i.hi, i.is_point))
            )
            reached, settled = chain[-1].hi, chain[-1].is_point
            if reached is None:
                return chain, next(iter(gaps), None)
        elif reached is not None and not settled:
            gaps.append(reached)
            settled = True
        else:
            later = (
                i.lo for i in intervals if i.lo is not None and (reached is None or i.lo > reached)
            )
            return chain, simplest(reached, min(later, default=None))


def extends(interval: Interval, reached: Algebraic | None, settled: bool) -> bool:
    if reached is None:
        return interval.lo is None
    if interval.is_point:
        return not settled and interval.lo == reached
    starts = interval.lo is None or interval.lo.compare(reached) < settled
    return starts and (interval.hi is None or interval.hi > reached)


def simplest(lo: Algebraic | None, hi: Algebraic | None) -> Algebraic:
    if lo is not None and hi is not None:
        return Algebraic(lo.between(hi))
    if lo is not None:
        return Algebraic(max(0, math.floor(lo) + 1))
    return Algebraic(0 if hi is None else min(0, math.ceil(hi) - 1))


def assignments(names: Iterable[str]) -> Iterator[dict[str, bool]]:
    names = list(dict.fromkeys(names))
    for values in itertools.product((False, True), repeat=len(names)):
        yield dict(zip(names, values))


def holds(formula: Formula, model: dict[str, Any]) -> bool:
    """Checks a model on the formula as it was read."""
    if isinstance(formula, bool):
        return formula
    if formula[0] == "bool":
        return bool(model[formula[1]] == formula[2])
    if formula[0] == "sign":
        f = formula[1]
        return rootiso.sign_at(f, [model.get(name, 0) for name in f.variables]) in formula[2]
    return (all if formula[0] == "and" else any)(holds(part, model) for part in formula[1])


def verdict(formula: Formula, search: Search) -> str:
    for booleans in assignments(leaves(formula, "bool")):
        search.limits()
        found = search.solve([], dict(booleans))
        if isinstance(found, tuple):
            return "sat" if holds(formula, booleans | dict(zip(search.names, found))) else "unknown"
    return "unsat"


def decide(formula: Formula, seconds: float) -> str:
    """The time depends on the order of the variables, so several take turns."""
    end, turn = time.monotonic() + seconds, FIRST_TURN
    searches = [Search(formula, names) for names in orders(list(leaves(formula, "sign")))]
    while searches and time.monotonic() < end:
        for search in list(searches):
            search.deadline = min(end, time.monotonic() + turn)
            try:
                return verdict(formula, search)
            except TimeoutError:
                pass
            except rootiso.LimitError:
                searches.remove(search)
        turn *= 2
    return "unknown"


def main() -> None:
    parser = argparse.ArgumentParser(description="Decides an SMT-LIB problem in QF_NRA.")
    parser.add_argument("file", type=Path)
    parser.add_argument("--timeout", type=float, default=math.inf, help="seconds before unknown")
    arguments = parser.parse_args()
    try:
        print(decide(read(arguments.file.read_text(errors="replace")), arguments.timeout))
    except OSError as error:
        parser.error(str(error))
    except (UnsupportedError, RecursionError, rootiso.Error) as error:
        print(error, file=sys.stderr)
        print("unknown")


if __name__ == "__main__":
    main()
