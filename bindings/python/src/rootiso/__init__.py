"""Certified isolation of the roots of polynomials.

Coefficients run from the constant term up, and each is read exactly.

>>> import rootiso
>>> roots = rootiso.isolate([-2, 0, 1])
>>> roots.floats()
[-1.4142135623730951, 1.4142135623730951]
>>> roots[1].lo ** 2 < 2 < roots[1].hi ** 2
True
"""

from ._algebraic import Algebraic
from ._complex import Disk, Disks, isolate_complex
from ._doubles import nearest_roots
from ._errors import (
    DivisionByZeroError,
    Error,
    InfiniteError,
    InvalidArgumentError,
    LimitError,
    TimeLimitError,
    UnsupportedError,
    ZeroPolynomialError,
)
from ._extension import Fibre, isolate_conjugates, isolate_extension
from ._factor import factor, square_free
from ._lifting import isolate_at, isolate_complex_at, isolate_lazard, sign_at, value_at
from ._mpoly import MPoly, coprime_basis
from ._options import Limits, Method, Options, RealOptions
from ._real import Root, Roots, count, isolate
from ._region import RegionCount, count_in_disk, count_in_half_plane, count_in_rectangle
from ._solve import Solutions, solve
from ._storage import _restore as _restore
from ._text import Format, Reading, ReadWarning, read
from ._topology import Cell, Edge, Topology, Vertex

__all__ = [
    "Algebraic",
    "Cell",
    "Disk",
    "Disks",
    "DivisionByZeroError",
    "Edge",
    "Error",
    "Fibre",
    "Format",
    "InfiniteError",
    "InvalidArgumentError",
    "LimitError",
    "Limits",
    "MPoly",
    "Method",
    "Options",
    "ReadWarning",
    "Reading",
    "RealOptions",
    "RegionCount",
    "Root",
    "Roots",
    "Solutions",
    "TimeLimitError",
    "Topology",
    "UnsupportedError",
    "Vertex",
    "ZeroPolynomialError",
    "coprime_basis",
    "count",
    "count_in_disk",
    "count_in_half_plane",
    "count_in_rectangle",
    "factor",
    "isolate",
    "isolate_at",
    "isolate_complex",
    "isolate_complex_at",
    "isolate_conjugates",
    "isolate_extension",
    "isolate_lazard",
    "nearest_roots",
    "read",
    "sign_at",
    "solve",
    "square_free",
    "value_at",
]
