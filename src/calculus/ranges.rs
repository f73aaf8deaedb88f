//! A tree of the ranges of a curve's pieces, which leads to the few that can meet a level.
//!
//! A range need only hold its piece's values, so it is found cheaply and widened: from the ordinates of a rational
//! piece, and otherwise from samples. A *margin* is how far a piece can exceed the range of its samples, as a share of
//! that range.

use super::function::Function;
use super::polynomial::chebyshev_point;
use super::quadrature::RUN;
use super::sampler::Sampler;
use super::turns::{CurvePiece, MESH};
use crate::Result;
use crate::settings::bounds::Bounds;
use crate::support::memory;
use crate::support::simd::{Lanes, PACK};

/// The ranges that one range of the tier above holds.
const BRANCHES: usize = 8;

/// Every range is widened by this share of its values, which is well above what counts as their rounding.
const SLACK: f64 = 256.0 * f64::EPSILON;

/// At over twice its degree of Chebyshev points, a polynomial's margin is (√2 - 1) / 2, by the bound of Ehlich and
/// Zeller (1964).
const POLYNOMIAL_MARGIN: f64 = 0.21;

/// A piece without poles, such as a trigonometric one, is all but a polynomial of this degree. Its margin allows for
/// the rest.
const SMOOTH_DEGREE: usize = 15;
const SMOOTH_MARGIN: f64 = 0.25;

/// On the [`MESH`], the sharpest bump that tension can make has a sample above half its height.
const MESH_MARGIN: f64 = 1.0;

const EMPTY: Bounds = Bounds { lower: f64::INFINITY, upper: f64::NEG_INFINITY };

pub(crate) struct Ranges {
    /// The first tier has a range for each interval, the next one for every [`BRANCHES`] of those, and so on.
    tiers: Vec<Vec<Bounds>>,
}

impl Ranges {
    pub(super) fn new(curve: Function) -> Result<Self> {
        let mut finder = RangeFinder::new(curve)?;
        let intervals = 0..curve.domain.axes[0].len() - 1;
        let mut tier = memory::collect_polling(intervals.map(|interval| finder.range(interval)))?;
        let mut tiers = Vec::new();
        while tier.len() > BRANCHES {
            let above = memory::collect(tier.chunks(BRANCHES).map(|group| group.iter().copied().fold(EMPTY, join)))?;
            memory::push(&mut tiers, tier)?;
            tier = above;
        }
        memory::push(&mut tiers, tier)?;
        Ok(Self { tiers })
    }

    pub(crate) fn bytes(&self) -> usize {
        self.tiers.iter().map(memory::bytes).sum()
    }

    /// Visits the intervals whose range holds `level`, ascending.
    pub(super) fn visit(&self, level: f64, visitor: &mut dyn FnMut(usize) -> Result<()>) -> Result<()> {
        descend(&self.tiers, 0, level, visitor)
    }
}

/// Visits what lies under the group of ranges that starts at `first` in the last of `tiers`.
fn descend(
    tiers: &[Vec<Bounds>],
    first: usize,
    level: f64,
    visitor: &mut dyn FnMut(usize) -> Result<()>,
) -> Result<()> {
    let (tier, below) = tiers.split_last().expect("a tree has at least one tier");
    for (index, range) in (first..).zip(&tier[first..]).take(BRANCHES) {
        if range.lower <= level && level <= range.upper {
            if below.is_empty() {
                visitor(index)?;
            } else {
                descend(below, index * BRANCHES, level, visitor)?;
            }
        }
    }
    Ok(())
}

/// The least range that holds both. NaN is in none.
fn join(range: Bounds, other: Bounds) -> Bounds {
    Bounds { lower: other.lower.lesser(range.lower), upper: other.upper.greater(range.upper) }
}

fn range_of(values: &[f64]) -> Bounds {
    values.iter().fold(EMPTY, |range, &value| join(range, Bounds { lower: value, upper: value }))
}

fn slack(range: Bounds) -> f64 {
    SLACK * range.lower.abs().max(range.upper.abs())
}

/// Widens a range of a piece's values by a margin, and for rounding.
fn widened(range: Bounds, margin: f64, piece: &CurvePiece) -> Bounds {
    if range == EMPTY {
        return range;
    }
    let rounding = slack(range) + SLACK * piece.base_magnitude();
    // A range too wide for a double, times a margin of 0, is NaN.
    let extra = (margin * (range.upper - range.lower)).greater(0.0) + rounding;
    Bounds { lower: range.lower - extra, upper: range.upper + extra }
}

struct RangeFinder<'a> {
    curve: Function<'a>,
    sampler: Sampler<'a, 1>,
    /// Where each piece is sampled.
    ts: Vec<f64>,
    margin: f64,
}

impl<'a> RangeFinder<'a> {
    fn new(curve: Function<'a>) -> Result<Self> {
        let chebyshev_points = |polynomial_degree: usize| {
            let count = (2 * polynomial_degree + 1).next_multiple_of(PACK);
            memory::collect((0..count).map(|k| chebyshev_point(k, count)))
        };
        let with = |ts, margin| Self { curve, sampler: Sampler::new(curve), ts, margin };
        Ok(match curve.polynomial_degree(0) {
            Some(polynomial_degree) => with(chebyshev_points(polynomial_degree)?, POLYNOMIAL_MARGIN),
            None if curve.rational().is_none() => with(chebyshev_points(SMOOTH_DEGREE)?, SMOOTH_MARGIN),
            None => with(memory::collect(MESH.iter().copied())?, MESH_MARGIN),
        })
    }

    /// A range that holds all the values on an interval, in the caller's units.
    fn range(&mut self, interval: usize) -> Bounds {
        let Function { domain, field, .. } = self.curve;
        if domain.axes[0].width(interval) == 0.0 {
            return EMPTY;
        }
        let piece = CurvePiece::new(self.curve, interval);
        if let Some(log) = field.log_values() {
            // The margin holds for the pieces, which are polynomials, and not for their exponential.
            piece.set_places(&mut self.sampler, &self.ts);
            let logs = range_of(self.sampler.pieces(self.ts.len(), [0]));
            let extra = self.margin * (logs.upper - logs.lower) + slack(logs);
            let lower = field.exponentiate(log, logs.lower - extra) * (1.0 - SLACK);
            let upper = field.exponentiate(log, logs.upper + extra) * (1.0 + SLACK);
            return join(range_of(&[lower, upper]), range_of(&piece.end_values()));
        }
        if let Some(ordinates) = self.rational_ordinates(interval) {
            return widened(range_of(&ordinates), 0.0, &piece);
        }
        let mut range = if field.data.is_some() { range_of(&piece.end_values()) } else { EMPTY };
        for ts in self.ts.chunks(RUN) {
            for (index, &t) in ts.iter().enumerate() {
                self.sampler.set(0, index, piece.place(t), piece.x(t));
            }
            range = join(range, range_of(self.sampler.values(ts.len())));
        }
        widened(range, self.margin, &piece)
    }

    /// A rational piece's values are weighted means of these, unless a polynomial bound is added to them.
    fn rational_ordinates(&self, interval: usize) -> Option<[f64; 4]> {
        if self.curve.base().is_some() {
            return None;
        }
        let piece = self.curve.rational()?.interval(interval)?;
        let [[f0, d0], [f1, d1]] = piece.ends;
        let [u, w0, w1, v] = piece.weights;
        let width = self.curve.domain.axes[0].width(interval);
        let ordinates = [f0, f0 + u / w0 * (width * d0), f1 - v / w1 * (width * d1), f1];
        Some(ordinates.map(|ordinate| self.curve.in_callers_units(ordinate)))
    }
}
