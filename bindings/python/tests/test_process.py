"""Threads, signals and timeouts."""

import os
import random
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from typing import Callable

import pytest
import rootiso

# Sturm's method would take hours on this.
HARD = random.Random(0).choices(range(1, 1 << 60), k=5000)
ROOT2 = rootiso.isolate([-2, 0, 1])

LONG_CALLS = {
    "real": lambda **limits: rootiso.isolate(HARD, method="sturm", **limits),
    "threads": lambda **limits: rootiso.isolate(HARD, precision=10**7, threads=2, **limits),
    "complex": lambda **limits: rootiso.isolate_complex(HARD, precision=10**5, **limits),
    "extension": lambda **limits: rootiso.isolate_extension(
        ROOT2.algebraic(1), [[a, 1] for a in HARD], method="sturm", **limits
    ),
    "refinement": lambda **limits: rootiso.isolate(HARD).refined(10**7, **limits),
}


@pytest.mark.parametrize("call", LONG_CALLS.values(), ids=LONG_CALLS)
def test_ctrl_c_stops_a_call(call: Callable, capfd: pytest.CaptureFixture) -> None:
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT))
    try:
        with pytest.raises(KeyboardInterrupt) as caught:
            timer.start()
            call(timeout=60)
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, previous)
    # A signal that had waited for the call to end would have met its timeout.
    cause = caught.value
    while cause := cause.__context__:
        assert not isinstance(cause, TimeoutError)
    assert capfd.readouterr() == ("", "")
    assert ROOT2.decimals(3) == ["-1.41", "1.41"]


@pytest.mark.parametrize("call", LONG_CALLS.values(), ids=LONG_CALLS)
def test_a_timeout_stops_a_call(call: Callable) -> None:
    with pytest.raises(rootiso.TimeLimitError):
        call(timeout=0.02)


def test_python_runs_while_another_thread_is_in_a_call() -> None:
    """If the call held the GIL, the main thread would not wake."""
    program = """if True:
        import os, random, threading, time, rootiso
        hard = random.Random(0).choices(range(1, 1 << 60), k=5000)
        worker = threading.Thread(target=lambda: rootiso.isolate(hard, method="sturm"))
        worker.start()
        while time.clock_gettime(time.pthread_getcpuclockid(worker.ident)) < 0.2:
            time.sleep(0.01)
        print(rootiso.count([-2, 0, 1]), worker.is_alive(), flush=True)
        os._exit(0)
    """
    assert subprocess.check_output([sys.executable, "-c", program], timeout=60) == b"2 True\n"


def test_threads_share_a_result() -> None:
    roots = rootiso.isolate([-2, 0, 1])
    precisions = range(100, 20000, 100)
    with ThreadPoolExecutor(4) as pool:
        for bits, (_, root) in zip(precisions, pool.map(roots.refined, precisions)):
            assert root.lo**2 < 2 < root.hi**2 and root.hi - root.lo <= Fraction(1, 2**bits)
    assert roots == ROOT2
