"""An axis as the caller has it, in numbers of any precision or in times, and its queries."""

import datetime
import functools
from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Array, as_array, doubles, frozen, number
from ._declared import Precision, Scale
from ._digits import Rounded, check_beside, check_nodes, rounded
from ._errors import ArgumentError
from ._query_losses import QueryLosses
from ._times import SECOND, TIME_TYPES, as_times, from_seconds, seconds
from ._tolerances import end_tolerances
from ._zones import check_zones, in_zone_of, is_local, main_zone, zone_of

Coordinates: TypeAlias = (
    ArrayLike | datetime.date | datetime.timedelta | Sequence[datetime.date | datetime.timedelta]
)

# Doubles are fine enough if their spacing is at most this share of every interval. Times get more
# room, because their seconds are rounded wherever the origin is.
_FINE_FOR_NUMBERS = 1e-12
_FINE_FOR_TIMES = 1e-9
# Another origin must make doubles this many times finer to be worth having.
_LEAST_GAIN = 16


def precision_of(dtype: np.dtype[Any]) -> Precision:
    """The library's word for a type, which is "double" unless it is a narrower floating point."""
    if dtype.kind != "f" or dtype.itemsize >= 8:
        return "double"
    return "single" if dtype.itemsize == 4 else "half"


def _coarseness(nodes: Rounded, is_jump: NDArray[np.bool_]) -> Array:
    """The spacing of doubles in each interval, as a share of its width."""
    lost = np.zeros(nodes.x.shape) if nodes.lost is None else nodes.lost
    widths = np.abs(np.diff(nodes.x) + np.diff(lost))
    spacings = np.spacing(np.maximum(np.abs(nodes.x[:-1]), np.abs(nodes.x[1:])))
    return np.where(is_jump, 0.0, spacings / widths)


class Axis:
    """The nodes of one axis, in four forms. The first three differ only for dates in a `zone`.

    - `as_given` keeps the zone, and builds the same axis again.
    - `in_utc` has any times as NumPy's, with dates in UTC, for arithmetic.
    - `shown` is whichever of those two the caller gets back.
    - `nodes` are the library's doubles. Dates become seconds since the earliest node, and
      durations seconds.

    Nodes may have more digits than a double, as nanoseconds since 1970 have. `settle` then counts
    from an `origin` among them. What rounding still loses is weighed, for nodes and for queries.

    An end in single precision, or a query in it, misses its intended value by rounding, so a
    query that far beyond an end is on it. For the axis, the library sees to that once it is told
    the `precision`. It cannot know that of each query, so those are moved onto the ends here.
    """

    def __init__(self, given: object, name: str) -> None:
        self.name = name
        source = as_array(given, name)
        array, zones = as_times(source, name)
        self.zone = main_zone(zones)
        check_zones(zones, name, self.zone, name)
        self.in_utc = frozen(array)
        self.as_given = self.in_utc if self.zone is None else frozen(source)
        if self.in_utc.ndim != 1:
            hint = "; pass the vector, not its meshgrid" if self.in_utc.ndim > 1 else ""
            raise ArgumentError(f"{name} must have one dimension, not {self.in_utc.ndim}{hint}")
        self.is_time = self.in_utc.dtype.kind in "Mm"
        self.is_dates = self.in_utc.dtype.kind == "M"
        # What the library's coordinates are counted from.
        self.origin: Any = 0 * SECOND if self.is_time else 0.0
        if self.is_dates:
            known = self.in_utc[~np.isnat(self.in_utc)]
            self.origin = known.min() if known.size else np.datetime64(0, "s")
        self.nodes, self._lost = self._rounded(array if np.ma.is_masked(array) else self.in_utc)
        self.has_moved_origin = False
        self._period = 0.0
        self._unit = " s" if self.is_time else ""
        self.scale: Scale = "linear"
        self.precision = precision_of(self.in_utc.dtype)

    def _rounded(self, array: NDArray[Any], name: str = "", origin: Any = None) -> Rounded:
        """Distances from the axis's origin, or from another."""
        name = name or self.name
        origin = self.origin if origin is None else origin
        return seconds(array, origin, name) if self.is_time else rounded(array, name, origin)

    def settle(self, period: float, may_move_origin: bool) -> None:
        """Fits it to the settings, before any use, and refuses nodes that doubles cannot hold."""
        self._period = period
        # Nodes that are not finite are left for the library to refuse.
        if self._lost is None or self.nodes.size < 2 or not np.isfinite(self.nodes).all():
            return
        if may_move_origin:
            self._move_origin()
        check_nodes(self.in_utc, Rounded(self.nodes, self._lost), self.name, self._unit)

    def _move_origin(self) -> None:
        """Counts from the interval for which doubles are coarsest, if they are too coarse."""
        is_jump = self.in_utc[:-1] == self.in_utc[1:]
        coarseness = _coarseness(Rounded(self.nodes, self._lost), is_jump)
        worst = coarseness.argmax()
        if coarseness[worst] <= (_FINE_FOR_TIMES if self.is_time else _FINE_FOR_NUMBERS):
            return
        origin = self.in_utc[worst] if self.is_time else float(self.nodes[worst])
        moved = self._rounded(self.in_utc, origin=origin)
        if _LEAST_GAIN * _coarseness(moved, is_jump).max() < coarseness[worst]:
            self.origin, self.has_moved_origin = origin, True
            self.nodes, self._lost = moved

    @property
    def is_shifted(self) -> bool:
        """Whether it has numbers, which the library counts from an origin other than 0."""
        return not self.is_time and self.origin != 0

    def _ends(self) -> Array:
        return np.sort(self.nodes[[0, -1]])

    @property
    def takes_plain_numbers(self) -> bool:
        """Whether a double means the same to the caller and to the library."""
        return not (self.is_time or self.is_shifted)

    @property
    def shown(self) -> NDArray[Any]:
        """The nodes in the terms that queries take."""
        return self.as_given if is_local(self.zone) else self.in_utc

    def has_units_of(self, other: "Axis") -> bool:
        """Whether the library's coordinates mean the same on both."""
        is_same_kind = (self.is_time, self.is_dates) == (other.is_time, other.is_dates)
        return is_same_kind and bool(self.origin == other.origin)

    def range(self) -> tuple[Any, Any]:
        """The smaller and the larger end, in the caller's terms."""
        if not (self.is_time or self.is_shifted):
            return tuple(self._ends().tolist())
        return self.end(0)[()], self.end(1)[()]

    def end(self, end: int) -> NDArray[Any]:
        """The smaller (0) or the larger (1) end with all its digits, as a query."""
        is_first = (end == 0) == (self.nodes[0] <= self.nodes[-1])
        return self.shown[0 if is_first else -1, ...]

    def coordinates(self, query: object, name: str) -> Array:
        """Queries along this axis, as the library needs them."""
        x, lost = self._located(as_array(query, name), name)
        return x if lost is None else self._losses.queries(x, lost, name)

    def limits(
        self, start: NDArray[Any], stop: NDArray[Any], name: str
    ) -> tuple[Array, Array, Array | float]:
        """An integral's limits as the library needs them, and a factor for its result.

        The factor gives the integral its true length, which rounding the limits may have changed.
        """
        a, lost_by_a = self._located(start, name)
        b, lost_by_b = self._located(stop, name)
        if lost_by_a is None and lost_by_b is None:
            return a, b, 1.0
        return self._losses.limits(Rounded(a, lost_by_a), Rounded(b, lost_by_b), name)

    def _located(self, array: NDArray[Any], name: str) -> Rounded:
        if array.dtype == np.float64 and self.takes_plain_numbers:
            return Rounded(doubles(array, name))
        if self.is_time:
            return self._rounded(self._times(array, name), name)
        x, lost = self._rounded(array, name)
        precision = precision_of(array.dtype)
        # On a shifted axis the library knows only small distances, and not how a double rounds.
        is_coarse = precision != "double" or (self.is_shifted and array.dtype == np.float64)
        return Rounded(self._onto_ends(x, precision) if is_coarse else x, lost)

    @functools.cached_property
    def _losses(self) -> QueryLosses:
        return QueryLosses(Rounded(self.nodes, self._lost), self._period, self._unit, self.is_time)

    def _times(self, array: NDArray[Any], name: str) -> NDArray[Any]:
        kind = self.in_utc.dtype.kind
        if not array.size or (np.ma.is_masked(array) and np.ma.getmaskarray(array).all()):
            return np.full(array.shape, "NaT", self.in_utc.dtype)
        array, zones = as_times(array, name, reads_text=self.is_dates)
        if array.dtype.kind != kind:
            raise TypeError(f"{name} must be {TIME_TYPES[kind]} as its axis is, not {array.dtype}")
        check_zones(zones, name, self.zone, self.name)
        return array

    def _onto_ends(self, x: Array, precision: Precision) -> Array:
        lower, upper = self._ends()
        if not x.size or (lower <= x.min() and x.max() <= upper):
            return x
        unshifted = self.nodes + self.origin if self.is_shifted else self.nodes
        slack = np.array(end_tolerances(unshifted, self.scale, precision))
        if precision == "double":
            # The nodes may be so close that they are one double, or only a few apart.
            widths = np.abs(np.diff(self.nodes)[[0, -1]]) if self.nodes.size > 1 else np.inf
            half_ulps = np.spacing(np.abs(self._ends() + self.origin)) / 2
            slack = np.maximum(half_ulps, np.minimum(slack, np.min(widths) / 1000))
        is_near = (lower - slack[0] <= x) & (x <= upper + slack[1])
        return np.where(is_near, np.clip(x, lower, upper), x)

    def is_outside(self, x: Array) -> NDArray[np.bool_] | None:
        """Which coordinates the library finds off this axis, NaN among them; None if none."""
        lower, upper = self._ends()
        if not x.size or (lower <= x.min() and x.max() <= upper):
            return None
        below, above = end_tolerances(self.nodes, self.scale, self.precision)
        outside = ~((lower - below <= x) & (x <= upper + above))
        return outside if outside.any() else None

    def distance(self, given: object, name: str) -> float:
        """A period or a tolerance: a number, or on an axis of times also a duration."""
        array, _ = as_times(as_array(given, name), name)
        if self.is_time and array.dtype.kind == "m":
            return number(seconds(array, 0 * SECOND, name).x, name)
        return number(given, name)

    def period(self, given: object, name: str) -> float:
        """As `distance`. What a period loses adds up over the turns, so it is weighed too."""
        period = self.distance(given, name)
        lost = None if self.is_time else rounded(as_array(given, name), name).lost
        if lost is not None and self.nodes.size > 1:
            widths = np.abs(
                np.diff(self.nodes) + (0 if self._lost is None else np.diff(self._lost))
            )
            check_beside(lost, widths[widths > 0].min(initial=np.inf), name, "the nodes")
        return period

    def restored(self, x: Array) -> NDArray[Any]:
        """The library's coordinates in the caller's terms: times, or the nearest doubles."""
        if not self.is_time:
            return np.asarray(x + self.origin) if self.is_shifted else x
        times = from_seconds(x, self.origin, self.in_utc.dtype)
        if not is_local(self.zone):
            return times
        example = next(node for node in self.as_given if zone_of(node) == self.zone)
        return in_zone_of(example, times)

    def describe_units(self) -> str:
        """What the numbers in the library's sentences mean, if they are not the caller's."""
        if self.is_dates:
            return f" ({self.name} is in seconds since {self.origin}{' UTC' if self.zone else ''})"
        if self.is_time:
            return f" ({self.name} is in seconds{f' from {self.origin}' if self.origin else ''})"
        return f" ({self.name} is counted from {self.origin:.20g})" if self.is_shifted else ""

    def describe(self) -> str:
        first, last = (node if self.is_time else f"{float(node):g}" for node in self.shown[[0, -1]])
        return (
            f"{self.nodes.size} nodes from {first} to {last}"
            if self.nodes.size > 1
            else f"at {first}"
        )
