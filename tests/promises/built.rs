//! The curve, surface or table built from a case, behind one set of calls that concern the case's own field.

use super::case::{Case, Orders, Point, offset, positions};
use super::checks::is_same;
use shapekeep::{Curve, ErrorKind, Layout, MAX_RANK, Points, Result, Scheme, Shape, Surface, Table};

pub enum Built {
    Curve(Curve),
    Surface(Surface),
    /// With the field's number, and the layout that results are asked for in.
    Table(Table, usize, Layout),
}

impl Case {
    pub fn build(&self) -> Result<Built> {
        self.build_with(&self.scheme()?)
    }

    pub fn build_without_clamp(&self) -> Result<Built> {
        self.build_with(self.scheme()?.without_clamp())
    }

    /// Another field that the same settings accept: the data cut off at one of their own values. Where the shape
    /// allows, that also fills the holes.
    fn other_field(&self, number: usize) -> Vec<f64> {
        let level = self.f[7 * number % self.f.len()];
        let keeps_holes = !matches!(self.shape, Shape::Free | Shape::NoOvershoot);
        let cut = |&value: &f64| match number % 2 {
            _ if self.has_polynomials() || keeps_holes && value.is_nan() => value,
            0 => value.max(level),
            _ => value.min(level),
        };
        self.f.iter().map(cut).collect()
    }

    /// One array of all the fields, in the case's layout.
    fn lay_out(&self, fields: &[Vec<f64>]) -> Vec<f64> {
        let (lengths, mut out) = (self.lengths(), vec![0.0; fields.len() * self.f.len()]);
        for (index, at) in positions(&lengths).enumerate() {
            let node = offset(&lengths, &at, self.layout);
            for (field, values) in fields.iter().enumerate() {
                out[offset(&[self.f.len(), fields.len()], &[node, field], self.layout)] = values[index];
            }
        }
        out
    }

    fn build_with(&self, scheme: &Scheme) -> Result<Built> {
        let axes: Vec<_> = self.axes.iter().map(|axis| &axis.nodes[..]).collect();
        if let Some([before, after]) = self.other_fields {
            let field = |number| if number == before { self.f.clone() } else { self.other_field(number) };
            let fields: Vec<_> = (0..=before + after).map(field).collect();
            let table = Table::new(scheme, &axes, fields.len(), &self.lay_out(&fields), self.layout)?;
            return Ok(Built::Table(table, before, self.layout));
        }
        let lay_out = |table| self.lay_out(std::slice::from_ref(table));
        let (f, derivatives) = (&lay_out(&self.f), self.derivatives.iter().map(lay_out).collect::<Vec<_>>());
        Ok(match (&axes[..], &derivatives[..]) {
            ([x], []) => Built::Curve(Curve::new(scheme, x, f)?),
            ([x], [slopes]) => Built::Curve(Curve::new_with_slopes(scheme, x, f, slopes)?),
            ([x], [slopes, bends]) => Built::Curve(Curve::new_with_derivatives(scheme, x, f, slopes, bends)?),
            ([x, y], []) => Built::Surface(Surface::new(scheme, x, y, f, self.layout)?),
            ([x, y], [fx, fy, fxy @ ..]) => {
                let fxy = fxy.first().map(|fxy| &fxy[..]);
                Built::Surface(Surface::new_with_slopes(scheme, x, y, f, fx, fy, fxy, self.layout)?)
            }
            _ => unreachable!("only a table has more axes"),
        })
    }
}

/// Whether a call reported a point outside the grid. It must have no other failure.
fn is_refused(outcome: Result<()>) -> bool {
    outcome.inspect_err(|error| assert_eq!(error.kind(), ErrorKind::Outside, "{error}")).is_err()
}

/// Calls `take` with the points in the form that goes with the layout, so that both forms are tested.
pub fn with_points<T>(points: &[Point], rank: usize, layout: Layout, take: impl FnOnce(Points) -> T) -> T {
    if layout == Layout::RowMajor {
        return take(Points::Interleaved(&points.iter().flat_map(|point| &point[..rank]).copied().collect::<Vec<_>>()));
    }
    let lists: Vec<_> = (0..rank).map(|axis| coordinates(points, axis)).collect();
    take(Points::Separate(&lists.iter().map(Vec::as_slice).collect::<Vec<_>>()))
}

fn coordinates(points: &[Point], axis: usize) -> Vec<f64> {
    points.iter().map(|point| point[axis]).collect()
}

/// One field's results, from an array with the indices (point, field).
fn of_field(out: &[f64], table: &Table, field: usize, layout: Layout) -> Vec<f64> {
    let lengths = [out.len() / table.fields(), table.fields()];
    (0..lengths[0]).map(|point| out[offset(&lengths, &[point, field], layout)]).collect()
}

impl Built {
    /// The value from a single call, and whether that refuses the point.
    pub fn try_at(&self, point: Point) -> (f64, bool) {
        match self {
            Self::Curve(curve) => {
                let (value, mut hint) = (curve.at(point[0]), point[0].to_bits() as usize % 11);
                // First with any hint, and then with the right one.
                for _ in 0..2 {
                    assert!(is_same(curve.at_with_hint(point[0], &mut hint), value), "a hint matters at {point:?}");
                }
                (value, is_refused(curve.try_at(point[0]).map(drop)))
            }
            Self::Surface(surface) => {
                (surface.at(point[0], point[1]), is_refused(surface.try_at(point[0], point[1]).map(drop)))
            }
            Self::Table(table, field, _) => {
                let mut values = vec![0.0; table.fields()];
                let refused = is_refused(table.at(&point[..table.rank()], &mut values, None));
                (values[*field], refused)
            }
        }
    }

    pub fn at(&self, point: Point) -> f64 {
        self.try_at(point).0
    }

    /// The derivatives from one batch, and whether that refuses any point.
    pub fn try_derivatives(&self, orders: Orders, points: &[Point]) -> (Vec<f64>, bool) {
        let mut out = vec![0.0; points.len()];
        let outcome = match *self {
            Self::Curve(ref curve) => curve.eval_derivative(orders[0], &coordinates(points, 0), &mut out),
            Self::Surface(ref surface) => {
                let [x, y] = [0, 1].map(|axis| coordinates(points, axis));
                surface.eval_derivative(orders[0], orders[1], &x, &y, &mut out)
            }
            Self::Table(ref table, field, layout) => {
                let (rank, mut all) = (table.rank(), vec![0.0; points.len() * table.fields()]);
                let outcome =
                    with_points(points, rank, layout, |x| table.eval_derivative(&orders[..rank], x, layout, &mut all));
                out = of_field(&all, table, field, layout);
                outcome
            }
        };
        (out, is_refused(outcome))
    }

    pub fn derivatives(&self, orders: Orders, points: &[Point]) -> Vec<f64> {
        self.try_derivatives(orders, points).0
    }

    pub fn values(&self, points: &[Point]) -> Vec<f64> {
        self.derivatives([0; MAX_RANK], points)
    }

    /// From every call that gives gradients: the values, and then the slopes along each axis.
    pub fn gradients(&self, points: &[Point]) -> Vec<Vec<Vec<f64>>> {
        match *self {
            Self::Curve(_) => Vec::new(),
            Self::Surface(ref surface) => {
                let mut rows = [(); 3].map(|()| vec![0.0; points.len()]);
                let [value, dx, dy] = rows.each_mut().map(|out| Some(&mut out[..]));
                is_refused(surface.eval_gradient(&coordinates(points, 0), &coordinates(points, 1), value, dx, dy));
                vec![rows.into()]
            }
            Self::Table(ref table, field, layout) => {
                let lengths @ [count, fields, rank] = [points.len(), table.fields(), table.rank()];
                let (mut values, mut slopes) = (vec![0.0; count * fields], vec![0.0; count * fields * rank]);
                is_refused(with_points(points, rank, layout, |x| {
                    table.eval_gradient(x, layout, Some(&mut values), &mut slopes)
                }));
                let row = |axis| (0..count).map(|k| slopes[offset(&lengths, &[k, field, axis], layout)]).collect();
                let batch = [of_field(&values, table, field, layout)].into_iter().chain((0..rank).map(row)).collect();
                let mut singly = vec![Vec::new(); 1 + rank];
                for point in points {
                    is_refused(table.at(&point[..rank], &mut values[..fields], Some(&mut slopes[..fields * rank])));
                    let results = [&values[field]].into_iter().chain(&slopes[field * rank..]);
                    singly.iter_mut().zip(results).for_each(|(row, result)| row.push(*result));
                }
                vec![batch, singly]
            }
        }
    }

    /// The values on an output grid, row-major whichever layout computed them.
    pub fn grid(&self, axes: &[Vec<f64>], layout: Layout) -> Vec<f64> {
        let lengths: Vec<_> = axes.iter().map(Vec::len).collect();
        let mut out = vec![0.0; lengths.iter().product()];
        is_refused(match self {
            Self::Curve(curve) => curve.eval(&axes[0], &mut out),
            Self::Surface(surface) => surface.eval_grid(&axes[0], &axes[1], layout, &mut out),
            Self::Table(table, field, _) => {
                let mut all = vec![0.0; out.len() * table.fields()];
                let outcome = table.eval_grid(&axes.iter().map(Vec::as_slice).collect::<Vec<_>>(), layout, &mut all);
                out = of_field(&all, table, *field, layout);
                outcome
            }
        });
        positions(&lengths).map(|at| out[offset(&lengths, &at, layout)]).collect()
    }

    pub fn integrate(&self, from: Point, to: Point) -> Result<f64> {
        match self {
            Self::Curve(curve) => curve.integrate(from[0], to[0]),
            Self::Surface(surface) => surface.integrate(from[0], to[0], from[1], to[1]),
            Self::Table(table, field, _) => {
                let (rank, mut out) = (table.rank(), vec![0.0; table.fields()]);
                table.integrate(&from[..rank], &to[..rank], &mut out).map(|()| out[*field])
            }
        }
    }
}
