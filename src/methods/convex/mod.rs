//! Curves that are convex or concave wherever the data are: rational cubics with one tension an interval, after
//! Delbourgo and Gregory (1985).
//!
//! A slope's *deviation* is how far the tangent at one end of an interval runs below the chord. A piece can be convex
//! if both its deviations are positive, and must be straight if either is 0. `slopes` gives them the data's sign and
//! keeps them alike in size, and `tension` then pulls each piece toward its chord until it has its shape and bounds.

mod slopes;
mod tension;

use super::Problem;
use super::quotient::{self, Rational, RationalCell, RationalPiece};
use crate::domain::PlaceVector;
use crate::pieces::formula::{Formula, compile};
use crate::pieces::weights::Weights;
use crate::pieces::{Facts, Pieces};
use crate::settings::bounds::Bounds;
use crate::support::error::fail;
use crate::support::memory::Buffer;
use crate::support::simd::Lanes;
use crate::{Part, Result};
use slopes::bounds_between;

/// An interval's two values, its two slopes, its secant and its tension. Slopes are not shared, so that a straight
/// piece can end in a corner.
type Record = [f64; RECORD];
const RECORD: usize = 6;

pub(super) struct Convex {
    records: Buffer,
    between_corners: bool,
}

pub(super) fn build(problem: Problem) -> Result<Box<dyn Pieces>> {
    let axis = &problem.domain.axes[0];
    let values = problem.values;
    let mut slopes = Buffer::zeroed(axis.len())?;
    let mut records = Buffer::zeroed(RECORD * (axis.len() - 1))?;
    problem.threads.for_entries(&mut slopes, 1, |[node, _], slope| *slope = slopes::choose(&problem, node))?;
    problem.threads.for_entries(records.records_mut(), 1, |[k, _], record| {
        let ends = [values[k], values[k + 1]];
        *record = piece(ends, [slopes[k], slopes[k + 1]], axis.width(k), bounds_between(&problem, ends));
    })?;
    for (&[f0, f1, d0, d1, _, tension], &width) in records.records::<RECORD>().iter().zip(axis.widths()) {
        let ordinates = [f0 + d0 / tension * width, f1 - d1 / tension * width];
        let is_in_range = (d0 + d1).is_finite() && !ordinates.iter().any(|ordinate| ordinate.abs() > problem.ceiling);
        if !is_in_range {
            fail!(
                TooLarge,
                [
                    Part::argument("f"),
                    " is so large or so steep that a convex curve through it could overflow a double"
                ]
            );
        }
    }
    compile(Convex { records, between_corners: problem.scheme.clamps_between_corners(1) })
}

fn piece([f0, f1]: [f64; 2], [d0, d1]: [f64; 2], width: f64, bounds: Bounds) -> Record {
    let secant = (f1 - f0) / width;
    if width == 0.0 || secant.is_nan() {
        return [f0, f1, 0.0, 0.0, 0.0, tension::CUBIC];
    }
    match tension::needed([f0, f1], [d0, d1], width, bounds) {
        Some(tension) => [f0, f1, d0, d1, secant, tension],
        None => [f0, f1, secant, secant, secant, tension::CUBIC],
    }
}

impl Formula<1> for Convex {
    #[inline(always)]
    fn eval<V: Lanes, const K: usize>(&self, [x]: [PlaceVector<V>; 1], orders: [[usize; 1]; K]) -> [V; K] {
        let [f0, f1, d0, d1, secant, tension] = x.t.gather(&self.records, x.interval, RECORD);
        let zero = x.t.splat(0.0);
        let one = x.t.splat(1.0);
        let mut results = [x.t; K];
        for (result, [order]) in results.iter_mut().zip(orders) {
            // Without the chord, a slight curvature keeps its digits and so its sign. A hole's NaN must remain.
            let ends =
                if order == 2 { [[zero, (f1 - f0) * 0.0], [d0 - secant, d1 - secant]] } else { [[f0, f1], [d0, d1]] };
            *result = Weights::new(x, quotient::functions([one, tension, tension, one], x.t, order), order).apply(ends);
            if self.between_corners && order == 0 {
                *result = result.within(f0.lesser(f1), f0.greater(f1));
            }
        }
        results
    }
}

impl Facts for Convex {
    fn bytes(&self) -> usize {
        self.records.bytes()
    }
}

impl Rational for Convex {
    fn interval(&self, interval: usize) -> Option<RationalPiece> {
        let [f0, f1, d0, d1, _, tension] = self.records.records()[interval];
        Some(RationalPiece { ends: [[f0, d0], [f1, d1]], weights: [1.0, tension, tension, 1.0] })
    }

    fn cell(&self, _cell: [usize; 2]) -> RationalCell {
        unreachable!("the shape CONVEX is refused for surfaces")
    }
}
