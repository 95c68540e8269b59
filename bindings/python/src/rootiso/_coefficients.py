"""A caller's coefficients, copied into the cheapest form that the library takes."""

from __future__ import annotations

import operator
from array import array
from collections.abc import Sequence
from contextlib import suppress
from ctypes import c_char_p
from typing import Any

from ._errors import Error, InvalidArgumentError
from ._library import Handle, c, create
from ._numbers import integers_at, to_text
from ._text import Reading


def _texts(values: Sequence[Any]) -> list[str]:
    texts: list[str] = []
    try:
        for value in values:
            texts.append(to_text(value))
    except (TypeError, Error) as error:
        raise type(error)(f"coefficient {len(texts)}: {error}") from None
    return texts


def _pointers(texts: Sequence[str]) -> object:
    pointers = (c_char_p * len(texts))()
    pointers[:] = [text.encode() for text in texts]
    return pointers


class Coefficients:
    """Real numbers: an array of int64_t or of doubles if they all fit one, and otherwise texts.

    A list that holds one `Reading` stands for its coefficients, which stay in the library. If they
    are irrational they cannot be listed, so the reading itself is the one value, in pickles too.
    """

    _values: array[Any] | list[str]
    _reading: Reading | None = None
    _numerators: tuple[Handle, int] | None = None

    def __init__(self, values: Sequence[Any]) -> None:
        if len(values) == 1 and isinstance(values[0], Reading):
            self._reading = values[0]
            with suppress(InvalidArgumentError):
                self._numerators = self._reading._numerators()[::2]
            return
        try:
            # Before Python 3.10, an array would truncate a Fraction.
            self._values = array("q", map(operator.index, values))
        except (TypeError, OverflowError):
            all_floats = all(isinstance(value, float) for value in values)
            self._values = array("d", values) if all_floats else _texts(values)

    def __len__(self) -> int:
        if self._reading:
            return self._numerators[1] if self._numerators else 1
        return len(self._values)

    @property
    def formula(self) -> Handle | None:
        """The handle on the reading, if the coefficients are known only as its formula."""
        return self._reading._handle if self._reading and not self._numerators else None

    def texts(self) -> list[Any]:
        if self._reading:
            return _texts(integers_at(*self._numerators)) if self._numerators else [self._reading]
        return self._values if isinstance(self._values, list) else _texts(self._values)

    def isolate(self, options: Handle) -> Handle:
        """The handle on the real roots."""
        if self._reading:
            return create("roots", c.reading_isolate, self._reading._handle, options)
        values = self._values
        if isinstance(values, list):
            return create("roots", c.isolate_text, _pointers(values), len(values), options)
        function = c.isolate_int64 if values.typecode == "q" else c.isolate_double
        return create("roots", function, *values.buffer_info(), options)

    def integers(self, options: Handle) -> Handle:
        """An array of mpz_t: the numbers times their common denominator."""
        if self._reading:
            return self._reading._numerators()[0]
        values = self._values
        if isinstance(values, array) and values.typecode == "q":
            vector = create("vector", c.vector_from_int64, *values.buffer_info(), options)
        else:
            texts = _pointers(self.texts())
            vector = create("vector", c.vector_from_text, texts, len(values), options)
        integers: Handle = c.vector_coeffs(vector, 0)
        integers.owner = vector
        return integers
