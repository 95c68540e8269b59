"""The ways in which a call fails."""


class Error(Exception):
    """A failure that the library reports."""

    __module__ = "rootiso"


class InvalidArgumentError(Error, ValueError):
    """An argument breaks the call's contract."""

    __module__ = "rootiso"


class DivisionByZeroError(InvalidArgumentError, ZeroDivisionError):
    """An algebraic number is divided by one that is zero."""

    __module__ = "rootiso"


class ZeroPolynomialError(Error, ValueError):
    """The polynomial vanishes everywhere."""

    __module__ = "rootiso"


class LimitError(Error):
    """The input, or the work that it needs, is past a stated limit."""

    __module__ = "rootiso"


class TimeLimitError(Error, TimeoutError):
    """The call ran past its timeout."""

    __module__ = "rootiso"


class UnsupportedError(Error, ValueError):
    """A method or an option does not apply to the call."""

    __module__ = "rootiso"


class InfiniteError(Error, ValueError):
    """There are infinitely many real solutions, or a multiplicity is infinite."""

    __module__ = "rootiso"


BY_STATUS: dict[int, type[Error]] = {
    1: InvalidArgumentError,
    2: ZeroPolynomialError,
    3: LimitError,
    5: TimeLimitError,
    8: UnsupportedError,
    10: InfiniteError,
}
