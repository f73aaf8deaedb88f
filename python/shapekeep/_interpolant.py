"""What curves, surfaces and tables have in common."""

import copyreg
import reprlib
from collections.abc import Callable, Mapping, Sequence
from copy import deepcopy
from functools import partial
from typing import Any, ClassVar, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _native, _settings
from ._arrays import (
    Array,
    Order,
    Shape,
    as_array,
    check_out,
    common_shape,
    doubles,
    integer,
    spread,
    write,
)
from ._axis import Axis
from ._declared import DECLARED
from ._digits import accepting_rounded_nodes
from ._errors import ArgumentError, Error, UnsupportedError, translated
from ._masks import Mask, grid_mask, joint_mask, set_mask, with_mask
from ._precision import narrow_precision, precision_matters
from ._traps import methods_without_float_traps

# A float for one point and one field, and otherwise an array.
Result: TypeAlias = Any
Fill: TypeAlias = Callable[[Sequence[Array], Array], None]

# Raise it when a pickle's content changes, keep reading the old ones, and add a fixture.
# `oldest_format` says what each has added. A new setting or word needs no new format.
PICKLE_FORMAT = 3
# The declared settings that format 2 holds, each with how many of its words.
_IN_FORMAT_2 = {
    "method": 7,
    "shape": 6,
    "slopes": 11,
    "outside": 5,
    "axis_outside": 5,
    "missing": 2,
    "repeats": 2,
    "value_scale": 2,
    "axis_scale": 2,
    "value_precision": 3,
    "instructions": 4,
    "fill": 0,
    "threads": 0,
    "as_published": 0,
    "axis_monotone": 0,
    "axis_period": 0,
    "axis_tolerance": 0,
    "axis_end_slope": 0,
}
_MAX_ORDER = 2
_MAX_TERMS = 6


@methods_without_float_traps
class Interpolant(_native.Callable):
    """A handle of the library, with the axes and settings that it was built from.

    Small calls on plain doubles are answered by the compiled base class; all others reach `_call`.
    """

    __slots__ = ("__dict__", "__weakref__", "_axes", "_field_shape", "_handle", "_settings")
    _VALUES: ClassVar[str] = "f"
    _TAKES_WHOLE_POINTS: ClassVar[bool] = False
    _INVERTS: ClassVar[bool] = False

    _axes: Sequence[Axis]
    _field_shape: Shape
    _handle: _native.Handle
    _settings: dict[str, Any]

    def _build(self, axes: Sequence[Axis], given: object, settings: Mapping[str, Any]) -> None:
        if hasattr(self, "_handle"):
            raise TypeError("an interpolant is built only once")
        array = as_array(given, self._VALUES)
        values = doubles(array, self._VALUES)
        self._axes, self._settings = axes, _settings.normalised(settings, axes)
        _settings.settle_axes(self._settings, axes, inverts=self._INVERTS)
        self._field_shape = self._fields_of(values.shape)
        if np.ma.is_masked(array):
            self._settings.setdefault("missing", "holes")
        periods = self._settings.get("axis_period", {})
        periodic_axes = [(axes[k], period) for k, period in periods.items() if period]
        precision = narrow_precision(given, array, settings, periodic_axes)
        if precision and precision_matters(values, self._settings):
            self._settings.setdefault("value_precision", precision)
        # A layout also orders the fields, and the parameters that have a value for each edge.
        has_parameters = self.method not in ("linear", "cubic", "quintic")
        by_columns = values.flags.fnc and len(self._field_shape) < 2 and not has_parameters
        order: Order = "F" if by_columns else "C"
        data = [
            np.asarray(part, order=order) for part in (values, *self._derivatives(values.shape))
        ]
        try:
            self._adopt(self._new(_settings.scheme(self._settings, axes), data, order))
        except _native.Failure as failure:
            raise self._error(failure) from None

    def _adopt(self, handle: _native.Handle) -> None:
        self._handle = handle
        if all(axis.takes_plain_numbers for axis in self._axes):
            self._answer_plain_calls(handle, self._field_shape)

    def _new(self, scheme: _native.Scheme, data: Sequence[Array], order: Order) -> _native.Handle:
        """Builds from the values and any supplied derivatives."""
        raise NotImplementedError

    def _supplied(self) -> dict[str, Array]:
        """The derivatives among the settings, by name and in the library's order."""
        raise NotImplementedError

    def _derivatives(self, shape: Shape) -> list[Array]:
        supplied = self._supplied()
        for name, part in supplied.items():
            if np.shape(part) != shape:
                raise ArgumentError(
                    f"{name} has the shape {np.shape(part)}, but {self._VALUES} has {shape}"
                )
        return list(supplied.values())

    def _fields_of(self, shape: Shape) -> Shape:
        """Checks the values' shape, and returns what is left of it after the axes."""
        if shape != self._lengths():
            raise self._misshapen(shape)
        return ()

    def _lengths(self) -> Shape:
        return tuple(axis.nodes.size for axis in self._axes)

    def _misshapen(self, shape: Shape) -> Error:
        lengths = self._lengths()
        is_transposed = self.rank > 1 and shape[:2] == lengths[1::-1] != lengths[:2]
        hint = '; transpose it, or use meshgrid(..., indexing="ij")' if is_transposed else ""
        return ArgumentError(
            f"{self._VALUES} has the shape {shape}, but the axes have the lengths {lengths}{hint}"
        )

    def _error(self, failure: _native.Failure, query_shape: Shape | None = None) -> Error:
        names_axis = failure.args[0] in ("Axis", "Outside")
        notes = [axis.describe_units() for axis in self._axes if names_axis]
        return translated(
            failure,
            values=self._VALUES,
            field_shape=self._field_shape,
            query_shape=query_shape,
            note="".join(notes),
        )

    def _query_name(self, axis: int) -> str:
        return self._axes[axis].name

    def _arrays(self, columns: Sequence[object]) -> list[NDArray[Any]]:
        return [as_array(column, self._query_name(k)) for k, column in enumerate(columns)]

    def _columns(self, query: Sequence[object]) -> list[NDArray[Any]]:
        """One coordinate for each axis, from those, a tuple of them or an array of points."""
        if len(query) == self.rank:
            return self._arrays(query)
        if len(query) != 1:
            plural = "s" * (self.rank > 1)
            raise TypeError(f"it takes {self.rank} coordinate{plural}, not {len(query)}")
        points = query[0]
        if isinstance(points, tuple) and len(points) == self.rank:
            return self._arrays(points)
        array = as_array(points, "points")
        if array.shape[-1:] != (self.rank,):
            raise ArgumentError(
                f"points has the shape {array.shape}, but its last length must be {self.rank}, "
                "a coordinate for each axis"
            )
        return [array[..., axis] for axis in range(self.rank)]

    def _coordinates(self, columns: Sequence[object]) -> list[Array]:
        return [
            axis.coordinates(columns[k], self._query_name(k)) for k, axis in enumerate(self._axes)
        ]

    def _points(self, query: Sequence[object]) -> tuple[list[Array], Shape, Mask | None]:
        """The library's arrays for a query, the shape of its points, and which are masked."""
        columns = self._columns(query)
        x = self._coordinates(columns)
        mask = joint_mask(columns)
        if len(query) < self.rank and self._TAKES_WHOLE_POINTS:
            points = query[0]
            is_unchanged = all(ours is theirs for ours, theirs in zip(x, columns, strict=True))
            if is_unchanged and isinstance(points, np.ndarray) and points.flags.c_contiguous:
                return [points], points.shape[:-1], mask
        shape = common_shape(x)
        return [spread(part, shape) for part in x], shape, mask

    def _run(
        self, fill: Fill, x: Sequence[Array], shape: Shape, each: Shape, out: Array | None
    ) -> Array:
        """The array that `fill` makes for points of the given shape, with `each` for a point."""
        try:
            if out is None:
                fill(x, out := np.empty(shape + each))
            else:
                check_out(out, shape + each)
                write(fill, x, out)
        except _native.Failure as failure:
            raise self._error(failure, shape) from None
        return out

    def _evaluate(self, fill: Fill, query: Sequence[object], out: Array | None) -> Result:
        x, shape, mask = self._points(query)
        result = self._run(fill, x, shape, self._field_shape, out)
        return finished(result, shape, mask, out)

    def _call(self, *query: object, out: Array | None = None, **others: object) -> Result:
        if others:
            hint = "; use derivative()" if others.keys() & {"nu", "dx", "dy", "order"} else ""
            raise TypeError(f"a call takes coordinates and out=, not {min(others)}={hint}")
        return self._evaluate(self._handle.eval, query, out)

    def _orders(self, order: Any, name: str) -> list[int]:
        given = [order] if self.rank == 1 and not np.ndim(order) else order
        if np.asarray(given, dtype=object).shape != (self.rank,):
            raise ArgumentError(f"{name}={order!r} needs {self.rank} entries, one for each axis")
        orders = [integer(each, name) for each in given]
        if not all(0 <= each <= _MAX_ORDER for each in orders):
            raise UnsupportedError(f"{name}={order!r} is not supported: orders are 0, 1 and 2")
        return orders

    def _derivative(self, order: object, query: Sequence[object], out: Array | None) -> Result:
        fill = partial(self._handle.derivative, self._orders(order, "order"))
        return self._evaluate(fill, query, out)

    def _derivative_at(self, orders: Sequence[int], x: Sequence[Array]) -> Array:
        """For contiguous vectors of the library's own coordinates."""
        fill = partial(self._handle.derivative, orders) if any(orders) else self._handle.eval
        return self._run(fill, x, x[0].shape, self._field_shape, None)

    def _coefficients(self, axis: int, terms: int | None, query: Sequence[object]) -> Array:
        if terms is None:
            terms = {"linear": 2, "cubic": 4}.get(self.method, _MAX_TERMS)
        if not 1 <= (terms := integer(terms, "terms")) <= _MAX_TERMS:
            raise ArgumentError(f"terms={terms} must be from 1 to {_MAX_TERMS}, as a quintic has")
        x, shape, mask = self._points(query)
        fill = partial(self._handle.coefficients, axis, terms)
        result = self._run(fill, x, shape, (*self._field_shape, terms), None)
        coefficients: Array = finished(result, shape, mask)
        return coefficients

    def _fill_gradient(self, values: Array | None, x: Sequence[Array], out: Array) -> None:
        self._handle.gradient(values, x, out)

    def _gradient(self, query: Sequence[object], out: Array | None) -> Array:
        x, shape, mask = self._points(query)
        each = (*self._field_shape, self.rank)
        result = self._run(partial(self._fill_gradient, None), x, shape, each, out)
        gradients: Array = finished(result, shape, mask, out)
        return gradients

    def _value_and_gradient(self, query: Sequence[object]) -> tuple[Result, Array]:
        x, shape, mask = self._points(query)
        values, each = np.empty(shape + self._field_shape), (*self._field_shape, self.rank)
        gradients = self._run(partial(self._fill_gradient, values), x, shape, each, None)
        return finished(values, shape, mask), finished(gradients, shape, mask)

    def _grid(self, axes: Sequence[object], out: Array | None) -> Array:
        if len(axes) != self.rank:
            raise TypeError(f"{self.rank} axes are needed, not {len(axes)}")
        vectors = self._arrays(axes)
        x = self._coordinates(vectors)
        for k, part in enumerate(x):
            if part.ndim > 1:
                raise ArgumentError(
                    f"{self._query_name(k)} has {part.ndim} dimensions, but a grid needs vectors"
                )
        points = tuple(length for part in x for length in part.shape)
        shape = points + self._field_shape
        mask = grid_mask(vectors)
        if out is not None:
            check_out(out, shape)
        result = np.empty(shape) if out is None else out
        by_columns = result.flags.fnc and len(self._field_shape) < 2
        fill = partial(self._handle.grid, "F" if by_columns else "C")
        try:
            write(fill, [np.ravel(part) for part in x], result.T if by_columns else result)
        except _native.Failure as failure:
            raise self._error(failure) from None
        if out is not None:
            set_mask(out, points, mask)
            return out
        return result if mask is None else with_mask(result, points, mask)

    def _integrate(self, starts: Sequence[object], stops: Sequence[object]) -> Result:
        """A limit of None is that end of its axis."""
        names = [f"a limit on {axis.name}" for axis in self._axes]
        arrays = [
            axis.end(end) if limit is None else as_array(limit, name)
            for end, corner in enumerate((starts, stops))
            for axis, limit, name in zip(self._axes, corner, names, strict=True)
        ]
        shape = common_shape(arrays)
        corners = np.empty((*shape, 2 * self.rank))
        factor: Array | float = 1.0
        for k, axis in enumerate(self._axes):
            start, stop, own_factor = axis.limits(arrays[k], arrays[self.rank + k], names[k])
            corners[..., k] = start
            corners[..., self.rank + k] = stop
            factor = factor * own_factor
        if (mask := joint_mask(arrays)) is not None:
            # The library refuses NaN for a limit, so a masked box becomes an empty one at a node.
            corners[np.broadcast_to(mask, shape)] = [axis.nodes[0] for axis in self._axes] * 2
        result = np.empty(shape + self._field_shape)
        try:
            self._handle.integrate(corners, result)
        except _native.Failure as failure:
            raise self._error(failure) from None
        if isinstance(factor, np.ndarray) or factor != 1:
            result *= np.reshape(factor, np.shape(factor) + (1,) * len(self._field_shape))
        if mask is not None:
            result[np.broadcast_to(mask, shape)] = np.nan
        return finished(result, shape, mask)

    def _running_integral(self, start: Sequence[object], query: Sequence[object]) -> Result:
        corner = self._coordinates(self._arrays(start))
        if any(part.ndim for part in corner):
            raise ArgumentError("a running integral starts at one point; integrate() takes arrays")
        fill = partial(self._handle.running_integral, [float(part) for part in corner])
        return self._evaluate(fill, query, None)

    def _parameter(self, field: int, name: str) -> Array:
        try:
            return self._handle.parameter(field, name)
        except _native.Failure as failure:
            raise self._error(failure) from None

    @property
    def rank(self) -> int:
        """The number of axes."""
        return len(self._axes)

    @property
    def fields(self) -> int:
        """The number of values at each node."""
        return int(np.prod(self._field_shape))

    @property
    def axes(self) -> tuple[NDArray[Any], ...]:
        """The nodes of each axis, as they were given. They are read-only."""
        return tuple(axis.shown.view() for axis in self._axes)

    @property
    def ranges(self) -> tuple[tuple[Any, Any], ...]:
        """The smaller and the larger end of each axis."""
        return tuple(axis.range() for axis in self._axes)

    @property
    def values(self) -> Array:
        """The data, as doubles with NaN at holes. They are read-only: build anew to change them."""
        values = self._handle.values().reshape(self._lengths() + self._field_shape)
        values.flags.writeable = False
        return values

    @property
    def method(self) -> str:
        """The name of the method."""
        return str(self._settings.get("method", "cubic"))

    @property
    def settings(self) -> dict[str, Any]:
        """A copy of the keywords that it was built with, fit to build another."""
        return deepcopy(self._settings)

    @property
    def nbytes(self) -> int:
        """The memory that the library holds for it."""
        return self._handle.bytes()

    def _describe(self) -> list[str]:
        parts = [f"{axis.name}: {axis.describe()}" for axis in self._axes]
        if self.fields == 1:
            lower, upper = self._handle.bounds(0)
            parts.append(f"bounds=({lower:g}, {upper:g})")
        for name, value in ({"method": self.method} | self._settings).items():
            if name != "bounds" or self.fields > 1:
                is_data = isinstance(value, np.ndarray) or (
                    name == "slopes" and type(value) is tuple
                )
                parts.append(f"{name}={'...' if is_data else reprlib.repr(value)}")
        return parts

    def __repr__(self) -> str:
        is_built = hasattr(self, "_handle")
        return f"<{type(self).__name__} {', '.join(self._describe()) if is_built else 'not built'}>"

    def _content(self) -> dict[str, Any]:
        axes = [axis.as_given for axis in self._axes]
        return {"axes": axes, "values": self.values, "settings": self._settings}

    def _rebuild(self, content: Mapping[str, Any]) -> None:
        raise NotImplementedError

    def __getstate__(self) -> dict[str, Any]:
        number = oldest_format(self._axes, self._settings)
        return {"format": number, **self._content(), "attributes": vars(self)}

    def __setstate__(self, state: Mapping[str, Any]) -> None:
        check_format(state, self)
        with accepting_rounded_nodes():
            self._rebuild(state)
        vars(self).update(state["attributes"])

    def __reduce__(self) -> tuple[Any, ...]:
        return copyreg.__newobj__, (type(self),), self.__getstate__()  # type: ignore[attr-defined]

    def __copy__(self) -> Self:
        """The library's data cannot change, so copies share them."""
        copy = type(self).__new__(type(self))
        copy._axes, copy._field_shape, copy._settings = (
            self._axes,
            self._field_shape,
            self._settings,
        )
        copy._adopt(self._handle)
        vars(copy).update(vars(self))
        return copy

    def __deepcopy__(self, memo: dict[int, Any]) -> Self:
        copy = memo[id(self)] = self.__copy__()
        vars(copy).update(deepcopy(vars(self), memo))
        return copy


def oldest_format(axes: Sequence[Axis] = (), settings: Mapping[str, Any] | None = None) -> int:
    """The first format of pickle that holds these, so that as many releases as can may read it.

    A release that knows only format 1 would refuse `value_precision`, drop a time zone, and round
    the nodes of an axis that has to be counted from one of them. Format 3 holds any later setting
    or word, and a release that lacks one refuses it by name.
    """
    settings = settings or {}
    if any(_is_after_format_2(name, value) for name, value in settings.items()):
        return 3
    has_new_axis = any(axis.zone is not None or axis.has_moved_origin for axis in axes)
    return 2 if has_new_axis or "value_precision" in settings else 1


def _is_after_format_2(name: str, value: object) -> bool:
    if isinstance(value, Mapping):
        value = list(value.values())
    if isinstance(value, list | tuple):
        return any(_is_after_format_2(name, each) for each in value)
    if name not in DECLARED or value is None:
        return False
    later_words = DECLARED[name].words[_IN_FORMAT_2.get(name) :]
    return name not in _IN_FORMAT_2 or (isinstance(value, str) and value.lower() in later_words)


def check_format(state: Mapping[str, Any], owner: object) -> None:
    if (found := state.get("format")) not in range(1, PICKLE_FORMAT + 1):
        raise UnsupportedError(
            f"this {type(owner).__name__} was pickled in format {found}, and shapekeep "
            f"{_native.VERSION} reads up to {PICKLE_FORMAT}; a newer release may read it"
        )


def finished(
    result: NDArray[Any], shape: Shape, mask: Mask | None, out: Array | None = None
) -> Result:
    """A scalar for a single result, and a masked array if the query had a `mask`; or else `out`."""
    if out is not None:
        set_mask(out, shape, mask)
        return out
    if mask is not None and (result.ndim or mask):
        return with_mask(result, shape, mask)[()]
    if result.ndim:
        return result
    return float(result) if result.dtype.kind == "f" else result[()]
