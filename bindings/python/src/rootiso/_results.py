"""What real and complex results have in common."""

from __future__ import annotations

import threading
from collections.abc import Iterable, Iterator, Sequence
from typing import Generic, TypeVar, overload

from ._library import Handle

Item = TypeVar("Item")
Problem = TypeVar("Problem")


class Solver(Generic[Problem]):
    """The library's side of a result, shared with its refinements.

    Refining changes the handle, so every use holds the lock. A result from a pickle has no handle
    until one is needed, and then solves its problem again.
    """

    def __init__(self, problem: Problem, handle: Handle | None = None) -> None:
        self.problem, self.handle, self.lock = problem, handle, threading.Lock()


class Results(Sequence[Item]):
    """An immutable sequence, equal to another of its type that has the same items."""

    def __init__(self, items: Iterable[Item]) -> None:
        self._items = tuple(items)

    def __len__(self) -> int:
        return len(self._items)

    @overload
    def __getitem__(self, index: int) -> Item: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[Item, ...]: ...
    def __getitem__(self, index: int | slice) -> Item | tuple[Item, ...]:
        return self._items[index]

    def __iter__(self) -> Iterator[Item]:
        return iter(self._items)

    def __eq__(self, other: object) -> bool:
        return self._items == other._items if isinstance(other, type(self)) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._items)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({list(self._items)})"
