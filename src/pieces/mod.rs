//! The *pieces* of a function: one formula for each cell, in working units, and what every method must offer so
//! that the layers above can evaluate it.

pub(crate) mod bases;
pub(crate) mod bezier;
mod finish;
pub(crate) mod formula;
pub(crate) mod hermite;
pub(crate) mod nodes;
pub(crate) mod rows;
pub(crate) mod swings;
pub(crate) mod tensor;
pub(crate) mod weights;

pub(crate) use finish::Finish;

use crate::Result;
use crate::domain::{Axis, Domain, Place, PlacePack};
use crate::support::arrays::PerAxis;
use crate::support::simd::{Isa, Pack};
use nodes::Degree;
use rows::ByRows;
use std::any::Any;
use std::cell::Cell;

/// How many times a function is differentiated along each axis; at most twice.
pub(crate) type Orders = PerAxis<usize>;

#[inline(always)]
pub(crate) fn is_value(orders: &[usize]) -> bool {
    orders.iter().all(|&order| order == 0)
}

/// What to compute at each point. Each of the numbers is an *output*.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Want {
    Value,
    Derivative(Orders),
    /// The value, and then the slope along each axis.
    Gradient,
}

impl Want {
    #[inline(always)]
    pub(crate) fn of(orders: Orders) -> Self {
        if is_value(&orders) { Self::Value } else { Self::Derivative(orders) }
    }

    #[inline(always)]
    pub(crate) fn outputs(&self, rank: usize) -> usize {
        if matches!(self, Self::Gradient) { 1 + rank } else { 1 }
    }

    /// How many times an output is differentiated along each axis.
    // Inlined into a loop, the compiler tests the orders before it knows that there are any, which valgrind reports.
    #[inline(never)]
    pub(crate) fn orders(&self, output: usize, rank: usize) -> Orders {
        match self {
            Self::Derivative(orders) => *orders,
            Self::Gradient if output > 0 => PerAxis::zeros(rank).with(output - 1, 1),
            _ => PerAxis::zeros(rank),
        }
    }
}

/// What the shortcuts of [`Pieces`] need to go from a coordinate to a finished value in one function. They serve
/// curves and surfaces with linear scales, no holes and no polynomial bounds.
pub(crate) struct Shortcut<'a> {
    pub axes: &'a [Axis],
    pub finish: &'a Finish,
}

/// The pieces of one field. Derivatives are with respect to each axis's `t`.
///
/// On a node the value is that node's, bit for bit, and on flat data the data's. Every way of asking gives the
/// same bits.
pub(crate) trait Pieces: Send + Sync {
    /// Fills one row of `results` for each output, with as many packs as each axis has in `places`.
    fn eval_packs(&self, isa: Isa, places: &[&[PlacePack]], want: &Want, results: &mut [Pack]);

    /// The outputs at one point.
    fn eval_one(&self, isa: Isa, places: &[Place], want: &Want, results: &mut [f64]);

    /// Asks the cache for the cell that `eval_one` is about to read.
    fn prefetch_one(&self, _places: &[Place]) {}

    /// The finished value, or NaN if the point is not plainly inside the grid. A curve ignores `y`.
    fn at(&self, _isa: Isa, _axes: &[Axis], _finish: &Finish, _x: f64, _y: f64) -> f64 {
        f64::NAN
    }

    /// As `at` for a curve, with a hint at the interval.
    fn at_with_hint(&self, isa: Isa, axes: &[Axis], finish: &Finish, x: f64, _hint: &Cell<usize>) -> f64 {
        self.at(isa, axes, finish, x, x)
    }

    /// As `at` for up to a pack of points; `None` if it gave up on any.
    fn at_each(&self, _isa: Isa, _shortcut: Shortcut, _queries: [&[f64]; 2], _out: &mut [f64]) -> Option<()> {
        None
    }

    /// For a curve: writes finished values for as many whole vectors of `queries` as lie in `interval`, and returns
    /// their count. With no `queries`, `out` holds them.
    fn eval_run(
        &self,
        _isa: Isa,
        _shortcut: Shortcut,
        _interval: u32,
        _queries: Option<&[f64]>,
        _out: &mut [f64],
    ) -> usize {
        0
    }

    fn facts(&self) -> &dyn Facts;
}

/// What pieces can tell about themselves. A method's own layers may look behind it, through `Any`.
pub(crate) trait Facts: Any + Send + Sync {
    /// The memory that they hold.
    fn bytes(&self) -> usize;

    /// The pieces as a tensor product, if they are one; output grids are then much faster.
    fn separable(&self) -> Option<&dyn Separable> {
        None
    }

    /// For a surface that is no tensor product, its own fast way over an output grid.
    fn by_rows(&self) -> Option<&dyn ByRows> {
        None
    }

    /// The degree in each variable, if the pieces are polynomials.
    fn degree(&self) -> Option<usize> {
        None
    }

    /// The names that [`Self::parameter`] answers to.
    fn parameter_names(&self) -> &'static [&'static str] {
        &[]
    }

    /// A parameter that construction chose, in the caller's order. `name` is one of `parameter_names`.
    fn parameter(&self, _name: &str, _domain: &Domain) -> Result<Vec<f64>> {
        Ok(Vec::new())
    }
}

/// A tensor product of one basis over a table of [nodes](nodes), which can be evaluated one axis at a time.
pub(crate) trait Separable {
    /// What its nodes hold.
    fn node_degree(&self) -> Degree;

    fn nodes(&self) -> &[f64];

    /// Whether values are clamped between their cell's corners.
    fn between_corners(&self) -> bool;

    /// Stores the [`Weights`](weights::Weights) for a value at each of `places`, one pair for each derivative of a node.
    fn weights(&self, isa: Isa, axis: usize, places: &PlacePack, stored: &mut [[Pack; 2]]);
}
