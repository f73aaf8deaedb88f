//! Functions of two variables on a rectangular grid.

use crate::build::{Input, build};
use crate::domain::Kind;
use crate::eval::{Interpolant, Query, check_orders};
use crate::inspect::inspect;
use crate::pieces::Want;
use crate::support::shared::Shared;
use crate::{Layout, Part, Result, Scheme, calculus};
use std::fmt;

/// A smooth function through a table on a rectangular grid, which never leaves its bounds.
///
/// A surface is immutable, owns a copy of what it needs, is cheap to clone, and may be shared between threads. It makes the
/// [promises](crate#promises) of this crate.
///
/// ```
/// use shapekeep::{Layout, Scheme, Surface};
///
/// let axis = [0.0, 1.0, 2.0, 3.0, 4.0];
/// let mut spike = [0.01; 25];
/// spike[12] = 10.0;
/// let surface = Surface::new(&Scheme::default(), &axis, &axis, &spike, Layout::RowMajor)?;
/// assert!(surface.at(0.5, 2.0) > 0.0); // A bicubic spline gives -4.05.
/// # Ok::<(), shapekeep::Error>(())
/// ```
#[derive(Clone)]
pub struct Surface(Shared<Interpolant>);

impl Surface {
    /// The surface through the table `f` over the axes `x` and `y`. Each axis has at least two points and
    /// ascends or descends. `layout` also orders the parameters that have a value for each edge.
    ///
    /// # Errors
    /// If an axis is not strictly monotone, a value is not finite or breaks a bound or the shape, or the
    /// scheme's settings do not combine.
    pub fn new(scheme: &Scheme, x: &[f64], y: &[f64], f: &[f64], layout: Layout) -> Result<Self> {
        Self::build(scheme, &Input::new(Kind::Surface, &[x, y], f, layout))
    }

    /// As [`new`](Self::new), with known slopes and perhaps twists, each laid out like `f`. They are reduced
    /// only as far as bounds, shape and a log scale of the values require.
    ///
    /// # Errors
    /// As for `new`, and if a derivative is not finite.
    #[expect(clippy::too_many_arguments, reason = "the same arguments as in the other languages")]
    pub fn new_with_slopes(
        scheme: &Scheme,
        x: &[f64],
        y: &[f64],
        f: &[f64],
        fx: &[f64],
        fy: &[f64],
        fxy: Option<&[f64]>,
        layout: Layout,
    ) -> Result<Self> {
        let axes = [x, y];
        let values = Input::new(Kind::Surface, &axes, f, layout);
        Self::build(scheme, &Input { fx: Some(fx), fy: Some(fy), fxy, ..values })
    }

    fn build(scheme: &Scheme, input: &Input) -> Result<Self> {
        Shared::new(build(scheme, input)?).map(Self)
    }

    pub(crate) fn interpolant(&self) -> &Interpolant {
        &self.0
    }

    /// The value at `(x, y)`; NaN where [`try_at`](Self::try_at) fails.
    #[inline]
    pub fn at(&self, x: f64, y: f64) -> f64 {
        self.0.at(x, y)
    }

    /// The value at `(x, y)`.
    ///
    /// # Errors
    /// If the point is outside the grid, under [`Outside::Error`](crate::Outside::Error).
    pub fn try_at(&self, x: f64, y: f64) -> Result<f64> {
        self.0.check_inside(&[x, y]).map(|()| self.at(x, y))
    }

    /// Writes the value at each `(x[k], y[k])` to `out`: the same bits as [`at`](Self::at), several times
    /// faster.
    ///
    /// # Errors
    /// If the lengths differ. Under [`Outside::Error`](crate::Outside::Error), also if a point is outside the
    /// grid; it then gets NaN and the rest are still evaluated.
    pub fn eval(&self, x: &[f64], y: &[f64], out: &mut [f64]) -> Result<()> {
        self.eval_derivative(0, 0, x, y, out)
    }

    /// Writes the value at every `(x[i], y[j])` to `out`, in the given layout. The coordinates may come in any
    /// order, though sorted ones are fastest. The results agree with [`eval`](Self::eval) to rounding.
    ///
    /// # Errors
    /// As for `eval`.
    pub fn eval_grid(&self, x: &[f64], y: &[f64], layout: Layout, out: &mut [f64]) -> Result<()> {
        self.0.eval_grid(&[x, y], layout, out)
    }

    /// Writes those of the value and the two slopes that are asked for, at little more than the cost of one.
    ///
    /// # Errors
    /// As for [`eval`](Self::eval).
    pub fn eval_gradient(
        &self,
        x: &[f64],
        y: &[f64],
        value: Option<&mut [f64]>,
        dx: Option<&mut [f64]>,
        dy: Option<&mut [f64]>,
    ) -> Result<()> {
        self.gradient_query([Query::of(x), Query::of(y)], [value, dx, dy])
    }

    /// Writes the derivative of order 0, 1 or 2 along each axis. On a grid line, the piece with the larger
    /// coordinate answers.
    ///
    /// # Errors
    /// As for [`eval`](Self::eval), and if an order is above 2.
    pub fn eval_derivative(&self, order_x: u32, order_y: u32, x: &[f64], y: &[f64], out: &mut [f64]) -> Result<()> {
        self.eval_query([order_x, order_y], [Query::of(x), Query::of(y)], out)
    }

    #[inline(always)]
    pub(crate) fn eval_query(&self, orders: [u32; 2], points: [Query; 2], out: &mut [f64]) -> Result<()> {
        let want = Want::of(check_orders(&orders, |axis| Part::argument(["order_x", "order_y"][axis]))?);
        self.0.eval_lists(want, &points, [Some(out), None, None], ["out"; 3])
    }

    pub(crate) fn gradient_query(&self, points: [Query; 2], outs: [Option<&mut [f64]>; 3]) -> Result<()> {
        self.0.eval_lists(Want::Gradient, &points, outs.map(|out| out.map(|out| &mut *out)), ["value", "dx", "dy"])
    }

    /// The integral over x from `x0` to `x1` and y from `y0` to `y1`; each reversed pair changes its sign. It is
    /// as accurate as [a curve's](crate::Curve::integrate), lies between the constant bounds times the area, and
    /// is NaN if the rectangle shares any area with a hole's cells.
    ///
    /// # Errors
    /// As for a curve's.
    pub fn integrate(&self, x0: f64, x1: f64, y0: f64, y1: f64) -> Result<f64> {
        calculus::integrate(&self.0, &self.0.fields[0], &[[x0, x1], [y0, y1]])
    }

    /// The constant bounds in force, lower and upper; infinite where there is none or it is a polynomial.
    pub fn bounds(&self) -> (f64, f64) {
        self.0.fields[0].bounds.into()
    }

    /// One of the method's constrained parameters as construction chose it, in the caller's order.
    ///
    /// # Errors
    /// If there is no such parameter; the sentence lists those there are.
    pub fn parameter(&self, name: &str) -> Result<Vec<f64>> {
        self.0.parameter(&self.0.fields[0], name)
    }

    /// The memory that it holds, in bytes.
    pub fn bytes(&self) -> usize {
        self.0.bytes()
    }

    inspect!();
}

impl fmt::Debug for Surface {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.describe("Surface", out)
    }
}
