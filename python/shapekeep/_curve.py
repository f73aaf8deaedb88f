"""Functions of one variable."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, Unpack, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native, _plot
from ._arrays import Array, Order, Shape
from ._axis import Axis, Coordinates
from ._digits import check_levels, has_inexact_integers, rounded_number
from ._errors import ArgumentError, Error
from ._interpolant import Interpolant, Result
from ._settings import Settings
from ._traps import methods_without_float_traps

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@methods_without_float_traps
class Curve(Interpolant):
    """A smooth function through the points `(x[i], f[i])`, which never leaves its bounds.

    `x` rises or falls, in numbers or times. Unless you set `bounds`, the sign of `f` is kept.
    `Settings` lists the keywords. A curve cannot change, and threads may share it.

    `curve(x, out=None)` gives a float for a number, and for an array one of the same shape.

    >>> from shapekeep import Curve
    >>> humidity = Curve([0, 6, 12, 18], [0.7, 1.0, 0.98, 0.4], bounds=(0, 1))
    >>> humidity(12)
    0.98
    >>> bool(humidity([7, 8, 9]).max() <= 1)
    True
    >>> humidity
    <Curve x: 4 nodes from 0 to 18, bounds=(0, 1), method='cubic'>
    """

    __slots__ = ()

    def __init__(self, x: Coordinates, f: ArrayLike, **settings: Unpack[Settings]) -> None:
        self._build([Axis(x, "x")], f, settings)

    def _rebuild(self, content: Mapping[str, Any]) -> None:
        Curve.__init__(self, content["axes"][0], content["values"], **content["settings"])

    def _misshapen(self, shape: Shape) -> Error:
        hint = "; for many columns, use Table([x], f)" if len(shape) > 1 else ""
        return ArgumentError(f"{super()._misshapen(shape)}{hint}")

    def _supplied(self) -> dict[str, Array]:
        given = {name: self._settings.get(name, "") for name in ("slopes", "second_derivatives")}
        supplied = {name: part for name, part in given.items() if not isinstance(part, str)}
        if supplied and "slopes" not in supplied:
            raise ArgumentError("second_derivatives needs your own slopes too, as an array")
        return supplied

    def _new(self, scheme: _native.Scheme, data: Sequence[Array], order: Order) -> _native.Handle:
        return _native.Handle.curve(scheme, self._axes[0].nodes, data)

    if TYPE_CHECKING:

        @overload
        def __call__(self, x: float, /) -> float: ...
        @overload
        def __call__(
            self, x: NDArray[Any] | Sequence[Any], /, *, out: Array | None = None
        ) -> Array: ...
        @overload
        def __call__(self, x: Coordinates, /, *, out: Array | None = None) -> Result: ...
        def __call__(self, x: Any, /, *, out: Array | None = None) -> Result: ...

    def derivative(self, x: Coordinates, order: int = 1, *, out: Array | None = None) -> Result:
        """The derivative of order 0, 1 or 2. On a node, the side of larger `x` answers.

        >>> from shapekeep import Curve
        >>> square = Curve([1, 2, 3, 4], [1, 4, 9, 16])
        >>> square.derivative([1.5, 3]).round(9), round(square.derivative(2.5, order=2), 9)
        (array([3., 6.]), 2.0)
        """
        return self._derivative(order, [x], out)

    def coefficients(self, x: Coordinates, terms: int | None = None) -> Array:
        """The coefficients of the piece at each `x`, in powers of the distance from it.

        They are in a last dimension, the lowest power first. At the nodes, they are the curve's
        piecewise form. There are as many `terms` as the method has, unless you ask for another
        number. The pieces must be such as `outside="extend"` takes.

        >>> from shapekeep import Curve
        >>> Curve([1, 2, 3, 4], [1, 4, 9, 16]).coefficients([1, 3], terms=3).round(9)
        array([[1., 2., 1.],
               [9., 6., 1.]])
        """
        return self._coefficients(0, terms, [x])

    def integrate(self, a: Coordinates | None = None, b: Coordinates | None = None) -> Result:
        """The integral from `a` to `b`, which broadcast, and are the ends unless given.

        >>> from shapekeep import Curve
        >>> Curve([0, 1, 2, 3], [0, 3, 12, 27]).integrate(0, [1, 2, 3]).round(9)
        array([ 1.,  8., 27.])
        """
        return self._integrate([a], [b])

    def running_integral(self, a: Coordinates, x: Coordinates) -> Result:
        """The integral from `a` to each of `x`. A point that has no value gets NaN, as in a call.

        >>> from shapekeep import Curve
        >>> Curve([0, 1, 2, 3], [0, 3, 12, 27], outside="nan").running_integral(1, [2, 9]).round(9)
        array([ 7., nan])
        """
        return self._running_integral([a], [x])

    def solve(self, level: float = 0.0) -> NDArray[Any]:
        """Every `x` on the grid where the curve meets `level`, ascending.

        A touch is given once, and a flat stretch as its two ends.

        >>> from shapekeep import Curve
        >>> Curve([0, 1, 2, 4], [0, 0.7, 1, 1], shape="monotone").solve(1)
        array([2., 4.])
        """
        wanted = rounded_number(level, "level")
        if has_inexact_integers(wanted):
            check_levels(wanted, self.values, self._axes[0].nodes.size, "level")
        try:
            return self._axes[0].restored(self._handle.solve(float(wanted.x)))
        except _native.Failure as failure:
            raise self._error(failure) from None

    @property
    def bounds(self) -> tuple[float, float]:
        """The constant bounds in force; infinite where there is none, or it is a polynomial."""
        return self._handle.bounds(0)

    def parameter(self, name: str) -> NDArray[np.float64]:
        """What construction chose: "slopes", or a published method's parameter such as "w".

        >>> from shapekeep import Curve
        >>> Curve([1, 2, 3, 4], [1, 4, 9, 16]).parameter("slopes").round(9)
        array([2., 4., 6., 8.])
        """
        return self._parameter(0, name)

    def plot(self, ax: "Axes | None" = None, **style: Any) -> "Axes":
        """Draws the curve, its nodes and its bounds. `style` goes to Matplotlib's `plot`."""
        return _plot.draw(self, {}, 0, ax, style)
