"""Integer polynomials in several named variables."""

from __future__ import annotations

import numbers
from array import array
from collections.abc import Iterable, Mapping, Sequence
from ctypes import (
    byref,
    c_char_p,
    c_int,
    c_int64,
    c_size_t,
    c_uint32,
    c_uint64,
    c_void_p,
    create_string_buffer,
)
from importlib import import_module
from typing import TYPE_CHECKING, Any, Callable

from ._coefficients import Coefficients
from ._errors import Error, InvalidArgumentError
from ._library import Handle, c, create, declare, owning
from ._numbers import Real, fraction, is_flint, rational
from ._options import Limits, call
from ._terms import Terms, alphabetical, exponent, name_of, names_of, terms_of

if TYPE_CHECKING:
    from typing_extensions import Unpack

declare(
    {
        "mpoly_add": "pppp",
        "mpoly_coefficient": "ppnup",
        "mpoly_content": "ppnp",
        "mpoly_coprime_basis": "ppnp",
        "mpoly_degree": "pnp",
        "mpoly_derivative": "ppnp",
        "mpoly_discriminant": "ppnp",
        "mpoly_div": "pppp",
        "mpoly_gcd": "pppp",
        "mpoly_get": "pnpp",
        "mpoly_get_text": "pppnpp",
        "mpoly_mul": "pppp",
        "mpoly_neg": "ppp",
        "mpoly_new": "pppnn",
        "mpoly_pow": "ppup",
        "mpoly_primitive_part": "ppnp",
        "mpoly_principal_subresultants": "pppnp",
        "mpoly_read": "pppnp",
        "mpoly_read_names": "pppp",
        "mpoly_reductum": "ppnp",
        "mpoly_reorder": "pppnp",
        "mpoly_resultant": "pppnp",
        "mpoly_square_free": "ppp",
        "mpoly_sub": "pppp",
        "mpoly_substitute": "pppnpp",
        "mpolys_get": "pnpp",
    },
    {
        "mpoly_equal": ("pp", c_int),
        "mpoly_hash": ("p", c_uint64),
        "mpoly_len": ("p", c_size_t),
        "mpoly_variables": ("p", c_size_t),
        "mpolys_len": ("p", c_size_t),
        "names_get": ("pn", c_char_p),
    },
)

Names = tuple[str, ...]


def _pointers(names: Names) -> object:
    return (c_char_p * len(names))(*map(encoded, names))


def encoded(text: str) -> bytes:
    if "\0" in text:
        raise InvalidArgumentError("the text holds a NUL")
    return text.encode(errors="surrogatepass")


def _read(text: str, names: Names | None, limits: Limits) -> MPoly:
    data = encoded(text)
    with call(limits) as options:
        if names is not None:
            arguments = data, _pointers(names), len(names), options
            return MPoly._wrap(create("mpoly", c.mpoly_read, *arguments), names)
        found = owning("names")()
        handle = create("mpoly", c.mpoly_read_names, byref(found), data, options)
    variables = range(c.mpoly_variables(handle))
    return MPoly._wrap(handle, tuple(c.names_get(found, v).decode() for v in variables))


def _summed(found: Terms, limits: Limits) -> MPoly:
    names, terms = found
    exponents = array("I", (power for row, _ in terms for power in row))
    with call(limits) as options:
        coefficients = Coefficients([a for _, a in terms]).integers(options)
    arguments = coefficients, exponents.buffer_info()[0], len(terms), len(names)
    return MPoly._wrap(create("mpoly", c.mpoly_new, *arguments), names)


def _unpacked(handle: Handle, names: Names) -> list[tuple[MPoly, int]]:
    """The members of a list, with their multiplicities. Each keeps the list alive."""
    found = []
    for index in range(c.mpolys_len(handle)):
        member, multiplicity = Handle(), c_size_t()
        c.mpolys_get(handle, index, byref(member), byref(multiplicity))
        member.owner = handle
        found.append((MPoly._wrap(member, names), multiplicity.value))
    return found


def _aligned(values: Iterable[Any], limits: Limits) -> list[MPoly]:
    """The polynomials in one list of variables: those of the first, and then each new name."""
    polys = [value if isinstance(value, MPoly) else MPoly(value, **limits) for value in values]
    names = tuple(dict.fromkeys(name for f in polys for name in f.variables))
    return [f._over(names, limits) for f in polys]


def _is_operand(value: object) -> bool:
    return isinstance(value, (MPoly, numbers.Integral)) or is_flint(value, "fmpz")


def _operator(name: str, *, reflected: bool = False) -> Callable[[MPoly, Any], MPoly]:
    def apply(self: MPoly, other: Any) -> Any:
        if not _is_operand(other):
            return NotImplemented
        return getattr(MPoly(other), name)(self) if reflected else getattr(self, name)(other)

    return apply


class MPoly:
    """An immutable polynomial with integer coefficients, in up to 64 named variables.

    It is made from a text, an integer, a polynomial of SymPy or python-flint, or a mapping from
    tuples of exponents to coefficients. `variables` gives the names and their order, and the last
    is the most significant. Two polynomials are combined and compared by those names.
    """

    __module__ = "rootiso"
    __slots__ = ("_handle", "_names")
    _handle: Handle
    _names: Names

    def __init__(
        self, value: Any, variables: str | Iterable[Any] | None = None, **limits: Unpack[Limits]
    ) -> None:
        names = None if variables is None else names_of(variables)
        if isinstance(value, str):
            value = _read(value, names, limits)
        elif not isinstance(value, MPoly):
            value = _summed(terms_of(value, names), limits)
        value = value if names is None else value._over(names, limits)
        self._handle, self._names = value._handle, value._names

    @staticmethod
    def generators(variables: str | Iterable[Any]) -> tuple[MPoly, ...]:
        """Each of the variables as a polynomial in all of them."""
        names = names_of(variables)
        return tuple(MPoly({tuple(int(x == y) for x in names): 1}, names) for y in names)

    @staticmethod
    def _wrap(handle: Handle, names: Names) -> MPoly:
        made = object.__new__(MPoly)
        made._handle, made._names = handle, names
        return made

    @property
    def variables(self) -> Names:
        """The names, of which some may not occur."""
        return self._names

    def _occurring(self) -> Names:
        return tuple(name for name in self._names if self.degree(name) > 0)

    def _index(self, variable: object) -> int:
        name = name_of(variable)
        if name not in self._names:
            raise InvalidArgumentError(f"{name!r} is none of the variables {self._names}")
        return self._names.index(name)

    def _make(self, function: Callable[..., None], *arguments: object, limits: Limits) -> MPoly:
        with call(limits) as options:
            handle = create("mpoly", function, self._handle, *arguments, options)
        return MPoly._wrap(handle, self._names)

    def _combine(self, function: Callable[..., None], other: Any, limits: Limits) -> MPoly:
        f, g = _aligned((self, other), limits)
        return f._make(function, g._handle, limits=limits)

    def _over(self, names: Names, limits: Limits) -> MPoly:
        """The same polynomial with another list of variables."""
        if names == self._names:
            return self
        for name in self._names:
            if name not in names and self.degree(name) > 0:
                raise InvalidArgumentError(f"{name!r} occurs, and is none of the variables {names}")
        places = [names.index(name) if name in names else 0 for name in self._names]
        arguments = (c_size_t * len(places))(*places), len(names)
        return MPoly._wrap(self._make(c.mpoly_reorder, *arguments, limits=limits)._handle, names)

    def terms(self) -> dict[tuple[int, ...], int]:
        """The coefficient for each tuple of exponents, from the leading term down."""
        # The first member of one of GMP's rationals is its numerator.
        found, coefficient, row = {}, rational(), (c_uint32 * len(self._names))()
        for term in range(len(self)):
            c.mpoly_get(self._handle, term, coefficient, row)
            found[tuple(row)] = fraction(coefficient).numerator
        return found

    def __len__(self) -> int:
        """The number of terms, so the zero polynomial is false."""
        return int(c.mpoly_len(self._handle))

    def degree(self, variable: Any) -> int:
        """The degree in a variable, which is -1 for the zero polynomial."""
        degree = c_int64()
        c.mpoly_degree(self._handle, self._index(variable), byref(degree))
        return degree.value

    def add(self, other: Any, **limits: Unpack[Limits]) -> MPoly:
        """The sum. Unlike its operator, each such method takes limits and any polynomial."""
        return self._combine(c.mpoly_add, other, limits)

    def sub(self, other: Any, **limits: Unpack[Limits]) -> MPoly:
        return self._combine(c.mpoly_sub, other, limits)

    def mul(self, other: Any, **limits: Unpack[Limits]) -> MPoly:
        return self._combine(c.mpoly_mul, other, limits)

    def div(self, other: Any, **limits: Unpack[Limits]) -> MPoly:
        """The exact quotient. It raises InvalidArgumentError if there is a remainder."""
        return self._combine(c.mpoly_div, other, limits)

    def pow(self, power: int, **limits: Unpack[Limits]) -> MPoly:
        return self._make(c.mpoly_pow, exponent(power), limits=limits)

    __add__, __radd__ = _operator("add"), _operator("add", reflected=True)
    __sub__, __rsub__ = _operator("sub"), _operator("sub", reflected=True)
    __mul__, __rmul__ = _operator("mul"), _operator("mul", reflected=True)
    __truediv__, __rtruediv__ = _operator("div"), _operator("div", reflected=True)

    def __pow__(self, power: int) -> MPoly:
        return self.pow(power)

    def __neg__(self) -> MPoly:
        return self._make(c.mpoly_neg, limits={})

    def __pos__(self) -> MPoly:
        return self

    def _canonical(self) -> MPoly:
        return self._over(tuple(sorted(self._occurring(), key=alphabetical)), {})

    def __eq__(self, other: object) -> bool:
        if not _is_operand(other):
            return NotImplemented
        f, g = self, MPoly(other)
        if f._names != g._names:
            f, g = f._canonical(), g._canonical()
        return f._names == g._names and bool(c.mpoly_equal(f._handle, g._handle))

    def __hash__(self) -> int:
        f = self._canonical()
        return hash((f._names, c.mpoly_hash(f._handle)) if f._names else f.terms().get((), 0))

    def derivative(self, variable: Any, **limits: Unpack[Limits]) -> MPoly:
        return self._make(c.mpoly_derivative, self._index(variable), limits=limits)

    def coefficient(self, variable: Any, power: int, **limits: Unpack[Limits]) -> MPoly:
        """The coefficient of variable**power, a polynomial in the other variables."""
        arguments = self._index(variable), exponent(power)
        return self._make(c.mpoly_coefficient, *arguments, limits=limits)

    def leading_coefficient(self, variable: Any, **limits: Unpack[Limits]) -> MPoly:
        return self.coefficient(variable, max(self.degree(variable), 0), **limits)

    def reductum(self, variable: Any, **limits: Unpack[Limits]) -> MPoly:
        """The polynomial without its terms of the highest degree in a variable."""
        return self._make(c.mpoly_reductum, self._index(variable), limits=limits)

    def substitute(self, values: Mapping[Any, Real], **limits: Unpack[Limits]) -> tuple[MPoly, int]:
        """The polynomial with rationals for some variables, and its positive denominator."""
        handle, denominator, scale = self._handle, 1, rational()
        with call(limits) as options:
            for variable, value in values.items():
                arguments = scale, handle, self._index(variable), rational(value), options
                handle = create("mpoly", c.mpoly_substitute, *arguments)
                denominator *= fraction(scale).numerator
        return MPoly._wrap(handle, self._names), denominator

    def resultant(self, other: Any, variable: Any, **limits: Unpack[Limits]) -> MPoly:
        """The determinant of Sylvester's matrix, with the rows of this polynomial first."""
        f, g = _aligned((self, other), limits)
        return f._make(c.mpoly_resultant, g._handle, f._index(variable), limits=limits)

    def discriminant(self, variable: Any, **limits: Unpack[Limits]) -> MPoly:
        return self._make(c.mpoly_discriminant, self._index(variable), limits=limits)

    def principal_subresultants(
        self, other: Any, variable: Any, **limits: Unpack[Limits]
    ) -> list[MPoly]:
        """The principal subresultant coefficients, of which the first is the resultant."""
        f, g = _aligned((self, other), limits)
        with call(limits) as options:
            arguments = f._handle, g._handle, f._index(variable), options
            handle = create("mpolys", c.mpoly_principal_subresultants, *arguments)
        return [member for member, _ in _unpacked(handle, f._names)]

    def gcd(self, other: Any, **limits: Unpack[Limits]) -> MPoly:
        """The gcd over the integers, content included, with a positive leading coefficient."""
        return self._combine(c.mpoly_gcd, other, limits)

    def content(self, variable: Any, **limits: Unpack[Limits]) -> MPoly:
        """The gcd of the coefficients in a variable."""
        return self._make(c.mpoly_content, self._index(variable), limits=limits)

    def primitive_part(self, variable: Any, **limits: Unpack[Limits]) -> MPoly:
        return self._make(c.mpoly_primitive_part, self._index(variable), limits=limits)

    def square_free(self, **limits: Unpack[Limits]) -> list[tuple[MPoly, int]]:
        """Coprime square-free factors and their multiplicities, without the integer content."""
        with call(limits) as options:
            handle = create("mpolys", c.mpoly_square_free, self._handle, options)
        return _unpacked(handle, self._names)

    def to_sympy(self, symbols: Iterable[Any] = ()) -> Any:
        """A SymPy expression. It uses those of `symbols` that have the name of a variable."""
        sympy, given = import_module("sympy"), {str(symbol): symbol for symbol in symbols}
        bases = [given[name] if name in given else sympy.Symbol(name) for name in self._names]
        terms = self.terms().items()
        return sympy.Add(*(sympy.Mul(a, *map(pow, bases, row)) for row, a in terms))

    def to_flint(self, context: Any = None) -> Any:
        """A polynomial of python-flint, in a `context` that has the names or else in a new one."""
        if context is None:
            context = import_module("flint").fmpz_mpoly_ctx.get(self._names, "lex")
        return context.from_dict(self._over(names_of(context.names()), {}).terms())

    def __str__(self) -> str:
        size, names = c_size_t(), _pointers(self._names)
        with call({}) as options:
            c.mpoly_get_text(self._handle, names, None, 0, byref(size), options)
            buffer = create_string_buffer(size.value)
            c.mpoly_get_text(self._handle, names, buffer, size, None, options)
        return buffer.value.decode()

    def __repr__(self) -> str:
        try:
            return f"MPoly({str(self)!r}, {self._names!r})"
        except Error:
            return f"<MPoly of {len(self)} terms in {self._names!r}>"


def coprime_basis(polynomials: Iterable[Any], **limits: Unpack[Limits]) -> list[MPoly]:
    """The fewest coprime square-free polynomials of which each given one is a product of powers."""
    polys: Sequence[MPoly] = _aligned(polynomials, limits)
    handles = (c_void_p * len(polys))(*(f._handle for f in polys))
    with call(limits) as options:
        handle = create("mpolys", c.mpoly_coprime_basis, handles, len(polys), options)
    return [member for member, _ in _unpacked(handle, polys[0].variables if polys else ())]
