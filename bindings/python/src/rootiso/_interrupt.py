"""Lets Python's signal handlers run during a call, so that Ctrl-C stops it.

The library's progress callback enters Python about every 10 ms, and the pending handlers run
there. A plain function would not do: a handler can raise on its entry, before any `try`, and ctypes
would print the exception and drop it. So the callback is the builtin `next`, and its data is a
generator that waits inside a `try`.
"""

from __future__ import annotations

import threading
from collections.abc import Generator, Iterator
from contextlib import contextmanager
from ctypes import CFUNCTYPE, c_double, c_int, py_object

from ._library import Handle, c

_RESUME = CFUNCTYPE(c_int, py_object, c_double)(next)
_GO_ON, _STOP = 0, 1


def _go_on() -> Iterator[int]:
    while True:
        yield _GO_ON


def _watch(raised: list[BaseException]) -> Generator[int, None, None]:
    # The loop has a frame of its own, as some versions of Python leave a loop's jump out of a try.
    try:
        yield from _go_on()
    except GeneratorExit:
        raise
    except BaseException as exception:
        raised.append(exception)
    while True:
        yield _STOP


@contextmanager
def interruptible(options: Handle) -> Iterator[None]:
    """Ends calls under `options` when a signal handler raises, and passes its exception on."""
    if threading.current_thread() is not threading.main_thread():
        # No handler runs here, so the call need never wait for the GIL.
        yield
        return
    raised: list[BaseException] = []
    watcher = _watch(raised)
    try:
        next(watcher)
        # In CPython, an object's id is its address.
        c.options_set_progress(options, _RESUME, id(watcher))
        yield
    finally:
        watcher.close()
        if raised:
            raise raised.pop() from None
