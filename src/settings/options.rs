//! The choices a [`Scheme`](crate::Scheme) offers. The first of each is the default. Variants are only
//! appended, because the C constants and binary stored forms go by their order.
//!
//! The other languages' constants, words and help are generated from this file, as `setters.rs` explains.

/// The family of pieces that joins the nodes.
///
/// Every method keeps the bounds unless it is used as published. docs/methods.md compares them and lists their
/// parameters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Method {
    /// Cubic Hermite pieces: as accurate as a cubic spline, with continuous first derivatives. The default.
    #[default]
    Cubic,
    /// Cubic over cubic, with tension (Abbas, Majid, Awang and Ali).
    RationalCubic,
    /// Cubic over quadratic; surfaces blend their four edge curves (Karim, Saaban and Skala).
    Blended,
    /// Cubic trigonometric pieces, for curves only (Abbas, Majid and Ali).
    Trigonometric,
    /// Said-Ball curves of odd degree; surfaces are PDE patches and only C0 (Kherd, Saaban and Man).
    SaidBall,
    /// Straight lines between the nodes, along every axis. It holds only the values, and has no slope rule.
    Linear,
    /// Quintic Hermite pieces, for up to four axes: continuous second derivatives, and sixth order on smooth data.
    Quintic,
}

impl Method {
    /// Whether it comes from a paper. Only the others take shapes, holes and every setting of an axis.
    pub(crate) fn is_published(self) -> bool {
        !matches!(self, Self::Linear | Self::Cubic | Self::Quintic)
    }
}

/// How an array with several indices is stored. Below, `i` runs along x and `j` along y, over `nx` by `ny` nodes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
pub enum Layout {
    /// The last index is the fastest: `f[i * ny + j]`, as in C's `double f[nx][ny]`.
    #[default]
    RowMajor,
    /// The first index is the fastest: `f[i + j * nx]`, as in Fortran and MATLAB.
    ColumnMajor,
}

/// Which of the two bounds, or which end of an axis, is meant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Side {
    /// The bound that the function stays above; the end with the smaller coordinate.
    #[default]
    Lower,
    /// The bound that the function stays below; the end with the larger coordinate.
    Upper,
}

/// What the function must do besides staying in bounds. Shapes need constant bounds, and the published methods
/// have none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Shape {
    /// Nothing more: a smooth peak may rise between nodes. The default.
    #[default]
    Free,
    /// Every cell stays between its own corner values.
    NoOvershoot,
    /// A curve follows the direction of each interval, and accepts any data. A surface or table is monotone along every axis, and its
    /// data must not turn; [`Scheme::set_axis_monotone`](crate::Scheme::set_axis_monotone) accepts data that do.
    Monotone,
    /// Monotone along x, the first axis, alone. For a curve, the same as [`Shape::Monotone`].
    MonotoneX,
    /// Monotone along y, the second axis, alone.
    MonotoneY,
    /// A curve is convex, concave or monotone on an interval if the data are so over it and its neighbours, and
    /// accepts any data. It has a corner only where straight runs meet. For [`Method::Cubic`] on one axis, with
    /// linear scales.
    Convex,
}

/// How slopes are estimated from the values. Bounds and shape may then reduce them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Slopes {
    /// The method's own rule. The default.
    #[default]
    Default,
    /// A mean over up to seven nodes that favours the smoothest: as accurate as a spline, and local.
    Adaptive,
    /// The mean of the two secants.
    Mean,
    /// The slope of the parabola through three nodes.
    Parabola,
    /// As [`Slopes::Parabola`], but zero beside a flat interval, and at an end where it would oppose the secant.
    ParabolaGuarded,
    /// The slopes of the C2 not-a-knot spline, as in SciPy's `CubicSpline`.
    Spline,
    /// The slopes of MATLAB's and SciPy's `pchip`.
    Pchip,
    /// The slopes of the C2 spline with no curvature at its ends, as in GSL's `cspline`.
    Natural,
    /// Akima's slopes, as in SciPy's `Akima1DInterpolator`.
    Akima,
    /// The modified Akima slopes of MATLAB's and SciPy's `makima`.
    Makima,
    /// Steffen's monotone slopes, as in GSL's `steffen`.
    Steffen,
}

/// What a query outside the grid gives.
///
/// A point beyond an end by at most 4 ulps of the larger end's magnitude, and a thousandth of the end
/// interval, is on that end. A NaN query gives NaN and is never an error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Outside {
    /// NaN at those points and, once the rest are evaluated, an error. The default.
    #[default]
    Error,
    /// NaN, and no error.
    Nan,
    /// The value at the nearest edge, kept within polynomial bounds at the query.
    Hold,
    /// The tangent line or plane at the nearest edge, stopping at the bounds. It is straight in the scales that
    /// were set, so with log scales it continues a power law.
    Linear,
    /// The value given to [`Scheme::set_fill`](crate::Scheme::set_fill), with derivatives of 0.
    Fill,
    /// The end piece's polynomial, clipped to any bounds that were set, but not to the data's sign. It needs
    /// [`Method::Linear`], [`Method::Cubic`] or [`Method::Quintic`], with no log scale, polynomial bound or convex shape.
    Extend,
}

/// The variable that is interpolated in, for an axis or for the values. Queries and results keep their own units.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Scale {
    /// The number itself. The default.
    #[default]
    Linear,
    /// Its logarithm. Coordinates must be positive; values may also be 0.
    Log,
}

/// What a coordinate that an axis gives twice means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Repeats {
    /// A mistake, to be reported. The default.
    #[default]
    Error,
    /// A jump, or with equal values a corner. Each side is built from its own nodes, and on the coordinate itself the
    /// side with the larger coordinates answers. On two axes or more, the sides meet where their data are the same.
    Jump,
}

/// What NaN among the values means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Missing {
    /// A mistake, to be reported. The default.
    #[default]
    Error,
    /// A missing node. Cells that touch it give NaN; valid nodes, and the edges of whole cells, keep their
    /// values. The published methods refuse this.
    Holes,
}

/// The narrowest floating-point format that some numbers passed through before they became doubles.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Precision {
    /// They were always doubles. The default.
    #[default]
    Double,
    /// IEEE binary32, which is C's `float`.
    Single,
    /// IEEE binary16.
    Half,
}

/// Which of the two nodes around a query stands for it. Beyond an end, every choice gives that end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Pick {
    /// The nearer node, or of two that are equally near the smaller, as in SciPy.
    #[default]
    Nearest,
    /// The larger node from their midpoint on, as that is rounded to a double. This is MATLAB's nearest.
    HalfUp,
    /// The largest node that is not above the query.
    Previous,
    /// The smallest node that is not below the query.
    Next,
}
