"""Polynomials as text."""

from __future__ import annotations

import sys
import warnings
from ctypes import byref, c_char_p, c_int, c_size_t
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Any, Callable, Literal

from ._errors import InvalidArgumentError
from ._library import Handle, c, create, declare
from ._numbers import integers_at
from ._options import Limits, call

if TYPE_CHECKING:
    from typing_extensions import Unpack

declare(
    {
        "read_as": "ppnpipp",
        "reading_describe": "pppppp",
        "reading_get_coeffs": "pppp",
        "reading_get_rows": "pppp",
        "reading_get_warning": "pnpppp",
        "reading_isolate": "ppp",
        "reading_isolate_complex": "ppp",
    },
    {"reading_denominator": ("p", Handle), "reading_warnings_len": ("p", c_size_t)},
)

Format = Literal["expression", "list", "smtlib", "singular", "pol", "msolve"]


class ReadWarning(UserWarning):
    """An input was read in one way, and could have been meant in another."""

    __module__ = "rootiso"


def warn(warning: ReadWarning) -> None:
    """Issues a warning from the line at which the caller entered this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and Path(frame.f_code.co_filename).parent == Path(__file__).parent:
        level, frame = level + 1, frame.f_back
    warnings.warn(warning, stacklevel=level)


class Reading:
    """A polynomial that `read` found in a text. Every call that takes a polynomial takes it."""

    degree: int
    variable: str | None
    """None if the text names none."""
    format: str
    is_reversed: bool
    """Whether a list was read from the leading coefficient down."""
    is_quotient: bool
    """Whether the text divides by its variable. This is then its numerator, without the poles."""
    warnings: tuple[ReadWarning, ...]
    """What could have been meant in another way. Each message starts with a line and a column."""

    def __init__(self, handle: Handle, arguments: tuple[Any, ...]) -> None:
        """Not for callers: `read` makes readings."""
        self._handle, self._arguments = handle, arguments
        fields = c_size_t(), c_char_p(), c_char_p(), c_int(), c_int()
        c.reading_describe(handle, *map(byref, fields))
        degree, variable, name, is_reversed, is_quotient = fields
        self.degree, self.format = degree.value, (name.value or b"").decode()
        self.variable = None if variable.value is None else variable.value.decode()
        self.is_reversed, self.is_quotient = bool(is_reversed), bool(is_quotient)
        self.warnings = tuple(map(self._warning, range(c.reading_warnings_len(handle))))

    def _warning(self, index: int) -> ReadWarning:
        message, line, column = c_char_p(), c_size_t(), c_size_t()
        c.reading_get_warning(self._handle, index, *map(byref, (message, line, column)), None)
        place = f"line {line.value}, column {column.value}"
        return ReadWarning(f"{place}: {(message.value or b'').decode()}")

    def _numerators(self, *, allow_complex: bool = False) -> tuple[Handle, Handle, int]:
        """The arrays of the real and the imaginary parts, which may be NULL, and their length."""
        re, im, size = Handle(), Handle(), c_size_t()
        imaginary = byref(im) if allow_complex else None
        c.reading_get_coeffs(self._handle, byref(re), imaginary, byref(size))
        re.owner = im.owner = self._handle
        return re, im, size.value

    def _rows(self) -> tuple[list[int], int, int]:
        """The numerators of all rows, the number of rows and the length of each."""
        flat, y_len, x_len = Handle(), c_size_t(), c_size_t()
        c.reading_get_rows(self._handle, byref(flat), byref(y_len), byref(x_len))
        return integers_at(flat, y_len.value * x_len.value), y_len.value, x_len.value

    @property
    def coefficients(self) -> list[Fraction] | list[tuple[Fraction, Fraction]]:
        """From the constant term up: Fractions, or pairs (re, im) if one is not real.

        It raises InvalidArgumentError if one is irrational.
        """
        re, im, size = self._numerators(allow_complex=True)
        [denominator] = integers_at(c.reading_denominator(self._handle), 1)
        parts = [[Fraction(a, denominator) for a in integers_at(p, size)] for p in (re, im) if p]
        return list(zip(parts[0], parts[1])) if im else parts[0]

    def __reduce__(self) -> tuple[Callable[..., Reading], tuple[Any, ...]]:
        return read, self._arguments

    def __repr__(self) -> str:
        return f"Reading(degree={self.degree}, variable={self.variable!r}, format={self.format!r})"


def _name(value: str | None, what: str) -> bytes | None:
    if value is not None and not isinstance(value, str):
        raise TypeError(f"{what} must be a str, not {type(value).__name__}")
    if value is not None and "\0" in value:
        raise InvalidArgumentError(f"{what} holds a NUL")
    return None if value is None else value.encode(errors="replace")


def read(
    text: str | bytes,
    format: Format | None = None,
    reverse: bool = False,
    alpha: str | None = None,
    **limits: Unpack[Limits],
) -> Reading:
    """Reads a polynomial in one variable, as the command does. Bytes may be UTF-8, 16 or 32.

    By default the format is detected. `reverse` says that the text is a list that starts with the
    leading coefficient, and `alpha` names an algebraic number in the coefficients. Warnings are
    kept in the result, where a call that is given the text itself issues them.
    """
    if not isinstance(text, (str, bytes)):
        raise TypeError(f"expected str or bytes, not {type(text).__name__}")
    if isinstance(text, str) and "\0" in text:
        # The library would take it for a sign of UTF-16.
        raise InvalidArgumentError("the text holds a NUL")
    data = text if isinstance(text, bytes) else text.encode(errors="surrogatepass")
    settings = _name(format, "format"), bool(reverse), _name(alpha, "alpha")
    with call(limits) as options:
        handle = create("reading", c.read_as, data, len(data), *settings, options)
    return Reading(handle, (text, format, bool(reverse), alpha))


# A pickle of a reading is a call of `rootiso.read`.
read.__module__ = "rootiso"
