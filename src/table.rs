//! Functions of up to six variables, with any number of fields.

use crate::build::{Input, build, join};
use crate::domain::Kind;
use crate::eval::{Interpolant, Outputs, Query, Singly, check_orders};
use crate::inspect::inspect;
use crate::pieces::Want;
use crate::support::arrays::PerAxis;
use crate::support::error::{check_length, fail};
use crate::support::shared::Shared;
use crate::{Layout, Part, Result, Scheme, calculus};
use std::fmt;

/// Smooth functions, called *fields*, on one rectangular grid of 1 to [`MAX_RANK`](crate::MAX_RANK) axes.
///
/// Each field is interpolated on its own and makes the [promises](crate#promises) of this crate, and a point is
/// located once for all of them. A table is immutable, owns a copy of what it needs, is cheap to clone, and may be
/// shared between threads.
///
/// ```
/// use shapekeep::{Layout, Points, Scheme, Table};
///
/// let (density, temperature, fraction) = ([1.0, 2.0, 4.0], [300.0, 400.0, 600.0], [0.0, 1.0]);
/// let mut energy = Vec::new();
/// for d in density {
///     for t in temperature {
///         energy.extend(fraction.map(|y| (1.5 + y) * t - 10.0 * d));
///     }
/// }
/// let mut scheme = Scheme::default();
/// scheme.set_axis_monotone(1, true)?;
/// let table = Table::new(&scheme, &[&density, &temperature, &fraction], 1, &energy, Layout::RowMajor)?;
///
/// let (mut value, mut gradient, mut found) = ([0.0], [0.0; 3], [0.0]);
/// table.at(&[3.0, 450.0, 0.5], &mut value, Some(&mut gradient))?;
/// assert!((value[0] - 870.0).abs() < 1e-9 && (gradient[1] - 2.0).abs() < 1e-9);
/// table.invert(0, 1, Points::Interleaved(&[3.0, 870.0, 0.5]), &mut found)?;
/// assert!((found[0] - 450.0).abs() < 1e-9);
/// # Ok::<(), shapekeep::Error>(())
/// ```
#[derive(Clone)]
pub struct Table(Shared<Interpolant>);

/// The points of a batch.
#[derive(Clone, Copy, Debug)]
pub enum Points<'a> {
    /// One array of coordinates for each axis.
    Separate(&'a [&'a [f64]]),
    /// All the coordinates of the first point, then those of the second, and so on.
    Interleaved(&'a [f64]),
}

/// A batch's points.
pub(crate) struct Queries<'a> {
    pub per_axis: PerAxis<Query<'a>>,
    /// The number of points.
    pub count: usize,
}

impl Queries<'_> {
    /// For a call that takes these points one at a time.
    pub(crate) fn singly<'a>(&'a self, layout: Layout, out: &'a mut [f64]) -> Singly<'a> {
        Singly { queries: &self.per_axis, count: self.count, layout, out }
    }
}

impl Table {
    /// The table through the values `f`, which have an index for each axis and then one for the field, laid out by
    /// `layout`. Each axis ascends or descends; one with a single node is constant, and takes any coordinate.
    ///
    /// With one or two axes it takes every method and agrees with [`Curve`](crate::Curve) and
    /// [`Surface`](crate::Surface).
    ///
    /// # Errors
    /// If an axis is out of order, a value is not finite or breaks a bound or the shape, the lengths disagree, or the
    /// scheme's settings do not combine.
    pub fn new(scheme: &Scheme, axes: &[&[f64]], fields: usize, f: &[f64], layout: Layout) -> Result<Self> {
        Shared::new(build(scheme, &Input { fields, ..Input::new(Kind::Table, axes, f, layout) })?).map(Self)
    }

    /// The fields of several tables, in order. This is how fields get different methods, bounds and shapes. Their data
    /// are shared, not copied. The result has the first table's threads and instructions, and the widest tolerances.
    ///
    /// # Errors
    /// If there are no tables, or they differ in their axes' nodes, scales, periods or outside modes.
    pub fn join(tables: &[&Self]) -> Result<Self> {
        Self::join_all(tables.iter().copied())
    }

    pub(crate) fn join_all<'a>(tables: impl Iterator<Item = &'a Self> + Clone) -> Result<Self> {
        Shared::new(join(tables.map(Self::interpolant))?).map(Self)
    }

    pub(crate) fn interpolant(&self) -> &Interpolant {
        &self.0
    }

    #[inline(always)]
    fn check_per_axis(&self, name: &'static str, length: usize) -> Result<()> {
        check_length(name, length, self.rank(), "one for each axis")
    }

    fn queries<'a>(&self, points: Points<'a>) -> Result<Queries<'a>> {
        let rank = self.rank();
        match points {
            Points::Separate(x) => {
                self.check_per_axis("x", x.len())?;
                if let Some(axis) = x.iter().position(|list| list.len() != x[0].len()) {
                    let [length, expected] = [axis, 0].map(|axis| x[axis].len());
                    let [list, first] = [axis, 0].map(|axis| Kind::Table.query_name(axis));
                    fail!(Argument, [list, " has {length} values, but needs {expected}, as many as ", first]);
                }
                Ok(Queries { per_axis: PerAxis::from_fn(rank, |axis| Query::of(x[axis])), count: x[0].len() })
            }
            Points::Interleaved(x) if x.len().is_multiple_of(rank) => {
                let query = |axis: usize| Query::Given { coordinates: &x[axis.min(x.len())..], stride: rank };
                Ok(Queries { per_axis: PerAxis::from_fn(rank, query), count: x.len() / rank })
            }
            Points::Interleaved(x) => {
                fail!(Argument, "x has {} values, which is not a whole number of points on {rank} axes", x.len())
            }
        }
    }

    /// Writes each field's value at one point, and if asked its slopes, as `gradients[field * rank + axis]`. They have
    /// the same bits as those of a batch.
    ///
    /// # Errors
    /// If a length is wrong. Under [`Outside::Error`](crate::Outside::Error), also if the point is outside the grid;
    /// the results are then NaN.
    #[inline]
    pub fn at(&self, point: &[f64], values: &mut [f64], gradients: Option<&mut [f64]>) -> Result<()> {
        self.check_per_axis("point", point.len())?;
        check_length("values", values.len(), self.fields(), "one for each field")?;
        if let Some(gradients) = &gradients {
            check_length("gradients", gradients.len(), self.fields() * self.rank(), "one for each field and axis")?;
        }
        if self.0.fields_at(point, values, gradients) { Ok(()) } else { self.0.check_inside(point) }
    }

    /// Writes the values at many points to `out`, which has the indices (point, field).
    ///
    /// # Errors
    /// If the lengths disagree. Under [`Outside::Error`](crate::Outside::Error), also if a point is outside the grid;
    /// it then gets NaN and the rest are still evaluated.
    pub fn eval(&self, points: Points, layout: Layout, out: &mut [f64]) -> Result<()> {
        self.eval_queries(Want::Value, self.queries(points)?, layout, [Some(out), None])
    }

    /// Writes the slopes, with the indices (point, field, axis), and if asked the values.
    ///
    /// # Errors
    /// As for [`eval`](Self::eval).
    pub fn eval_gradient(
        &self,
        points: Points,
        layout: Layout,
        values: Option<&mut [f64]>,
        gradients: &mut [f64],
    ) -> Result<()> {
        self.eval_queries(Want::Gradient, self.queries(points)?, layout, [values, Some(gradients)])
    }

    /// Writes the derivative of order 0, 1 or 2 along each axis. On a grid line, the cell with the larger coordinate
    /// answers.
    ///
    /// # Errors
    /// As for [`eval`](Self::eval), and if an order is above 2.
    pub fn eval_derivative(&self, orders: &[u32], points: Points, layout: Layout, out: &mut [f64]) -> Result<()> {
        self.eval_queries(self.want(orders)?, self.queries(points)?, layout, [Some(out), None])
    }

    /// Writes the first `terms` coefficients along one axis of the piece that answers at each point, as
    /// [a curve's](crate::Curve::eval_coefficients). `out` has the indices (point, field, power).
    ///
    /// # Errors
    /// As for a curve's, and if there is no such axis.
    pub fn eval_coefficients(
        &self,
        axis: usize,
        terms: usize,
        points: Points,
        layout: Layout,
        out: &mut [f64],
    ) -> Result<()> {
        self.0.eval_coefficients(axis, terms, self.queries(points)?.singly(layout, out))
    }

    pub(crate) fn want(&self, orders: &[u32]) -> Result<Want> {
        self.check_per_axis("orders", orders.len())?;
        check_orders(orders, |axis| Part::argument("orders").at(axis)).map(Want::of)
    }

    pub(crate) fn eval_queries(
        &self,
        want: Want,
        queries: Queries,
        layout: Layout,
        [values, gradients]: [Option<&mut [f64]>; 2],
    ) -> Result<()> {
        let fields = self.fields();
        let rank = self.rank();
        let count = queries.count;
        if let Some(values) = &values {
            let name = if want == Want::Gradient { "values" } else { "out" };
            check_length(name, values.len(), count.saturating_mul(fields), "one for each point and field")?;
        }
        if let Some(gradients) = &gradients {
            let needed = count.saturating_mul(fields * rank);
            check_length("gradients", gradients.len(), needed, "one for each point, field and axis")?;
        }
        self.0.eval(&want, &queries.per_axis, count, Outputs::of_table([values, gradients], [fields, rank], layout))
    }

    /// Writes the values on an output grid, with an index for each axis and then one for the field. The coordinates may
    /// come in any order. This is the fastest way to resample, and agrees with [`eval`](Self::eval) to rounding.
    ///
    /// # Errors
    /// As for `eval`.
    pub fn eval_grid(&self, axes: &[&[f64]], layout: Layout, out: &mut [f64]) -> Result<()> {
        self.check_per_axis("axes", axes.len())?;
        self.0.eval_grid(axes, layout, out)
    }

    /// Writes each field's integral over the box from `from` to `to`, as [a curve's](crate::Curve::integrate).
    ///
    /// # Errors
    /// As for a curve's, and if a length is wrong.
    pub fn integrate(&self, from: &[f64], to: &[f64], out: &mut [f64]) -> Result<()> {
        self.check_per_axis("from", from.len())?;
        self.check_per_axis("to", to.len())?;
        check_length("out", out.len(), self.fields(), "one for each field")?;
        let limits = PerAxis::from_fn(self.rank(), |axis| [from[axis], to[axis]]);
        out.fill(f64::NAN);
        for (field, integral) in self.0.fields.iter().zip(out) {
            *integral = calculus::integrate(&self.0, field, &limits)?;
        }
        Ok(())
    }

    /// Writes each field's integral over the box from the corner `from` to each point, as
    /// [a curve's](crate::Curve::running_integral). `out` has the indices (point, field).
    ///
    /// # Errors
    /// As for a curve's, and if a length is wrong.
    pub fn running_integral(&self, from: &[f64], points: Points, layout: Layout, out: &mut [f64]) -> Result<()> {
        self.check_per_axis("from", from.len())?;
        calculus::running_integral(&self.0, from, self.queries(points)?.singly(layout, out))
    }

    /// For each point, writes the coordinate along `axis` at which `field` has a wanted value: the least, on a flat
    /// stretch. The point holds that value in place of its own coordinate along `axis`.
    ///
    /// A value out of reach is treated as a query beyond that end: `Hold` gives the end, and `Linear` follows the
    /// tangent. A value that a jump passes over gives the jump's coordinate, and one lost in a hole NaN. A
    /// continued end piece need not be monotone, so under `Extend` a value or point beyond the grid is an error.
    ///
    /// # Errors
    /// If the field was not built monotone along the axis (straight lines always are), or does not run one way
    /// throughout. Otherwise as for [`eval`](Self::eval).
    pub fn invert(&self, field: usize, axis: usize, points: Points, out: &mut [f64]) -> Result<()> {
        let queries = self.queries(points)?;
        check_length("out", out.len(), queries.count, "one for each point")?;
        calculus::invert(&self.0, field, axis, &queries.per_axis, out)
    }

    /// A field's constant bounds, lower and upper; infinite where there is none or it is a polynomial.
    ///
    /// # Errors
    /// If there is no such field.
    pub fn bounds(&self, field: usize) -> Result<(f64, f64)> {
        Ok(self.0.field(field)?.bounds.into())
    }

    /// What construction chose for a field, as for [a curve](crate::Curve::parameter) or a surface.
    ///
    /// # Errors
    /// If there is no such field or parameter.
    pub fn parameter(&self, field: usize, name: &str) -> Result<Vec<f64>> {
        self.0.parameter(self.0.field(field)?, name)
    }

    /// The memory that it holds, in bytes. A field that tables share counts in each.
    pub fn bytes(&self) -> usize {
        self.0.bytes()
    }

    inspect!();
}

impl fmt::Debug for Table {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.describe("Table", out)
    }
}
