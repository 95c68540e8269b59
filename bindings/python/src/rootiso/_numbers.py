"""Numbers to and from the library: as hexadecimal text, which takes linear time on both sides."""

from __future__ import annotations

import numbers
import operator
import sys
from collections.abc import Iterable
from ctypes import byref, c_size_t, c_void_p, create_string_buffer
from decimal import Decimal
from fractions import Fraction
from typing import Any, Callable, NamedTuple, SupportsFloat, Union

from ._errors import InvalidArgumentError, LimitError
from ._library import Handle, c, create

Real = Union[SupportsFloat, str]

# The library's limit on the size of a number.
_MAX_BITS = 1 << 30
# Python refuses to print an integer of more than 4300 digits, or of 640 at its strictest.
_SHOWN_BITS = 2000


class _Coprime(NamedTuple):
    """Fraction copies a Rational's parts, where from two ints it would take a quadratic gcd."""

    numerator: int
    denominator: int


numbers.Rational.register(_Coprime)


def to_text(x: Any) -> str:
    """The exact value of a real number, in a form that the library reads."""
    if isinstance(x, (str, Decimal)):
        if "\0" in str(x):
            raise InvalidArgumentError("a number's text holds a NUL")
        return str(x)
    numerator, denominator = ratio(x)
    return hex(numerator) if denominator == 1 else f"{numerator:#x}/{denominator:#x}"


def is_loaded(x: object, module: str, *names: str) -> bool:
    """Whether `x` has one of these types of a module, which it cannot unless that is loaded."""
    found = sys.modules.get(module)
    return found is not None and any(isinstance(x, getattr(found, name, ())) for name in names)


def is_flint(x: object, *names: str) -> bool:
    return is_loaded(x, "flint", *names)


def ratio(x: Any) -> tuple[int, int]:
    if is_flint(x, "arb") and not x.is_exact():
        raise InvalidArgumentError(
            f"the ball {x} is no exact number: pass its mid() to solve for the midpoint"
        )
    if hasattr(x, "as_integer_ratio"):
        try:
            numerator, denominator = x.as_integer_ratio()
        except (OverflowError, ValueError):
            raise InvalidArgumentError(f"{x} is not finite") from None
        return int(numerator), int(denominator)
    if isinstance(x, numbers.Rational) or is_flint(x, "fmpq"):
        return int(x.numerator), int(x.denominator)
    if is_flint(x, "nmod", "fmpz_mod", "fq_default"):
        raise InvalidArgumentError("the number belongs to a finite field or ring")
    if hasattr(type(x), "__index__"):
        return operator.index(x), 1
    # SymPy's constants, such as pi, also have an `_mpf_`, but it is an approximation.
    if hasattr(x, "_mpf_") and getattr(x, "is_Float", hasattr(x, "man_exp")):
        return _binary_ratio(x)
    raise TypeError(f"expected an integer, a fraction or a float, not {type(x).__name__}")


def _binary_ratio(x: Any) -> tuple[int, int]:
    """The value of a float of SymPy or mpmath, or of an exact ball."""
    if is_flint(x, "arb") and not x.is_finite():
        raise InvalidArgumentError(f"{x} is not finite")
    sign, mantissa, exponent = map(int, x._mpf_[:3])
    if mantissa == 0 and exponent != 0:
        raise InvalidArgumentError(f"{x} is not finite")
    if abs(exponent) > _MAX_BITS:
        raise LimitError(f"a float's exponent is past the limit of {_MAX_BITS}")
    return (-mantissa if sign else mantissa) << max(exponent, 0), 1 << max(-exponent, 0)


def from_text(text: str) -> Fraction:
    """Reads hexadecimal text that is in lowest terms."""
    numerator, _, denominator = text.partition("/")
    parts: Any = _Coprime(int(numerator, 16), int(denominator or "1", 16))
    return Fraction(parts)


def rational(x: object = 0) -> Handle:
    """One of GMP's rationals, as an input or an output."""
    return create("rational", c.rational_from_text, to_text(x).encode(), None)


def rational_pointers(values: Iterable[object]) -> object:
    """An array of pointers, which keeps its rationals alive. None is NULL."""
    kept = [None if x is None else rational(x) for x in values]
    array: Any = (c_void_p * len(kept))(*kept)
    array.kept = kept
    return array


def fraction(x: Handle) -> Fraction:
    size = c_size_t()
    c.rational_get_text(x, 16, None, 0, byref(size))
    buffer = create_string_buffer(size.value)
    c.rational_get_text(x, 16, buffer, size, None)
    return from_text(buffer.value.decode())


def integers_at(array: Handle, size: int) -> list[int]:
    """The values of an array of mpz_t."""
    x, values = rational(), []
    for k in range(size):
        c.rational_set_coeff(x, array, size, k)
        values.append(fraction(x).numerator)
    return values


def unsigned(value: int, name: str, bits: int = 64) -> int:
    """Checks an integer argument, which ctypes would wrap around in silence."""
    if not 0 <= operator.index(value) < 1 << bits:
        raise InvalidArgumentError(f"{name} must be from 0 to 2**{bits} - 1")
    return operator.index(value)


def decimal(function: Callable[..., None], *arguments: object, digits: int, options: Handle) -> str:
    """Calls a function that rounds to decimal. It refuses more digits than the buffer holds."""
    digits = unsigned(digits, "digits")
    buffer = create_string_buffer(min(digits, _MAX_BITS // 4) + 32)
    function(*arguments, digits, buffer, len(buffer), options)
    return buffer.value.decode()


def show(name: str, **fields: object) -> str:
    """A repr that abbreviates the numbers that are too long to print."""
    return f"{name}({', '.join(f'{key}={_shown(value)}' for key, value in fields.items())})"


def _shown(x: object) -> str:
    if isinstance(x, tuple):
        return f"({', '.join(map(_shown, x))})"
    if isinstance(x, (int, Fraction)):
        bits = max(x.numerator.bit_length(), x.denominator.bit_length())
        if bits > _SHOWN_BITS:
            return f"<{type(x).__name__} of {bits} bits>"
    return repr(x)
