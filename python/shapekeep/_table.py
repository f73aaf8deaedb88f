"""Functions of up to six variables, with any number of fields."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, Self, Unpack

import numpy as np
from numpy.typing import ArrayLike

from . import _native, _plot
from ._arrays import Array, Order, Shape, common_shape, index, spread
from ._axis import Axis, Coordinates
from ._digits import check_levels, has_inexact_integers, rounded
from ._errors import ArgumentError, UnsupportedError
from ._interpolant import Interpolant, Result, finished
from ._masks import joint_mask
from ._settings import Settings
from ._traps import methods_without_float_traps
from ._zones import UTC, check_zones

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Field = int | tuple[int, ...]


def _strictest(axes: Sequence[Axis]) -> Axis:
    """Of the same axis in tables to be joined, one that refuses every date that any refuses.

    An axis in UTC refuses none, so it gives way to one in another zone or in none.
    """
    chosen = next((k for k, axis in enumerate(axes) if axis.zone != UTC), 0)
    for k, axis in enumerate(axes):
        check_zones({axis.zone}, f"tables[{k}]", axes[chosen].zone, f"tables[{chosen}]")
    return axes[chosen]


@methods_without_float_traps
class Table(Interpolant):
    """A smooth function on a grid of 1 to 6 axes, which never leaves its bounds.

    `values[i, j, ...]` is at `(axes[0][i], axes[1][j], ...)`. Any further dimensions hold fields:
    quantities that are interpolated each on its own, while a point is located once for all.
    Unless you set `bounds`, each field keeps its sign. `Settings` lists the keywords. A table
    cannot change, and threads may share it.

    `table(*x, out=None)` takes a coordinate for each axis and broadcasts them; or, with two or
    more axes, one array of points whose last length is the number of axes. So do the methods. A
    result has the shape of the points, then of the fields.

    >>> import numpy as np
    >>> from shapekeep import Table
    >>> axes = [0, 1, 2], [0, 10], [1, 2, 4]
    >>> x, y, z = np.meshgrid(*axes, indexing="ij")
    >>> table = Table(axes, np.stack([x + y + z, x * z], axis=-1))
    >>> table(0.5, 5, 3).round(9)
    array([8.5, 1.5])
    >>> table(np.ones((100, 3))).shape
    (100, 2)
    """

    __slots__ = ("_parts",)
    _VALUES = "values"
    _TAKES_WHOLE_POINTS = True
    _INVERTS = True

    # The tables that this one joins, if any.
    _parts: tuple["Table", ...]

    def __init__(
        self, axes: Iterable[Coordinates], values: ArrayLike, **settings: Unpack[Settings]
    ) -> None:
        given: list[Any] = list(axes)
        if given and all(np.isscalar(axis) for axis in given):
            raise ArgumentError("axes must be a list of vectors; for one axis, pass [x]")
        if not 1 <= len(given) <= _native.MAX_RANK:
            raise UnsupportedError(f"a table has 1 to {_native.MAX_RANK} axes, not {len(given)}")
        self._build([Axis(axis, f"axes[{k}]") for k, axis in enumerate(given)], values, settings)
        self._parts = ()

    @classmethod
    def join(cls, tables: Iterable["Table"]) -> Self:
        """The fields of several tables in a row, so that each can have its own bounds and shape.

        They must have the same axes, scales, periods, jumps and outside modes. Their data are
        shared, not copied.

        >>> from shapekeep import Table
        >>> fraction = Table([[0, 1, 2]], [0, 1, 1], bounds=(0, 1))
        >>> energy = Table([[0, 1, 2]], [-5, 0, 20], shape="monotone")
        >>> Table.join([fraction, energy])(2)
        array([ 1., 20.])
        """
        joined = cls.__new__(cls)
        joined._join(tuple(tables))
        return joined

    def _join(self, parts: tuple["Table", ...]) -> None:
        if not parts:
            raise ArgumentError("tables is empty, but a join needs at least one")
        for k, part in enumerate(parts):
            if not isinstance(part, Table):
                raise TypeError(f"tables[{k}] must be a Table, not {type(part).__name__}")
            # The library sees only distances, and so not what they are counted from.
            for ours, theirs in zip(parts[0]._axes, part._axes, strict=False):
                if not ours.has_units_of(theirs):
                    raise ArgumentError(f"tables[{k}] and tables[0] differ in {ours.name}")
        first = parts[0]
        self._parts = parts
        self._axes = [_strictest(each) for each in zip(*(p._axes for p in parts), strict=False)]
        self._field_shape = (sum(part.fields for part in parts),)
        self._settings = {
            name: value
            for name, value in first._settings.items()
            if all(np.array_equal(part._settings.get(name, ()), value) for part in parts)
        }
        try:
            self._adopt(_native.Handle.join([part._handle for part in parts]))
        except _native.Failure as failure:
            raise self._error(failure) from None

    def _content(self) -> dict[str, Any]:
        return {"parts": self._parts} if self._parts else super()._content()

    def _rebuild(self, content: Mapping[str, Any]) -> None:
        if "parts" in content:
            self._join(content["parts"])
        else:
            Table.__init__(self, content["axes"], content["values"], **content["settings"])

    def __copy__(self) -> Self:
        copy = super().__copy__()
        copy._parts = self._parts
        return copy

    def _fields_of(self, shape: Shape) -> Shape:
        if shape[: self.rank] != self._lengths():
            raise self._misshapen(shape)
        if 0 in shape[self.rank :]:
            raise ArgumentError(f"values has the shape {shape}, and so no fields")
        return shape[self.rank :]

    def _supplied(self) -> dict[str, Array]:
        for name in ("slopes", "second_derivatives"):
            if not isinstance(self._settings.get(name, ""), str):
                raise UnsupportedError(f"a Table cannot take your own {name}; a Curve can")
        return {}

    def _new(self, scheme: _native.Scheme, data: Sequence[Array], order: Order) -> _native.Handle:
        axes = [axis.nodes for axis in self._axes]
        return _native.Handle.table(scheme, axes, self.fields, data[0], order)

    def _query_name(self, axis: int) -> str:
        return f"x[{axis}]"

    def _field(self, field: Field) -> int:
        """A field's place in the row of all, from that or from its indices."""
        if not isinstance(field, tuple):
            return index(field, self.fields, "field")
        if len(field) != len(self._field_shape):
            raise ArgumentError(f"field={field} does not index fields of shape {self._field_shape}")
        place = 0
        for each, length in zip(field, self._field_shape, strict=True):
            place = place * length + index(each, length, "field")
        return place

    def _describe(self) -> list[str]:
        parts = super()._describe()
        if self._field_shape:
            parts.insert(self.rank, f"fields: {' x '.join(map(str, self._field_shape))}")
        return parts

    if TYPE_CHECKING:

        def __call__(self, *x: Coordinates, out: Array | None = None) -> Result: ...

    def grid(self, *axes: Coordinates, out: Array | None = None) -> Array:
        """The values at every combination of the coordinates: the fastest way to resample.

        A number in place of a vector takes a slice, and adds no dimension.

        >>> import numpy as np
        >>> from shapekeep import Table
        >>> cube = Table([[0, 1]] * 3, np.ones((2, 2, 2)))
        >>> cube.grid(np.linspace(0, 1, 50), 0.5, [0, 0.5, 1]).shape
        (50, 3)
        """
        return self._grid(axes, out)

    def derivative(self, *x: Coordinates, order: Sequence[int], out: Array | None = None) -> Result:
        """The derivative whose `order` along each axis is 0, 1 or 2."""
        return self._derivative(order, x, out)

    def coefficients(self, *x: Coordinates, axis: int, terms: int | None = None) -> Array:
        """As a `Curve`'s, along one axis, in a dimension after those of the points and fields.

        >>> from shapekeep import Table
        >>> Table([[0, 1], [0, 1]], [[0, 2], [1, 7]]).coefficients(1, 0.5, axis=1, terms=2)
        array([4., 6.])
        """
        return self._coefficients(index(axis, self.rank, "axis"), terms, x)

    def gradient(self, *x: Coordinates, out: Array | None = None) -> Array:
        """The slope along each axis, in a last dimension after those of the points and fields."""
        return self._gradient(x, out)

    def value_and_gradient(self, *x: Coordinates) -> tuple[Result, Array]:
        """Both in one pass.

        >>> from shapekeep import Table
        >>> value, gradient = Table([[0, 1], [0, 1]], [[0, 2], [1, 3]]).value_and_gradient(0.5, 0.5)
        >>> round(value, 9), gradient.round(9)
        (1.5, array([1., 2.]))
        """
        return self._value_and_gradient(x)

    def integrate(
        self,
        start: Sequence[Coordinates | None] | None = None,
        stop: Sequence[Coordinates | None] | None = None,
    ) -> Result:
        """Each field's integral over the box between two corners.

        A corner has a coordinate for each axis. They broadcast, and are the ends unless given.

        >>> import numpy as np
        >>> from shapekeep import Table
        >>> Table([[0, 2]] * 3, np.ones((2, 2, 2))).integrate(stop=[1, None, None])
        4.0
        """
        corners = [[None] * self.rank if corner is None else corner for corner in (start, stop)]
        for name, corner in zip(("start", "stop"), corners, strict=True):
            if not hasattr(corner, "__len__") or len(corner) != self.rank:
                raise ArgumentError(f"{name} must be a list of {self.rank}, a limit for each axis")
        return self._integrate(*corners)

    def running_integral(self, start: Sequence[Coordinates], *x: Coordinates) -> Result:
        """Each field's integral over the box from the corner `start` to each point.

        >>> from shapekeep import Table
        >>> Table([[0, 4], [0, 4]], [[1, 1], [1, 1]]).running_integral([0, 1], [1, 2], 4)
        array([3., 6.])
        """
        if not hasattr(start, "__len__") or len(start) != self.rank:
            raise ArgumentError(f"start must be a list of {self.rank}, a limit for each axis")
        return self._running_integral(start, x)

    def invert(
        self, *x: Coordinates, axis: int, field: Field = 0, out: Array | None = None
    ) -> Result:
        """The coordinate along `axis` where a field has a wanted value; the least, if many have.

        The wanted value takes that axis's place in `x`. The field must have been built monotone
        along the axis, and run one way throughout. A value out of reach counts as a query beyond
        that end.

        >>> from shapekeep import Table
        >>> density, temperature = [1, 2], [100, 200, 300]
        >>> energy = [[1, 2, 3], [2, 4, 6]]
        >>> table = Table([density, temperature], energy, axis_monotone={1: True})
        >>> round(table.invert(2, 5, axis=1), 9)  # Where the density is 2 and the energy 5.
        250.0
        """
        axis = index(axis, self.rank, "axis")
        along = self._axes[axis]
        if out is not None and along.is_time:
            raise UnsupportedError(f"out cannot take the times of {along.name}")
        columns = self._columns(x)
        wanted = rounded(columns[axis], f"x[{axis}]")
        if has_inexact_integers(wanted):
            values = self.values.reshape(-1, self.fields)[:, self._field(field)]
            check_levels(wanted, values, along.nodes.size, f"x[{axis}]")
        parts = [
            wanted.x if k == axis else self._axes[k].coordinates(column, f"x[{k}]")
            for k, column in enumerate(columns)
        ]
        shape, fill = common_shape(parts), partial(self._handle.invert, self._field(field), axis)
        result = self._run(fill, [spread(part, shape) for part in parts], shape, (), out)
        if out is None:
            return finished(along.restored(result), shape, joint_mask(columns))
        if along.is_shifted:
            np.asarray(out)[...] = along.restored(np.asarray(out))
        return finished(out, shape, joint_mask(columns), out)

    @property
    def method(self) -> str:
        """The name of the method; "mixed" if joined tables differ in it."""
        methods = {part.method for part in getattr(self, "_parts", ())} or {super().method}
        return methods.pop() if len(methods) == 1 else "mixed"

    @property
    def bounds(self) -> tuple[Result, Result]:
        """The lower and the upper constant bounds in force, each in the shape of the fields."""
        pairs = np.array([self._handle.bounds(field) for field in range(self.fields)])
        lower, upper = (finished(side.reshape(self._field_shape), (), None) for side in pairs.T)
        return lower, upper

    def parameter(self, name: str, field: Field = 0) -> Array:
        """What construction chose for a field, as for a `Curve` or a `Surface`."""
        return self._parameter(self._field(field), name)

    def plot(
        self,
        ax: "Axes | None" = None,
        *,
        at: Mapping[int, Coordinates] | None = None,
        field: Field = 0,
        **style: Any,
    ) -> "Axes":
        """Draws a slice of one field with Matplotlib, as a `Curve` or a `Surface` is drawn.

        `at={2: 0.5}` fixes axis 2 at 0.5. Beyond two free axes, the rest are at their middle node.
        """
        fixed = {index(axis, self.rank, "at: axis"): place for axis, place in (at or {}).items()}
        return _plot.draw(self, fixed, self._field(field), ax, style)
