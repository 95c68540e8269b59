"""What the command lines of the race and of the sweep share."""

import argparse
import sys
from collections.abc import Callable, Collection

from . import RaceError, progress


def names(known: Collection[str]) -> Callable[[str], list[str]]:
    """A parser of some of the known names, with commas between them."""

    def parse(text: str) -> list[str]:
        given = text.lower().replace("_", "-").split(",")
        for name in given:
            if name not in known:
                raise argparse.ArgumentTypeError(f"{name!r} is not one of {', '.join(known)}")
        return given

    return parse


def main(run: Callable[[list[str]], int]) -> int:
    """Runs a command on the program's arguments, and gives its exit status."""
    # msolve prints the Katsura eliminants in decimal, past Python's default limit on digits.
    sys.set_int_max_str_digits(0)
    # make passes ARGS as one word, which may be empty.
    words = sys.argv[1].split() if len(sys.argv) == 2 else sys.argv[1:]
    try:
        return run(words)
    except RaceError as error:
        progress(f"error: {error}")
        return 2
    except KeyboardInterrupt:
        return 130
