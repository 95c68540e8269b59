"""A caller's coefficients, copied into the cheapest form that the library takes."""

from __future__ import annotations

import operator
from array import array
from collections.abc import Sequence
from ctypes import c_char_p
from typing import Any

from ._errors import Error
from ._library import Handle, c, create
from ._numbers import to_text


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
    """Real numbers: an array of int64_t or of doubles if they all fit one, and otherwise texts."""

    _values: array[Any] | list[str]

    def __init__(self, values: Sequence[Any]) -> None:
        try:
            # Before Python 3.10, an array would truncate a Fraction.
            self._values = array("q", map(operator.index, values))
        except (TypeError, OverflowError):
            all_floats = all(isinstance(value, float) for value in values)
            self._values = array("d", values) if all_floats else _texts(values)

    def __len__(self) -> int:
        return len(self._values)

    def texts(self) -> list[str]:
        return self._values if isinstance(self._values, list) else _texts(self._values)

    def isolate(self, options: Handle) -> Handle:
        """The handle on the real roots."""
        values = self._values
        if isinstance(values, list):
            return create("roots", c.isolate_text, _pointers(values), len(values), options)
        function = c.isolate_int64 if values.typecode == "q" else c.isolate_double
        return create("roots", function, *values.buffer_info(), options)

    def integers(self, options: Handle) -> Handle:
        """An array of mpz_t: the numbers times their common denominator."""
        values = self._values
        if isinstance(values, array) and values.typecode == "q":
            vector = create("vector", c.vector_from_int64, *values.buffer_info(), options)
        else:
            texts = _pointers(self.texts())
            vector = create("vector", c.vector_from_text, texts, len(values), options)
        integers: Handle = c.vector_coeffs(vector, 0)
        integers.owner = vector
        return integers
