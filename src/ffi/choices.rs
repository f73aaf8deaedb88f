//! The enumerations. They cross the ABI as integers, because C can pass any value.
//!
//! This file is generated from src/settings by `python3 -m bindings`. Do not edit.

#![allow(dead_code, reason = "only C callers name the constants")]

use crate::Result;
use crate::settings::numbers::read;

/// The family of pieces that joins the nodes.
///
/// Every method keeps the bounds unless it is used as published. docs/methods.md compares them and
/// lists their parameters.
#[repr(transparent)]
pub struct shk_method(i32);

impl shk_method {
    /// Cubic Hermite pieces: as accurate as a cubic spline, with continuous first derivatives. The
    /// default.
    pub const CUBIC: shk_method = shk_method(0);
    /// Cubic over cubic, with tension (Abbas, Majid, Awang and Ali).
    pub const RATIONAL_CUBIC: shk_method = shk_method(1);
    /// Cubic over quadratic; surfaces blend their four edge curves (Karim, Saaban and Skala).
    pub const BLENDED: shk_method = shk_method(2);
    /// Cubic trigonometric pieces, for curves only (Abbas, Majid and Ali).
    pub const TRIGONOMETRIC: shk_method = shk_method(3);
    /// Said-Ball curves of odd degree; surfaces are PDE patches and only C0 (Kherd, Saaban and Man).
    pub const SAID_BALL: shk_method = shk_method(4);
    /// Straight lines between the nodes, along every axis. It holds only the values, and has no slope
    /// rule.
    pub const LINEAR: shk_method = shk_method(5);
    /// Quintic Hermite pieces, for up to four axes: continuous second derivatives, and sixth order on
    /// smooth data.
    pub const QUINTIC: shk_method = shk_method(6);

    pub(super) fn checked(self) -> Result<crate::Method> {
        read("method", self.0.into())
    }
}

/// How an array with several indices is stored. Below, `i` runs along x and `j` along y, over `nx`
/// by `ny` nodes.
#[repr(transparent)]
pub struct shk_layout(i32);

impl shk_layout {
    /// The last index is the fastest: `f[i * ny + j]`, as in C's `double f[nx][ny]`.
    pub const ROW_MAJOR: shk_layout = shk_layout(0);
    /// The first index is the fastest: `f[i + j * nx]`, as in Fortran and MATLAB.
    pub const COLUMN_MAJOR: shk_layout = shk_layout(1);

    pub(super) fn checked(self) -> Result<crate::Layout> {
        read("layout", self.0.into())
    }
}

/// Which of the two bounds, or which end of an axis, is meant.
#[repr(transparent)]
pub struct shk_side(i32);

impl shk_side {
    /// The bound that the function stays above; the end with the smaller coordinate.
    pub const LOWER: shk_side = shk_side(0);
    /// The bound that the function stays below; the end with the larger coordinate.
    pub const UPPER: shk_side = shk_side(1);

    pub(super) fn checked(self) -> Result<crate::Side> {
        read("side", self.0.into())
    }
}

/// What the function must do besides staying in bounds. Shapes need constant bounds, and the
/// published methods have none.
#[repr(transparent)]
pub struct shk_shape(i32);

impl shk_shape {
    /// Nothing more: a smooth peak may rise between nodes. The default.
    pub const FREE: shk_shape = shk_shape(0);
    /// Every cell stays between its own corner values.
    pub const NO_OVERSHOOT: shk_shape = shk_shape(1);
    /// A curve follows the direction of each interval, and accepts any data. A surface or table is
    /// monotone along every axis, and its data must not turn; `shk_scheme_set_axis_monotone` accepts
    /// data that do.
    pub const MONOTONE: shk_shape = shk_shape(2);
    /// Monotone along x, the first axis, alone. For a curve, the same as `SHK_SHAPE_MONOTONE`.
    pub const MONOTONE_X: shk_shape = shk_shape(3);
    /// Monotone along y, the second axis, alone.
    pub const MONOTONE_Y: shk_shape = shk_shape(4);
    /// A curve is convex, concave or monotone on an interval if the data are so over it and its
    /// neighbours, and accepts any data. It has a corner only where straight runs meet. For
    /// `SHK_METHOD_CUBIC` on one axis, with linear scales.
    pub const CONVEX: shk_shape = shk_shape(5);

    pub(super) fn checked(self) -> Result<crate::Shape> {
        read("shape", self.0.into())
    }
}

/// How slopes are estimated from the values. Bounds and shape may then reduce them.
#[repr(transparent)]
pub struct shk_slopes(i32);

impl shk_slopes {
    /// The method's own rule. The default.
    pub const DEFAULT: shk_slopes = shk_slopes(0);
    /// A mean over up to seven nodes that favours the smoothest: as accurate as a spline, and local.
    pub const ADAPTIVE: shk_slopes = shk_slopes(1);
    /// The mean of the two secants.
    pub const MEAN: shk_slopes = shk_slopes(2);
    /// The slope of the parabola through three nodes.
    pub const PARABOLA: shk_slopes = shk_slopes(3);
    /// As `SHK_SLOPES_PARABOLA`, but zero beside a flat interval, and at an end where it would oppose
    /// the secant.
    pub const PARABOLA_GUARDED: shk_slopes = shk_slopes(4);
    /// The slopes of the C2 not-a-knot spline, as in SciPy's `CubicSpline`.
    pub const SPLINE: shk_slopes = shk_slopes(5);
    /// The slopes of MATLAB's and SciPy's `pchip`.
    pub const PCHIP: shk_slopes = shk_slopes(6);
    /// The slopes of the C2 spline with no curvature at its ends, as in GSL's `cspline`.
    pub const NATURAL: shk_slopes = shk_slopes(7);
    /// Akima's slopes, as in SciPy's `Akima1DInterpolator`.
    pub const AKIMA: shk_slopes = shk_slopes(8);
    /// The modified Akima slopes of MATLAB's and SciPy's `makima`.
    pub const MAKIMA: shk_slopes = shk_slopes(9);
    /// Steffen's monotone slopes, as in GSL's `steffen`.
    pub const STEFFEN: shk_slopes = shk_slopes(10);

    pub(super) fn checked(self) -> Result<crate::Slopes> {
        read("slopes", self.0.into())
    }
}

/// What a query outside the grid gives.
///
/// A point beyond an end by at most 4 ulps of the larger end's magnitude, and a thousandth of the
/// end interval, is on that end. A NaN query gives NaN and is never an error.
#[repr(transparent)]
pub struct shk_outside(i32);

impl shk_outside {
    /// NaN at those points and, once the rest are evaluated, an error. The default.
    pub const ERROR: shk_outside = shk_outside(0);
    /// NaN, and no error.
    pub const NAN: shk_outside = shk_outside(1);
    /// The value at the nearest edge, kept within polynomial bounds at the query.
    pub const HOLD: shk_outside = shk_outside(2);
    /// The tangent line or plane at the nearest edge, stopping at the bounds. It is straight in the
    /// scales that were set, so with log scales it continues a power law.
    pub const LINEAR: shk_outside = shk_outside(3);
    /// The value given to `shk_scheme_set_fill`, with derivatives of 0.
    pub const FILL: shk_outside = shk_outside(4);
    /// The end piece's polynomial, clipped to any bounds that were set, but not to the data's sign. It
    /// needs `SHK_METHOD_LINEAR`, `SHK_METHOD_CUBIC` or `SHK_METHOD_QUINTIC`, with no log scale,
    /// polynomial bound or convex shape.
    pub const EXTEND: shk_outside = shk_outside(5);

    pub(super) fn checked(self) -> Result<crate::Outside> {
        read("outside", self.0.into())
    }
}

/// The variable that is interpolated in, for an axis or for the values. Queries and results keep
/// their own units.
#[repr(transparent)]
pub struct shk_scale(i32);

impl shk_scale {
    /// The number itself. The default.
    pub const LINEAR: shk_scale = shk_scale(0);
    /// Its logarithm. Coordinates must be positive; values may also be 0.
    pub const LOG: shk_scale = shk_scale(1);

    pub(super) fn checked(self) -> Result<crate::Scale> {
        read("scale", self.0.into())
    }
}

/// What a coordinate that an axis gives twice means.
#[repr(transparent)]
pub struct shk_repeats(i32);

impl shk_repeats {
    /// A mistake, to be reported. The default.
    pub const ERROR: shk_repeats = shk_repeats(0);
    /// A jump, or with equal values a corner. Each side is built from its own nodes, and on the
    /// coordinate itself the side with the larger coordinates answers. On two axes or more, the sides
    /// meet where their data are the same.
    pub const JUMP: shk_repeats = shk_repeats(1);

    pub(super) fn checked(self) -> Result<crate::Repeats> {
        read("repeats", self.0.into())
    }
}

/// What NaN among the values means.
#[repr(transparent)]
pub struct shk_missing(i32);

impl shk_missing {
    /// A mistake, to be reported. The default.
    pub const ERROR: shk_missing = shk_missing(0);
    /// A missing node. Cells that touch it give NaN; valid nodes, and the edges of whole cells, keep
    /// their values. The published methods refuse this.
    pub const HOLES: shk_missing = shk_missing(1);

    pub(super) fn checked(self) -> Result<crate::Missing> {
        read("missing", self.0.into())
    }
}

/// The narrowest floating-point format that some numbers passed through before they became doubles.
#[repr(transparent)]
pub struct shk_precision(i32);

impl shk_precision {
    /// They were always doubles. The default.
    pub const DOUBLE: shk_precision = shk_precision(0);
    /// IEEE binary32, which is C's `float`.
    pub const SINGLE: shk_precision = shk_precision(1);
    /// IEEE binary16.
    pub const HALF: shk_precision = shk_precision(2);

    pub(super) fn checked(self) -> Result<crate::Precision> {
        read("precision", self.0.into())
    }
}

/// Which of the two nodes around a query stands for it. Beyond an end, every choice gives that end.
#[repr(transparent)]
pub struct shk_pick(i32);

impl shk_pick {
    /// The nearer node, or of two that are equally near the smaller, as in SciPy.
    pub const NEAREST: shk_pick = shk_pick(0);
    /// The larger node from their midpoint on, as that is rounded to a double. This is MATLAB's nearest.
    pub const HALF_UP: shk_pick = shk_pick(1);
    /// The largest node that is not above the query.
    pub const PREVIOUS: shk_pick = shk_pick(2);
    /// The smallest node that is not below the query.
    pub const NEXT: shk_pick = shk_pick(3);

    pub(super) fn checked(self) -> Result<crate::Pick> {
        read("pick", self.0.into())
    }
}

/// The vector instructions to evaluate with. Results differ between them in the last bits at most.
#[repr(transparent)]
pub struct shk_instructions(i32);

impl shk_instructions {
    /// The fastest that this processor has. The default.
    pub const BEST: shk_instructions = shk_instructions(0);
    /// Only those that every processor of the architecture has, for the same bits on all of them.
    pub const PORTABLE: shk_instructions = shk_instructions(1);
    /// AVX2 with fused multiply-add.
    pub const AVX2: shk_instructions = shk_instructions(2);
    /// AVX-512, as of Ice Lake and Zen 4.
    pub const AVX512: shk_instructions = shk_instructions(3);

    pub(super) fn checked(self) -> Result<crate::Instructions> {
        read("instructions", self.0.into())
    }
}
