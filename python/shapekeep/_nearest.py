"""The node that stands for each query, for data that must not be blended."""

from typing import get_args

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._arrays import Array, word
from ._axis import Axis, Coordinates
from ._declared import Pick
from ._errors import translated
from ._traps import without_float_traps


def picked(axis: Axis, pick: str, x: Array) -> NDArray[np.intp]:
    """As `nearest_nodes`, for queries that are in the library's coordinates already."""
    try:
        indices = _native.nearest_nodes(np.ascontiguousarray(axis.nodes), pick, np.ravel(x))
    except _native.Failure as failure:
        raise translated(failure, note=axis.describe_units()) from None
    return indices.view(np.intp).reshape(x.shape)


@without_float_traps
def nearest_nodes(nodes: Coordinates, pick: Pick, x: Coordinates) -> NDArray[np.intp]:
    """The index of the node that stands for each of `x`, or `len(nodes)` for a NaN.

    Half way between two nodes, "nearest" picks the smaller and "half_up" the larger. There are
    also "previous" and "next". Beyond an end, each gives that end. The nodes are read as a
    `Curve`'s axis is, so they may be times or large integers.

    >>> from shapekeep import nearest_nodes
    >>> nearest_nodes([0, 1, 4], "nearest", [-9, 0.5, 3])
    array([0, 0, 2])
    """
    pick_word = word(pick, "pick", get_args(Pick))
    axis = Axis(nodes, "nodes")
    axis.settle(period=0.0, may_move_origin=True)
    # The library refuses bad nodes here, before any query is measured against them.
    picked(axis, pick_word, np.empty(0))
    return picked(axis, pick_word, axis.coordinates(x, "x"))
