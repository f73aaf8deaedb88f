//! Functions of one variable.

use crate::build::{Input, build};
use crate::calculus::Ranges;
use crate::domain::Kind;
use crate::eval::{Interpolant, Query, Singly, check_orders};
use crate::inspect::inspect;
use crate::pieces::Want;
use crate::support::shared::Shared;
use crate::{Layout, Part, Result, Scheme, calculus};
use std::cell::Cell;
use std::fmt;
use std::sync::OnceLock;

/// A smooth function through a table of points, which never leaves its bounds.
///
/// A curve is immutable, owns a copy of what it needs, is cheap to clone, and may be shared between threads. It makes the
/// [promises](crate#promises) of this crate.
///
/// ```
/// use shapekeep::{Curve, Scheme};
///
/// let minutes = [0.0, 2.0, 4.0, 10.0, 28.0, 30.0, 32.0];
/// let oxygen = [20.8, 8.8, 4.2, 0.5, 3.9, 6.2, 9.6];
/// let curve = Curve::new(&Scheme::default(), &minutes, &oxygen)?;
/// assert_eq!(curve.at(10.0), 0.5);
/// assert!(curve.at(15.0) > 0.0); // A spline is negative here.
/// # Ok::<(), shapekeep::Error>(())
/// ```
#[derive(Clone)]
pub struct Curve(Shared<Indexed>);

struct Indexed {
    interpolant: Interpolant,
    /// The index for finding roots, made when first needed.
    ranges: OnceLock<Ranges>,
}

impl Curve {
    /// The curve through the points `(x[i], f[i])`. `x` has at least two points and ascends or descends.
    ///
    /// # Errors
    /// If the axis is not strictly monotone, a value is not finite or breaks a bound, or the scheme's
    /// settings do not combine.
    pub fn new(scheme: &Scheme, x: &[f64], f: &[f64]) -> Result<Self> {
        Self::build(scheme, &Input::new(Kind::Curve, &[x], f, Layout::RowMajor))
    }

    /// As [`new`](Self::new), with known slopes. They are changed only as far as bounds, shape and a log scale of the
    /// values require.
    ///
    /// # Errors
    /// As for `new`, and if a slope is not finite.
    pub fn new_with_slopes(scheme: &Scheme, x: &[f64], f: &[f64], slopes: &[f64]) -> Result<Self> {
        Self::build(scheme, &Input { fx: Some(slopes), ..Input::new(Kind::Curve, &[x], f, Layout::RowMajor) })
    }

    /// As [`new_with_slopes`](Self::new_with_slopes), with known second derivatives too.
    ///
    /// # Errors
    /// As for `new_with_slopes`, and if the method is not [`Method::Quintic`](crate::Method::Quintic).
    pub fn new_with_derivatives(
        scheme: &Scheme,
        x: &[f64],
        f: &[f64],
        slopes: &[f64],
        second_derivatives: &[f64],
    ) -> Result<Self> {
        let axes = [x];
        let values = Input::new(Kind::Curve, &axes, f, Layout::RowMajor);
        Self::build(scheme, &Input { fx: Some(slopes), fxx: Some(second_derivatives), ..values })
    }

    fn build(scheme: &Scheme, input: &Input) -> Result<Self> {
        Shared::new(Indexed { interpolant: build(scheme, input)?, ranges: OnceLock::new() }).map(Self)
    }

    #[inline(always)]
    pub(crate) fn interpolant(&self) -> &Interpolant {
        &self.0.interpolant
    }

    /// The value at `x`; NaN where [`try_at`](Self::try_at) fails.
    #[inline]
    pub fn at(&self, x: f64) -> f64 {
        self.interpolant().at(x, x)
    }

    /// As [`at`](Self::at), with the same bits, and faster when each point is near the last, as in an ODE solver.
    /// `hint` remembers where that was. Start it at 0, though any value is safe.
    ///
    /// ```
    /// # let curve = shapekeep::Curve::new(&Default::default(), &[0.0, 1.0, 2.0], &[1.0, 3.0, 4.0])?;
    /// let mut hint = 0;
    /// for x in [0.5, 1.25, 1.5] {
    ///     assert_eq!(curve.at_with_hint(x, &mut hint), curve.at(x));
    /// }
    /// # Ok::<(), shapekeep::Error>(())
    /// ```
    #[inline]
    pub fn at_with_hint(&self, x: f64, hint: &mut usize) -> f64 {
        self.interpolant().at_with_hint(x, Cell::from_mut(hint))
    }

    /// The value at `x`.
    ///
    /// # Errors
    /// If `x` is outside the grid, under [`Outside::Error`](crate::Outside::Error).
    pub fn try_at(&self, x: f64) -> Result<f64> {
        self.interpolant().check_inside(&[x]).map(|()| self.at(x))
    }

    /// Writes the value at each of `x` to `out`: the same bits as [`at`](Self::at), several times faster.
    ///
    /// # Errors
    /// If the lengths differ. Under [`Outside::Error`](crate::Outside::Error), also if a point is outside the
    /// grid; it then gets NaN and the rest are still evaluated.
    pub fn eval(&self, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.eval_derivative(0, x, out)
    }

    /// Writes the derivative of order 0, 1 or 2. On a node, the piece with the larger `x` answers.
    ///
    /// # Errors
    /// As for [`eval`](Self::eval), and if the order is above 2.
    pub fn eval_derivative(&self, order: u32, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.eval_query(order, Query::of(x), out)
    }

    #[inline(always)]
    pub(crate) fn eval_query(&self, order: u32, x: Query, out: &mut [f64]) -> Result<()> {
        let want = Want::of(check_orders(&[order], |_| Part::argument("order"))?);
        self.interpolant().eval_lists(want, &[x], [Some(out), None, None], ["out"; 3])
    }

    /// Writes the first `terms` coefficients of the piece that answers at each of `x`, in powers of the distance from that
    /// point, the lowest first. `out` has the indices (point, power). At the nodes this is the curve's piecewise form.
    ///
    /// ```
    /// let square = shapekeep::Curve::new(&Default::default(), &[0.0, 1.0, 2.0], &[0.0, 1.0, 4.0])?;
    /// let mut about_one = [0.0; 4];
    /// square.eval_coefficients(4, &[1.0], &mut about_one)?;
    /// assert_eq!(about_one.map(f64::round), [1.0, 2.0, 1.0, 0.0]);
    /// # Ok::<(), shapekeep::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`eval`](Self::eval), and if `terms` is not from 1 to 6, or the pieces are not such as
    /// [`Outside::Extend`](crate::Outside::Extend) takes.
    pub fn eval_coefficients(&self, terms: usize, x: &[f64], out: &mut [f64]) -> Result<()> {
        let batch = Singly { queries: &[Query::of(x)], count: x.len(), layout: Layout::RowMajor, out };
        self.interpolant().eval_coefficients(0, terms, batch)
    }

    /// The integral from `a` to `b`; reversed limits change its sign. It is exact to rounding for polynomial
    /// pieces. For the others it is within 1e-12 of the integral of the curve's magnitude, under any tension, or
    /// else within the rounding of the values themselves. It lies between the constant bounds times `b - a`,
    /// and is NaN across a hole. It runs across any number of periods, and beyond an end whose mode is `Hold`,
    /// `Linear`, `Fill` or `Extend`.
    ///
    /// The means of blocks of intervals are kept, in about a byte a node. So a running integral reads each piece once,
    /// and then takes logarithmic time for each pair of limits.
    ///
    /// # Errors
    /// If a limit is not finite or is beyond any other end, or the result overflows.
    pub fn integrate(&self, a: f64, b: f64) -> Result<f64> {
        calculus::integrate(self.interpolant(), &self.interpolant().fields[0], &[[a, b]])
    }

    /// Writes the [integral](Self::integrate) from `a` to each of `x`, which may come in any order. A point that has no
    /// value gets NaN, as in [`eval`](Self::eval).
    ///
    /// # Errors
    /// As for those two.
    pub fn running_integral(&self, a: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
        let batch = Singly { queries: &[Query::of(x)], count: x.len(), layout: Layout::RowMajor, out };
        calculus::running_integral(self.interpolant(), &[a], batch)
    }

    /// Every `x` on the grid where the curve meets `level`, ascending: a touch once, and a flat stretch as its
    /// two ends. A node is a root if its value equals `level`, also beside a hole or on either side of a jump;
    /// a jump across `level` is none. A periodic curve gives the roots of one period. Between nodes, a turn that
    /// comes within rounding of `level` is a touch.
    ///
    /// The first call reads every piece and keeps an index of 18 bytes a node. After that a root takes
    /// logarithmic time, so a loop can invert the curve.
    ///
    /// ```
    /// use shapekeep::{Curve, Scheme, Shape};
    ///
    /// let (x, f) = ([0.0, 1.0, 2.0, 4.0], [0.0, 0.7, 1.0, 1.0]);
    /// let cdf = Curve::new(Scheme::default().set_shape(Shape::Monotone), &x, &f)?;
    /// let median = cdf.solve(0.5)?[0];
    /// assert!((cdf.at(median) - 0.5).abs() < 1e-15);
    /// assert_eq!(cdf.solve(1.0)?, [2.0, 4.0]);
    /// # Ok::<(), shapekeep::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `level` is not finite, or memory runs out.
    pub fn solve(&self, level: f64) -> Result<Vec<f64>> {
        calculus::solve(self.interpolant(), &self.0.ranges, level)
    }

    /// The constant bounds in force, lower and upper; infinite where there is none or it is a polynomial.
    pub fn bounds(&self) -> (f64, f64) {
        self.interpolant().fields[0].bounds.into()
    }

    /// What construction chose, in the caller's order: `"slopes"` for every method, and the method's
    /// constrained parameters.
    ///
    /// # Errors
    /// If there is no such parameter; the sentence lists those there are.
    pub fn parameter(&self, name: &str) -> Result<Vec<f64>> {
        self.interpolant().parameter(&self.interpolant().fields[0], name)
    }

    /// The memory that it holds, in bytes.
    pub fn bytes(&self) -> usize {
        self.interpolant().bytes() + self.0.ranges.get().map_or(0, Ranges::bytes)
    }

    inspect!();
}

impl fmt::Debug for Curve {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.interpolant().describe("Curve", out)
    }
}
