"""The library's settings.

This file is generated from src/settings by `python3 -m bindings`. Do not edit.
"""

import datetime
from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple, TypeAlias, TypedDict, TypeVar, get_args

import numpy as np
from numpy.typing import ArrayLike

Method = Literal[
    "cubic", "rational_cubic", "blended", "trigonometric", "said_ball", "linear", "quintic"
]
Shape = Literal["free", "no_overshoot", "monotone", "monotone_x", "monotone_y", "convex"]
Slopes = Literal[
    "default",
    "adaptive",
    "mean",
    "parabola",
    "parabola_guarded",
    "spline",
    "pchip",
    "natural",
    "akima",
    "makima",
    "steffen",
]
Outside = Literal["error", "nan", "hold", "linear", "fill", "extend"]
Scale = Literal["linear", "log"]
Repeats = Literal["error", "jump"]
Missing = Literal["error", "holes"]
Precision = Literal["double", "single", "half"]
Pick = Literal["nearest", "half_up", "previous", "next"]
Instructions = Literal["best", "portable", "avx2", "avx512"]

_T = TypeVar("_T")
PerAxis: TypeAlias = _T | Sequence[_T | None] | Mapping[int, _T]
PerEnd: TypeAlias = _T | tuple[_T | None, _T | None]
Distance: TypeAlias = float | np.timedelta64 | datetime.timedelta


class Keywords(TypedDict, total=False):
    method: Method
    shape: Shape
    slopes: Slopes | ArrayLike
    outside: Outside
    missing: Missing
    axis_monotone: PerAxis[bool]
    axis_scale: PerAxis[Scale]
    axis_period: PerAxis[Distance]
    axis_outside: PerAxis[PerEnd[Outside]]
    axis_tolerance: PerAxis[Distance]
    axis_precision: PerAxis[Precision]
    axis_end_slope: PerAxis[PerEnd[float]]
    value_scale: Scale
    value_precision: Precision
    repeats: Repeats
    fill: float
    threads: int
    instructions: Instructions
    as_published: bool


class Setting(NamedTuple):
    """bindings/declarations.py explains these. The words are in the order of their constants."""

    scope: str
    takes: str
    words: tuple[str, ...] = ()


DECLARED = {
    "method": Setting("scheme", "word", get_args(Method)),
    "shape": Setting("scheme", "word", get_args(Shape)),
    "slopes": Setting("scheme", "word", get_args(Slopes)),
    "outside": Setting("scheme", "word", get_args(Outside)),
    "missing": Setting("scheme", "word", get_args(Missing)),
    "axis_monotone": Setting("axis", "flag"),
    "axis_scale": Setting("axis", "word", get_args(Scale)),
    "axis_period": Setting("axis", "distance"),
    "axis_outside": Setting("both_ends", "word", get_args(Outside)),
    "axis_tolerance": Setting("axis", "distance"),
    "axis_precision": Setting("axis", "word", get_args(Precision)),
    "axis_end_slope": Setting("one_end", "number"),
    "value_scale": Setting("scheme", "word", get_args(Scale)),
    "value_precision": Setting("scheme", "word", get_args(Precision)),
    "repeats": Setting("scheme", "word", get_args(Repeats)),
    "fill": Setting("scheme", "number"),
    "threads": Setting("scheme", "count"),
    "instructions": Setting("scheme", "word", get_args(Instructions)),
    "as_published": Setting("scheme", "flag"),
}

HELP = """\
    `method`
        The family of pieces that joins the nodes.
        - "cubic": Cubic Hermite pieces: as accurate as a cubic spline, with continuous first
          derivatives. The default.
        - "rational_cubic": Cubic over cubic, with tension (Abbas, Majid, Awang and Ali).
        - "blended": Cubic over quadratic; surfaces blend their four edge curves (Karim, Saaban and
          Skala).
        - "trigonometric": Cubic trigonometric pieces, for curves only (Abbas, Majid and Ali).
        - "said_ball": Said-Ball curves of odd degree; surfaces are PDE patches and only C0 (Kherd,
          Saaban and Man).
        - "linear": Straight lines between the nodes, along every axis. It holds only the values,
          and has no slope rule.
        - "quintic": Quintic Hermite pieces, for up to four axes: continuous second derivatives, and
          sixth order on smooth data.
    `shape`
        Chooses what is kept besides the bounds.
        - "free": Nothing more: a smooth peak may rise between nodes. The default.
        - "no_overshoot": Every cell stays between its own corner values.
        - "monotone": A curve follows the direction of each interval, and accepts any data. A
          surface or table is monotone along every axis, and its data must not turn; `axis_monotone`
          accepts data that do.
        - "monotone_x": Monotone along x, the first axis, alone. For a curve, the same as
          "monotone".
        - "monotone_y": Monotone along y, the second axis, alone.
        - "convex": A curve is convex, concave or monotone on an interval if the data are so over it
          and its neighbours, and accepts any data. It has a corner only where straight runs meet.
          For "cubic" on one axis, with linear scales.
    `slopes`
        Chooses how slopes are estimated where they are not supplied.
        - "default": The method's own rule. The default.
        - "adaptive": A mean over up to seven nodes that favours the smoothest: as accurate as a
          spline, and local.
        - "mean": The mean of the two secants.
        - "parabola": The slope of the parabola through three nodes.
        - "parabola_guarded": As "parabola", but zero beside a flat interval, and at an end where it
          would oppose the secant.
        - "spline": The slopes of the C2 not-a-knot spline, as in SciPy's `CubicSpline`.
        - "pchip": The slopes of MATLAB's and SciPy's `pchip`.
        - "natural": The slopes of the C2 spline with no curvature at its ends, as in GSL's
          `cspline`.
        - "akima": Akima's slopes, as in SciPy's `Akima1DInterpolator`.
        - "makima": The modified Akima slopes of MATLAB's and SciPy's `makima`.
        - "steffen": Steffen's monotone slopes, as in GSL's `steffen`.
    `outside`
        Chooses what a query outside the grid gives, on every axis that has no modes of its own.
        - "error": NaN at those points and, once the rest are evaluated, an error. The default.
        - "nan": NaN, and no error.
        - "hold": The value at the nearest edge, kept within polynomial bounds at the query.
        - "linear": The tangent line or plane at the nearest edge, stopping at the bounds. It is
          straight in the scales that were set, so with log scales it continues a power law.
        - "fill": The value given to `fill`, with derivatives of 0.
        - "extend": The end piece's polynomial, clipped to any bounds that were set, but not to the
          data's sign. It needs "linear", "cubic" or "quintic", with no log scale, polynomial bound
          or convex shape.
    `missing`
        Chooses what NaN among the values means.
        - "error": A mistake, to be reported. The default.
        - "holes": A missing node. Cells that touch it give NaN; valid nodes, and the edges of whole
          cells, keep their values. The published methods refuse this.
    `axis_monotone`
        Makes the function follow its data along an axis, cell by cell. A cell whose data all rise
        along the axis rises everywhere, and likewise if they fall or tie. Other cells are free, so
        any data are accepted.
    `axis_scale`
        Chooses whether to interpolate in an axis's coordinate or in its logarithm.
        - "linear": The number itself. The default.
        - "log": Its logarithm. Coordinates must be positive; values may also be 0.
    `axis_period`
        Makes an axis periodic; 0 means that it is not. Queries wrap, and the seam is as smooth as
        any node.
    `axis_outside`
        Chooses what a query gives below an axis's smallest coordinate, and above its largest.
        - "error", "nan", "hold", "linear", "fill", "extend"
    `axis_tolerance`
        Makes a query within this distance of an end of an axis count as on that end.
    `axis_precision`
        Says what precision an axis's coordinates, or its queries, had before they were widened to
        doubles. A query that misses an end by no more than that precision's rounding counts as on
        it, and the ends of a period may miss too.
        - "double": They were always doubles. The default.
        - "single": IEEE binary32, which is C's `float`.
        - "half": IEEE binary16.
    `axis_end_slope`
        Sets the derivative along an axis at one of its ends; 0 makes that end a mirror, and NaN
        takes the setting back. It is changed only as far as bounds, shape and a log scale of the
        values require.
    `value_scale`
        Chooses whether to interpolate the values or their logarithms.
        - "linear", "log"
    `value_precision`
        Says what precision the values, or their bounds, had before they were widened to doubles. A
        value that crosses a bound by no more than that precision's rounding, as a single-precision
        0.1 crosses 0.1, is moved onto the bound.
        - "double", "single", "half"
    `repeats`
        Chooses what a coordinate given twice means.
        - "error": A mistake, to be reported. The default.
        - "jump": A jump, or with equal values a corner. Each side is built from its own nodes, and
          on the coordinate itself the side with the larger coordinates answers. On two axes or
          more, the sides meet where their data are the same.
    `fill`
        Sets what "fill" gives (default 0). It is the caller's own marker, so bounds do not apply to
        it.
    `threads`
        Lets large builds, batches and grids use up to this many threads (default 1; 0 for all
        cores).
    `instructions`
        Chooses the vector instructions, where the fastest are not wanted. It fails if this
        processor lacks them.
        - "best": The fastest that this processor has. The default.
        - "portable": Only those that every processor of the architecture has, for the same bits on
          all of them.
        - "avx2": AVX2 with fused multiply-add.
        - "avx512": AVX-512, as of Ice Lake and Zen 4.
    `as_published`
        Uses a paper's own formulas, unrepaired and unclamped, to reproduce or compare with it. The
        result may then leave its bounds, tear, or depend on the order of the axes. It is off by
        default, and our own methods ignore it.
"""
