//! One field's data with its settings, and the cells of its grid.

use super::axis::{Axis, Interval};
use shapekeep::{
    Instructions, Layout, MAX_RANK, Method, Missing, Outside, Repeats, Result, Scale, Scheme, Shape, Side, Slopes,
};
use std::array::from_fn;
use std::iter::repeat_n;

/// These three have 0 for every axis beyond the rank.
pub type Point = [f64; MAX_RANK];
pub type Position = [usize; MAX_RANK];
pub type Orders = [u32; MAX_RANK];

#[derive(Clone, Debug)]
pub struct Case {
    pub axes: Vec<Axis>,
    /// Row-major.
    pub f: Vec<f64>,
    /// If set, it is built as a `Table`, with this many other fields before its own, and after it.
    pub other_fields: Option<[usize; 2]>,
    /// As many as are supplied: a surface's `fx`, `fy` and `fxy`, or a curve's first and second derivatives.
    pub derivatives: Vec<Vec<f64>>,
    pub method: Method,
    pub slopes: Slopes,
    pub shape: Shape,
    /// `None` keeps the sign.
    pub bounds: Option<[f64; 2]>,
    /// Coefficients by powers of x and y, for either side.
    pub polynomials: [Option<[[f64; 4]; 4]>; 2],
    pub parameters: Vec<(String, f64)>,
    pub has_log_values: bool,
    pub outside: Outside,
    pub fill: f64,
    pub instructions: Instructions,
    pub threads: usize,
    pub layout: Layout,
    /// If set, only a few cells from about this one on are sampled, so that a fuzzer gets more turns.
    pub focus: Option<usize>,
}

/// Every position in an array with these lengths, row-major.
pub fn positions(lengths: &[usize]) -> impl Iterator<Item = Position> {
    (0..lengths.iter().product()).map(|index| position(lengths, index))
}

pub fn position(lengths: &[usize], mut index: usize) -> Position {
    let mut at = [0; MAX_RANK];
    for (along, length) in at.iter_mut().zip(lengths).rev() {
        (*along, index) = (index % length, index / length);
    }
    at
}

pub fn offset(lengths: &[usize], at: &[usize], layout: Layout) -> usize {
    let (pairs, step) = (at.iter().zip(lengths), |offset, (along, length)| offset * length + along);
    if layout == Layout::RowMajor { pairs.fold(0, step) } else { pairs.rev().fold(0, step) }
}

/// The points of an output grid, row-major.
pub fn grid_points(axes: &[Vec<f64>]) -> Vec<Point> {
    let lengths: Vec<_> = axes.iter().map(Vec::len).collect();
    positions(&lengths).map(|at| from_fn(|k| axes.get(k).map_or(0.0, |axis| axis[at[k]]))).collect()
}

pub fn with<T>(mut array: [T; MAX_RANK], axis: usize, entry: T) -> [T; MAX_RANK] {
    array[axis] = entry;
    array
}

/// The orders of a derivative along one axis.
pub fn along(axis: usize, order: u32) -> Orders {
    with([0; MAX_RANK], axis, order)
}

pub fn largest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |largest, value| value.abs().max(largest))
}

pub fn extremes(values: &[f64]) -> [f64; 2] {
    values.iter().fold([f64::INFINITY, f64::NEG_INFINITY], |[least, most], &value| [least.min(value), most.max(value)])
}

/// The polynomial's value, and the sum of its terms' magnitudes.
pub fn polynomial_at(c: &[[f64; 4]; 4], [x, y, ..]: Point) -> [f64; 2] {
    let terms = (0..16).filter(|k| c[k / 4][k % 4] != 0.0).map(|k| {
        [(x, k / 4), (y, k % 4)]
            .into_iter()
            .flat_map(|(z, power)| repeat_n(z, power))
            .fold(c[k / 4][k % 4], |term, z| term * z)
    });
    terms.fold([0.0; 2], |[sum, magnitude], term| [sum + term, magnitude + term.abs()])
}

pub fn is_ours(method: Method) -> bool {
    matches!(method, Method::Linear | Method::Cubic | Method::Quintic)
}

pub fn is_monotone_along(shape: Shape, axis: usize) -> bool {
    matches!((shape, axis), (Shape::Monotone, _) | (Shape::MonotoneX, 0) | (Shape::MonotoneY, 1))
}

impl Case {
    pub fn rank(&self) -> usize {
        self.axes.len()
    }

    pub fn lengths(&self) -> Vec<usize> {
        self.axes.iter().map(|axis| axis.nodes.len()).collect()
    }

    /// The axes that have more than one node.
    pub fn varying_axes(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.rank()).filter(|&axis| !self.axes[axis].is_constant())
    }

    pub fn node(&self, at: Position) -> Point {
        from_fn(|k| self.axes.get(k).map_or(0.0, |axis| axis.nodes[at[k]]))
    }

    pub fn largest(&self) -> f64 {
        largest(&self.f)
    }

    /// 1 if there is none.
    pub fn least_positive(&self) -> f64 {
        self.f.iter().copied().filter(|&value| value > 0.0).reduce(f64::min).unwrap_or(1.0)
    }

    pub fn has_holes(&self) -> bool {
        self.f.iter().any(|value| value.is_nan())
    }

    pub fn has_polynomials(&self) -> bool {
        self.polynomials != [None; 2]
    }

    /// Whether its pieces are plain polynomials, which alone can be continued beyond an end.
    pub fn can_extend(&self) -> bool {
        let has_logs = self.has_log_values || self.axes.iter().any(|axis| axis.is_log);
        is_ours(self.method) && self.shape != Shape::Convex && !has_logs && !self.has_polynomials()
    }

    /// The modes at the two ends of an axis.
    pub fn modes(&self, axis: &Axis) -> [Outside; 2] {
        axis.outside.unwrap_or([self.outside; 2])
    }

    /// Whether each cell whose data run one way along an axis must do so too.
    pub fn follows_data(&self, axis: usize) -> bool {
        let is_linear = self.method == Method::Linear && !self.has_polynomials();
        self.axes[axis].monotone || is_monotone_along(self.shape, axis) || is_linear
    }

    /// The constant bounds that must hold, worked out apart from the library.
    pub fn constant_bounds(&self) -> [f64; 2] {
        let (none, data) = ([f64::NEG_INFINITY, f64::INFINITY], extremes(&self.f));
        let [lower, upper] = [0, 1].map(|side| match self.bounds {
            _ if self.polynomials[side].is_some() => none[side],
            Some(bounds) => bounds[side],
            None if self.has_polynomials() => none[side],
            None if data[side] * none[side].signum() <= 0.0 => 0.0,
            None if data[side].abs() <= 1e-12 * self.largest() => data[side],
            None => none[side],
        });
        [if self.has_log_values { lower.max(0.0) } else { lower }, upper]
    }

    /// The same case with no bounds and no shape.
    pub fn without_limits(&self) -> Self {
        let axes = self.axes.iter().map(|axis| Axis { monotone: false, ..axis.clone() }).collect();
        let bounds = Some([f64::NEG_INFINITY, f64::INFINITY]);
        Self { axes, shape: Shape::Free, bounds, polynomials: [None; 2], ..self.clone() }
    }

    /// Makes each node's data those of the node at `source(position)` in a table with the `old` lengths.
    pub fn rearrange(&mut self, old: &[usize], source: impl Fn(Position) -> Position) {
        let lengths = self.lengths();
        for table in std::iter::once(&mut self.f).chain(&mut self.derivatives) {
            *table = positions(&lengths).map(|at| table[offset(old, &source(at), Layout::RowMajor)]).collect();
        }
    }

    pub fn scheme(&self) -> Result<Scheme> {
        let mut scheme = Scheme::new(self.method);
        scheme.set_slopes(self.slopes).set_shape(self.shape).set_outside(self.outside);
        scheme.set_fill(self.fill).set_threads(self.threads);
        // A processor without these instructions tests its best instead.
        let _ = scheme.set_instructions(self.instructions);
        if self.has_holes() {
            scheme.set_missing(Missing::Holes);
        }
        if self.has_log_values {
            scheme.set_value_scale(Scale::Log);
        }
        if is_ours(self.method) && self.axes.iter().any(Axis::has_jump) {
            scheme.set_repeats(Repeats::Jump);
        }
        for (k, axis) in self.axes.iter().enumerate() {
            axis.configure(&mut scheme, k)?;
        }
        if let Some([lower, upper]) = self.bounds {
            scheme.set_bounds(lower, upper)?;
        }
        for (side, c) in [Side::Lower, Side::Upper].into_iter().zip(&self.polynomials) {
            if let Some(c) = c {
                scheme.set_polynomial_bound(side, c.as_flattened(), 4, 4)?;
            }
        }
        for (name, value) in &self.parameters {
            scheme.set_parameter(name, &[*value])?;
        }
        Ok(scheme)
    }

    /// The cell with this interval on each axis.
    pub fn cell(&self, intervals: [Interval; MAX_RANK], number: usize) -> Cell {
        let lengths = self.lengths();
        let corner = |corner: usize| {
            let at: Position = from_fn(|k| intervals[k].nodes[corner >> k & 1]);
            self.f[offset(&lengths, &at, Layout::RowMajor)]
        };
        Cell { rank: self.rank(), intervals, corners: (0..1 << self.rank()).map(corner).collect(), number }
    }

    /// The cells to sample: all those of a small curve or surface, and otherwise some from all over the grid.
    pub fn cells(&self) -> Vec<Cell> {
        let intervals: Vec<_> = self.axes.iter().map(Axis::intervals).collect();
        let counts: Vec<_> = intervals.iter().map(Vec::len).collect();
        let count: usize = counts.iter().product();
        let most = [400, 64, 24, 10, 4, 2][self.rank() - 1];
        let numbers: Vec<_> = match self.focus {
            Some(cell) => {
                (cell % count.max(1)..count).take(if self.rank() == 1 { count } else { most.min(3) }).collect()
            }
            None if count <= most => (0..count).collect(),
            // Steps of a large prime visit no cell twice.
            None => (0..most).map(|k| count - 1 - k * 1_000_003 % count).collect(),
        };
        let cell = |number| {
            let at = position(&counts, number);
            self.cell(from_fn(|k| intervals.get(k).map_or(Interval::default(), |all| all[at[k]])), number)
        };
        numbers.into_iter().map(cell).collect()
    }

    pub fn whole_cells(&self) -> Vec<Cell> {
        self.cells().into_iter().filter(Cell::is_whole).collect()
    }
}

#[derive(Clone)]
pub struct Cell {
    rank: usize,
    pub intervals: [Interval; MAX_RANK],
    /// Bit `k` of a corner's index says whether it is at the upper end along axis `k`.
    pub corners: Vec<f64>,
    pub number: usize,
}

impl std::fmt::Debug for Cell {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let ends: Vec<_> = self.intervals[..self.rank].iter().map(|interval| interval.ends).collect();
        write!(out, "the cell {ends:?}, whose data span {:?}", extremes(&self.corners))
    }
}

impl Cell {
    pub fn is_whole(&self) -> bool {
        !self.corners.iter().any(|corner| corner.is_nan())
    }

    /// The point at these shares of the way across; they repeat if there are more axes.
    pub fn point(&self, shares: &[f64]) -> Point {
        from_fn(|k| self.intervals[k].at(shares[k % shares.len()]))
    }

    /// For each axis, coordinates that crowd near the ends, where a tiny value is most at risk. They stop short of
    /// the far end, where the next cell answers. With many axes, each cell takes a different few.
    pub fn coordinates(&self) -> Vec<Vec<f64>> {
        let steps = if self.rank == 1 { 64 } else { 10 };
        let inner = (0..steps).map(|k| f64::from(k) / f64::from(steps));
        let shares: Vec<_> = inner.chain([1e-9, 1e-4, 0.02, 0.98, 1.0 - 1e-4, 1.0 - 1e-9, 1.0]).collect();
        let taken = [shares.len(), shares.len(), 6, 4, 3, 2][self.rank - 1];
        let on_axis = |(axis, interval): (usize, &Interval)| {
            let [start, end] = interval.ends;
            let share = |k: usize| shares[(7 * k + 5 * axis + self.number) % shares.len()];
            let count = if start == end { 1 } else { taken };
            (0..count).map(|k| interval.at(share(k)).min(end.next_down()).max(start)).collect()
        };
        self.intervals[..self.rank].iter().enumerate().map(on_axis).collect()
    }

    pub fn samples(&self) -> Vec<Point> {
        grid_points(&self.coordinates())
    }
}
