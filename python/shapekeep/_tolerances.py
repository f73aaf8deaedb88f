"""How far a query may miss the ends of a list of nodes."""

from typing import get_args

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import Array, doubles, word
from ._declared import Precision, Scale
from ._errors import ArgumentError, translated
from ._traps import without_float_traps


def _vector(nodes: ArrayLike) -> Array:
    array = doubles(nodes, "nodes")
    if array.ndim != 1:
        raise ArgumentError(f"nodes must have one dimension, not {array.ndim}")
    return np.ascontiguousarray(array)


@without_float_traps
def end_tolerances(nodes: ArrayLike, scale: Scale, precision: Precision) -> tuple[float, float]:
    """How far below and above an axis with this scale and precision a query is still on its end.

    >>> from shapekeep import end_tolerances
    >>> end_tolerances([0, 1], "linear", "single") == (4 * 2**-23, 4 * 2**-23)
    True
    """
    scale_word = word(scale, "scale", get_args(Scale))
    precision_word = word(precision, "precision", get_args(Precision))
    try:
        return _native.end_tolerances(_vector(nodes), scale_word, precision_word)
    except _native.Failure as failure:
        raise translated(failure) from None
