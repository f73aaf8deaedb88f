"""Smooth interpolation of curves, surfaces and tables that provably stays in bounds.

Build a `Curve`, `Surface` or `Table` once, then call it. Unless you set bounds, data that are
never negative give a result that never is:

>>> import shapekeep
>>> minutes, percent = [0, 2, 4, 10, 28, 30, 32], [20.8, 8.8, 4.2, 0.5, 3.9, 6.2, 9.6]
>>> oxygen = shapekeep.Curve(minutes, percent)
>>> oxygen(17) > 0  # A cubic spline gives -0.54.
True

`Settings` lists their keywords. `RegularGridInterpolator`, `interpn` and `PchipInterpolator`
take the place of SciPy's.
"""

from ._curve import Curve
from ._errors import (
    ArgumentError,
    AxisError,
    DataOutOfBoundsError,
    Error,
    NotFiniteError,
    NotMonotoneError,
    OutsideError,
    ParameterError,
    TooLargeError,
    UnsupportedError,
)
from ._native import MAX_RANK, VERSION, instructions_name
from ._nearest import nearest_nodes
from ._pchip import PchipInterpolator
from ._piecewise import PiecewisePolynomial
from ._regular_grid import RegularGridInterpolator, interpn
from ._settings import Settings
from ._surface import Surface
from ._table import Table
from ._tolerances import end_tolerances

__version__ = VERSION

__all__ = [
    "MAX_RANK",
    "ArgumentError",
    "AxisError",
    "Curve",
    "DataOutOfBoundsError",
    "Error",
    "NotFiniteError",
    "NotMonotoneError",
    "OutsideError",
    "ParameterError",
    "PchipInterpolator",
    "PiecewisePolynomial",
    "RegularGridInterpolator",
    "Settings",
    "Surface",
    "Table",
    "TooLargeError",
    "UnsupportedError",
    "end_tolerances",
    "instructions_name",
    "interpn",
    "nearest_nodes",
]

# Pickles and tracebacks then use the public names, which stay when the private modules change.
for _name in __all__:
    if isinstance(_class := globals()[_name], type):
        _class.__module__ = __name__
