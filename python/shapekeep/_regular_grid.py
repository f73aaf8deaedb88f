"""`RegularGridInterpolator` and `interpn`, called as SciPy's are."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, TypedDict, Unpack

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Array, Shape, as_array, as_floats, common_shape, frozen, spread
from ._axis import Axis, Coordinates
from ._declared import PerAxis, Precision, Scale, Slopes
from ._declared import Shape as ShapeWord
from ._digits import accepting_rounded_nodes
from ._errors import ArgumentError, AxisError, OutsideError, UnsupportedError
from ._interpolant import check_format, oldest_format
from ._masks import Mask, joint_mask, mask_of
from ._nearest import picked
from ._precision import narrow_precision
from ._settings import normalised, settle_axes
from ._table import Table
from ._traps import methods_without_float_traps, without_float_traps

Method = Literal[
    "linear",
    "nearest",
    "slinear",
    "cubic",
    "quintic",
    "pchip",
    "slinear_legacy",
    "cubic_legacy",
    "quintic_legacy",
]


class Extras(TypedDict, total=False):
    """Those of shapekeep's `Settings` that SciPy's arguments leave open."""

    bounds: tuple[float | None, float | None] | None
    shape: ShapeWord
    slopes: Slopes
    value_scale: Scale
    value_precision: Precision
    axis_scale: PerAxis[Scale]
    axis_monotone: PerAxis[bool]
    threads: int


# The table behind each method. "linear" has no bounds, so that it extrapolates as SciPy's does.
_TABLES: dict[str, dict[str, Any]] = {
    "linear": {"method": "linear", "bounds": (None, None)},
    "cubic": {"method": "cubic"},
    "quintic": {"method": "quintic"},
    "pchip": {"method": "cubic", "slopes": "pchip", "axis_monotone": True},
}
_ALIASES = {
    "slinear": "linear",
    "slinear_legacy": "linear",
    "cubic_legacy": "cubic",
    "quintic_legacy": "quintic",
}


def _resolved(method: str) -> str:
    if method not in (known := ("nearest", *_TABLES, *_ALIASES)):
        listed = ", ".join(f'"{name}"' for name in known[:5])
        raise UnsupportedError(f'method="{method}" is not offered; use one of {listed}')
    return _ALIASES.get(method, method)


def _check_order(axis: Axis) -> None:
    nodes = axis.nodes
    if not nodes.size:
        raise AxisError(f"{axis.name} has no nodes")
    steps = np.diff(nodes) if np.isfinite(nodes).all() else np.zeros(1)
    if not ((steps > 0).all() or (steps < 0).all()):
        raise AxisError(f"{axis.name} must be finite, and rise or fall with no node repeated")


@methods_without_float_traps
class RegularGridInterpolator:
    """SciPy's `RegularGridInterpolator`, with smooth methods that stay in bounds.

    "linear" and "nearest" give SciPy's numbers. "cubic" and "quintic" are shapekeep's, and keep
    the sign of the data. "pchip" follows the data's direction along every axis. The keywords
    `bounds`, `shape`, `slopes`, `value_scale`, `value_precision`, `axis_scale`, `axis_monotone` and
    `threads` are those of `Settings`. docs/switching.md lists every difference from SciPy.

    >>> import numpy as np
    >>> from shapekeep import RegularGridInterpolator
    >>> spike = np.full((5, 5), 0.01)
    >>> spike[2, 2] = 10
    >>> interpolator = RegularGridInterpolator((range(5), range(5)), spike, method="cubic")
    >>> interpolator([[0.5, 2], [2, 2]]) > 0  # SciPy gives -4.05 at the first.
    array([ True,  True])
    """

    def __init__(
        self,
        points: Iterable[Coordinates],
        values: ArrayLike,
        method: Method = "linear",
        bounds_error: bool = True,
        fill_value: ArrayLike | None = np.nan,
        *,
        solver: None = None,
        solver_args: None = None,
        **settings: Unpack[Extras],
    ) -> None:
        for name, given in ("solver", solver is not None), ("solver_args", bool(solver_args)):
            if given:
                raise UnsupportedError(f"{name} is not offered: no method here solves a system")
        for name in settings:
            if name not in Extras.__annotations__:
                raise TypeError(f"{name} is not a keyword here; shapekeep.Table has every setting")
        self.method, self.bounds_error, self.fill_value = method, bounds_error, fill_value
        self._settings: dict[str, Any] = dict(settings)
        self._axes = [Axis(axis, f"points[{k}]") for k, axis in enumerate(points)]
        scales = normalised({"axis_scale": settings.get("axis_scale")}, self._axes)
        settle_axes(scales, self._axes)
        for axis in self._axes:
            _check_order(axis)
        # SciPy shows `grid` and `values` ascending. Ours are kept as given, for errors to index.
        self._ascending = tuple(
            slice(None, None, 1 if axis.nodes[0] <= axis.nodes[-1] else -1) for axis in self._axes
        )
        # The grid's lower and upper corners, if the library's coordinates are the caller's.
        has_origin = any(axis.is_time or axis.is_shifted for axis in self._axes)
        self._box = None if has_origin else np.transpose([axis.range() for axis in self._axes])
        self._store(values, as_array(values, "values"))
        self._fill()

    def _store(self, given: object, original: NDArray[Any]) -> None:
        """Builds on the array `original`, which was made from `given`."""
        array = as_floats(original, "values")
        # The table is given doubles, and so cannot tell that they were narrower.
        infers = "bounds" in self._settings and self._settings.get("value_precision") is None
        precision = narrow_precision(given, original, self._settings) if infers else None
        inferred = {"value_precision": precision} if precision else {}
        lengths = tuple(axis.nodes.size for axis in self._axes)
        if not lengths or array.shape[: len(lengths)] != lengths:
            raise ArgumentError(
                f"values has the shape {array.shape}, but points have the lengths {lengths}"
            )
        tables = {}
        values, method = frozen(array), _resolved(self.method)
        if method != "nearest" and values.size:
            tables[method] = self._new_table(method, values, inferred)
        # What was inferred is kept apart from the settings, since it goes with these values only.
        self._values, self._tables, self._inferred = values, tables, inferred

    def _new_table(self, method: str, values: NDArray[Any], inferred: Mapping[str, Any]) -> Table:
        if values.dtype.kind == "c":
            if method == "pchip":
                raise UnsupportedError('method="pchip" needs real values, not complex ones')
            values = np.stack([values.real, values.imag], axis=-1)
        # SciPy continues the edge cells. Past a corner, the tangent plane would lack their twist.
        is_multilinear = method == "linear" and set(self._settings) <= {"threads"}
        settings: dict[str, Any] = {
            **_TABLES[method],
            **self._settings,
            **inferred,
            "outside": "extend" if is_multilinear else "linear",
        }
        if np.isnan(values).any():
            settings["missing"] = "holes"
        return Table([axis.as_given for axis in self._axes], values, **settings)

    def _fill(self) -> NDArray[Any] | None:
        if self.fill_value is None:
            return None
        fill = as_array(self.fill_value, "fill_value")
        if not np.can_cast(fill.dtype, self._values.dtype, "same_kind"):
            raise ArgumentError(f"fill_value={self.fill_value!r} is not of the values' kind")
        return fill if mask_of(fill) is None else as_floats(fill, "fill_value")

    @property
    def grid(self) -> tuple[NDArray[Any], ...]:
        """The nodes of each axis, ascending."""
        return tuple(
            (axis.shown if axis.is_time or axis.is_shifted else axis.nodes)[order].copy()
            for axis, order in zip(self._axes, self._ascending, strict=True)
        )

    @property
    def values(self) -> NDArray[Any]:
        """The data on `grid`. They are read-only, but assigning a whole array builds anew."""
        return self._values[self._ascending]

    @values.setter
    def values(self, values: ArrayLike) -> None:
        array = as_array(values, "values")
        self._store(values, array[self._ascending[: array.ndim]])

    def __call__(
        self,
        xi: Coordinates | tuple[Coordinates, ...],
        method: Method | None = None,
        *,
        nu: Sequence[int] | None = None,
    ) -> NDArray[Any]:
        """The values at `xi`, or their derivatives of the orders `nu`, each at most 2.

        `xi` is an array whose last length is the number of axes, or a tuple of coordinates that
        broadcast. The result has the shape of the points, then of the values' extra dimensions.
        """
        name = _resolved(self.method if method is None else method)
        if nu is None and (result := self._inside(name, xi)) is not None:
            return result
        x, shape, mask = self._points(xi)
        outside = self._outside(x, mask)
        rank = len(self._axes)
        if name == "nearest":
            if nu is not None:
                raise UnsupportedError('method="nearest" has no derivatives, so it cannot take nu')
            result = self._nearest(x)
        elif self._values.size:
            result = self._interpolate(name, x, nu)
        else:
            result = np.empty(x[0].shape + self._values.shape[rank:], self._values.dtype)
        if outside is not None:
            if (fill := self._fill()) is not None:
                result[outside] = fill
            result[np.isnan(x).any(axis=0)] = np.nan
        return result.reshape(shape + self._values.shape[rank:])

    def _inside(self, method: str, xi: object) -> NDArray[Any] | None:
        """The usual call, which a table answers as it is: whole points, as doubles, on the grid."""
        table = self._tables.get(method)
        if table is None or self._box is None or self._values.dtype.kind == "c":
            return None
        if isinstance(xi, tuple) and (len(xi) < 2 or not all(type(part) is float for part in xi)):
            return None
        points, (lower, upper) = as_array(xi, "xi"), self._box
        if (
            mask_of(points) is not None
            or points.dtype != np.float64
            or points.shape[-1:] != lower.shape
        ):
            return None
        if not ((lower <= points) & (points <= upper)).all():
            return None
        if points.ndim == 1 and not isinstance(xi, tuple):
            points = points[np.newaxis]
        return np.asarray(table(points if lower.size > 1 else points[..., 0]))

    def _points(self, xi: object) -> tuple[list[Array], Shape, Mask | None]:
        """A vector of coordinates for each axis, SciPy's shape for the points, and their mask."""
        rank = len(self._axes)
        if isinstance(xi, tuple) and len(xi) == 1:
            (xi,) = xi
        if isinstance(xi, tuple):
            columns = [as_array(part, "xi") for part in xi]
            found = len(xi)
        else:
            array = as_array(xi, "xi")
            if array.ndim == 1 and array.size % rank == 0:
                array = array.reshape(-1, rank)
            array = array.reshape(array.shape or (1,))
            found = np.size(array, -1)
            columns = [array[..., k] for k in range(min(found, rank))]
        if found != rank:
            raise ArgumentError(f"xi has {found} coordinates a point, but the grid has {rank} axes")
        x = [axis.coordinates(part, "xi") for axis, part in zip(self._axes, columns, strict=True)]
        shape = common_shape(x)
        if (mask := joint_mask(columns)) is not None:
            mask = np.broadcast_to(mask, shape).reshape(-1)
        return [spread(part, shape).reshape(-1) for part in x], shape, mask

    def _outside(self, x: Sequence[Array], mask: Mask | None) -> NDArray[np.bool_] | None:
        """Which points are off the grid or NaN; None if none is. A masked one is no error."""
        found = None
        for k, axis in enumerate(self._axes):
            if (outside := axis.is_outside(x[k])) is None:
                continue
            refused = outside if mask is None else outside & ~mask
            if self.bounds_error and refused.any():
                first, (lower, upper) = axis.restored(x[k][refused][:1])[0], axis.range()
                raise OutsideError(
                    f"xi has {first} in dimension {k}, outside the grid's {lower} to {upper}; "
                    "set bounds_error=False to get fill_value there"
                )
            found = outside if found is None else found | outside
        return found

    def _nearest(self, x: Sequence[Array]) -> NDArray[Any]:
        # Any node serves a NaN, whose result is replaced.
        indices = (
            picked(axis, "nearest", part) % axis.nodes.size
            for axis, part in zip(self._axes, x, strict=True)
        )
        return np.asarray(self._values[tuple(indices)])

    def _interpolate(
        self, method: str, x: Sequence[Array], nu: Sequence[int] | None
    ) -> NDArray[Any]:
        if (table := self._tables.get(method)) is None:
            table = self._tables[method] = self._new_table(method, self._values, self._inferred)
        orders = [0] * table.rank if nu is None else table._orders(nu, "nu")
        result = table._derivative_at(orders, x)
        return result.view(np.complex128)[..., 0] if self._values.dtype.kind == "c" else result

    def __repr__(self) -> str:
        axes = ", ".join(f"{axis.name}: {axis.describe()}" for axis in self._axes)
        return f"<{type(self).__name__} {axes}, method={self.method!r}>"

    def __getstate__(self) -> dict[str, Any]:
        private = ("_axes", "_ascending", "_box", "_values", "_tables", "_settings", "_inferred")
        settings = self._settings | self._inferred
        return {
            "format": oldest_format(self._axes, settings),
            "axes": [axis.as_given for axis in self._axes],
            "values": self._values,
            "settings": settings,
            "inferred": list(self._inferred),
            "attributes": {name: item for name, item in vars(self).items() if name not in private},
        }

    def __setstate__(self, state: Mapping[str, Any]) -> None:
        check_format(state, self)
        method = state["attributes"]["method"]
        with accepting_rounded_nodes():
            RegularGridInterpolator.__init__(
                self, state["axes"], state["values"], method, **state["settings"]
            )
        for name in state.get("inferred", ()):
            self._inferred[name] = self._settings.pop(name)
        vars(self).update(state["attributes"])


@without_float_traps
def interpn(
    points: Iterable[Coordinates],
    values: ArrayLike,
    xi: Coordinates | tuple[Coordinates, ...],
    method: Method = "linear",
    bounds_error: bool = True,
    fill_value: ArrayLike | None = np.nan,
    **settings: Unpack[Extras],
) -> NDArray[Any]:
    """SciPy's `interpn`: builds a `RegularGridInterpolator` and calls it once.

    >>> from shapekeep import interpn
    >>> interpn(([0, 1], [0, 1]), [[0, 1], [2, 3]], [[0.5, 0.5], [2, 0]], bounds_error=False)
    array([1.5, nan])
    """
    interpolator = RegularGridInterpolator(
        points, values, method, bounds_error, fill_value, **settings
    )
    # Unlike its class, SciPy's function gives a tuple of numbers a dimension of length 1.
    if isinstance(xi, tuple) and not any(as_array(part, "xi").ndim for part in xi):
        xi = tuple(as_array(part, "xi")[np.newaxis] for part in xi)
    return interpolator(xi)
