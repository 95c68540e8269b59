"""The C interface. ctypes releases the GIL for every call to it."""

from __future__ import annotations

import ctypes
from ctypes import c_char_p, c_int, c_int32, c_int64, c_size_t, c_uint32, c_uint64, c_void_p
from functools import cache, partial
from pathlib import Path
from types import SimpleNamespace
from typing import Any, Callable

from ._errors import BY_STATUS, Error

try:
    _library = ctypes.CDLL(str(Path(__file__).with_name("librootiso.so")))
except OSError as error:
    raise ImportError(
        f"rootiso cannot load its library, which needs GMP (libgmp10 or gmp): {error}"
    ) from error

_TYPES: dict[str, Any] = {
    "p": c_void_p,
    "n": c_size_t,
    "i": c_int,
    "l": c_int64,
    "u": c_uint32,
    "w": c_uint64,
}

# The functions that return a status, with a letter of _TYPES for each argument.
CHECKED = {
    "algebraic_between": "pppp",
    "algebraic_compare": "pppp",
    "algebraic_compare_rational": "pppp",
    "algebraic_from_root": "ppnp",
    "algebraic_get_decimal": "pnpnp",
    "algebraic_get_double": "ppp",
    "algebraic_refine": "pwp",
    "algebraic_refine_relative": "pwp",
    "algebraic_sign_of": "ppnpp",
    "count": "ppnp",
    "disks_get": "pnpppp",
    "disks_is_real": "pnp",
    "disks_refine_all": "pwp",
    "disks_refine_all_relative": "pwp",
    "fibres_get_alpha": "ppnp",
    "fibres_get_roots": "ppn",
    "isolate_complex": "pppnp",
    "isolate_conjugates": "ppnpnnp",
    "isolate_double": "ppnp",
    "isolate_extension": "pppnnp",
    "isolate_int64": "ppnp",
    "isolate_text": "ppnp",
    "options_set_exact_rationals": "pi",
    "options_set_interval": "ppp",
    "options_set_memory_limit": "pw",
    "options_set_method": "pi",
    "options_set_precision": "pw",
    "options_set_progress": "ppp",
    "options_set_relative_precision": "pw",
    "options_set_threads": "pu",
    "options_set_timeout_ms": "pw",
    "rational_from_text": "ppp",
    "rational_get_text": "pipnp",
    "rational_set_coeff": "ppnn",
    "roots_get": "pnppp",
    "roots_get_decimal": "pnnpnp",
    "roots_get_double": "pnpp",
    "roots_get_sign": "pnp",
    "roots_refine_all": "pwp",
    "roots_refine_all_relative": "pwp",
    "vector_from_int64": "ppnp",
    "vector_from_text": "ppnp",
}


def _declare(name: str, arguments: str, result: Any) -> Any:
    function = _library["rootiso_" + name]
    function.argtypes, function.restype = [_TYPES[letter] for letter in arguments], result
    return function


class Handle(c_void_p):
    """A pointer that keeps what it points to alive."""

    owner: Handle


@cache
def owning(kind: str) -> type[Handle]:
    """The type of the handles that rootiso_KIND_free releases."""
    # Python drops a KeyboardInterrupt that is raised in a finaliser. This `__del__` evaluates to
    # partial(free, self) and runs no Python code, so none can be raised there.
    finaliser = property(partial(partial, _declare(kind + "_free", "p", None)))
    return type(kind, (Handle,), {"__del__": finaliser})


UNCHECKED: dict[str, tuple[str, Any]] = {
    "disks_len": ("p", c_size_t),
    "fibres_len": ("p", c_size_t),
    "last_error": ("", c_char_p),
    "options_new": ("", owning("options")),
    "poly_coeffs": ("p", Handle),
    "poly_len": ("p", c_size_t),
    "roots_len": ("p", c_size_t),
    "vector_coeffs": ("pn", Handle),
}


def _check(status: int, *_: object) -> None:
    if status != 0:
        raise BY_STATUS.get(status, Error)(c.last_error().decode())


def _declare_checked(name: str, arguments: str) -> Any:
    function = _declare(name, arguments, c_int32)
    function.errcheck = _check
    return function


c = SimpleNamespace()


def declare(checked: dict[str, str], unchecked: dict[str, tuple[str, Any]]) -> None:
    """Adds functions to `c`, and their signatures to CHECKED and UNCHECKED."""
    CHECKED.update(checked)
    UNCHECKED.update(unchecked)
    for name, arguments in checked.items():
        setattr(c, name, _declare_checked(name, arguments))
    for name, signature in unchecked.items():
        setattr(c, name, _declare(name, *signature))


declare(CHECKED, UNCHECKED)


def create(kind: str, function: Callable[..., None], *arguments: object) -> Handle:
    """Calls a function whose first argument receives a new handle."""
    handle = owning(kind)()
    function(ctypes.byref(handle), *arguments)
    return handle


def output(kind: Any, function: Callable[..., None], *arguments: object, options: Handle) -> Any:
    """Calls a function whose last arguments are an output of a ctypes `kind` and the options."""
    value = kind()
    function(*arguments, ctypes.byref(value), options)
    return value.value
