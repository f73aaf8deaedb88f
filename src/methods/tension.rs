//! What the rational and trigonometric methods share.
//!
//! An end's *fall* is how far its tangent drops across the interval, and its *ratio* is its fall toward a bound over
//! its distance from that bound. Each method raises a parameter on an interval, its *tension*, as the ratios there
//! demand. Unless it is built as published, it is also *repaired*: ratios are capped, and any slope that is still too
//! steep is reduced.

use super::Problem;
use super::problem::ParameterValues;
use crate::Result;
use crate::domain::Extent;
use crate::limit::room::{Room, safe_slope};
use crate::settings::bounds::Bounds;
use crate::settings::parameters::Parameter;
use crate::support::error::fail;
use crate::support::parallel::ITEMS_PER_JOB;
use crate::support::simd::Lanes;

/// The largest ratio that a repaired piece answers with tension. The papers' examples stay below it.
const RATIO_CAP: f64 = 100.0;

/// Nearer to a bound than this share of the variation around it, a node's ratio fades to 0. Otherwise the
/// ratio would be 0/0 on the bound, and rounding would choose the parameter.
const NEAR_BOUND: f64 = 1e-3;

/// Keeps a published ratio, and the parameters made from it, finite.
const PUBLISHED_RATIO_CAP: f64 = 1e40;

/// A bound on the sum of a cubic basis's derivatives up to the second. Lopsided weights multiply it.
pub(super) const CUBIC_GAIN: f64 = 32.0;

/// The parameters of one interval or edge that the papers leave to the user.
#[derive(Clone, Copy)]
pub(super) struct Free {
    /// The weights of the two ends.
    pub start: f64,
    pub end: f64,
    /// What is added to the least tension that keeps the bounds.
    pub margin: f64,
}

/// The [`Free`] parameters of every interval or edge along one axis.
pub(super) struct FreeAlongAxis {
    start: ParameterValues,
    end: ParameterValues,
    margin: ParameterValues,
}

impl FreeAlongAxis {
    /// `names` are the three along x and then those along y, which follow a single value along x unless set.
    pub(super) fn new(problem: &Problem, names: &[Parameter; 6], extent: Extent, default_margin: f64) -> Result<Self> {
        let first = if matches!(extent, Extent::Intervals(1) | Extent::Edges(1)) { 3 } else { 0 };
        let values = |k: usize, default: f64| {
            let default = match problem.scheme.parameters.given(&[names[k].name]) {
                Some((_, &[along_x])) => along_x,
                _ => default,
            };
            problem.parameter(&[names[first + k].name], extent, default)
        };
        Ok(Self { start: values(0, 1.0)?, end: values(1, 1.0)?, margin: values(2, default_margin)? })
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> Free {
        Free { start: self.start.get(index), end: self.end.get(index), margin: self.margin.get(index) }
    }
}

/// An interval of a curve, or an edge of a surface.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    values: [f64; 2],
    /// How far each end's tangent falls on its way to the other end.
    falls: [f64; 2],
}

impl Edge {
    /// From the value and the slope at each end.
    #[inline]
    pub(super) fn new([f0, d0]: [f64; 2], [f1, d1]: [f64; 2], width: f64) -> Self {
        Self { values: [f0, f1], falls: [-width * d0, width * d1] }
    }

    /// The edge that leaves a surface's node along `axis`.
    #[inline]
    pub(super) fn leaving(problem: &Problem, axis: usize, at: [usize; 2]) -> Self {
        let nodes = problem.nodes.records::<4>();
        let columns = problem.domain.rows_and_columns()[1];
        let first = at[0] * columns + at[1];
        let start = nodes[first];
        let end = nodes[first + [columns, 1][axis]];
        Self::new([start[0], start[1 + axis]], [end[0], end[1 + axis]], problem.domain.axes[axis].width(at[axis]))
    }

    /// The greatest change along it: of its values, or of either tangent.
    #[inline]
    pub(super) fn variation(&self) -> f64 {
        (self.values[1] - self.values[0]).abs().greater(self.falls[0].abs().greater(self.falls[1].abs()))
    }

    /// The ratio at each end: the papers' `-h d0 / f0` and `h d1 / f1`, for a lower bound of 0. With two bounds it is
    /// the greater of theirs, and with none it is 0. `divide` takes the fall toward a bound and the distance from it.
    #[inline]
    fn ratios_by(&self, bounds: Bounds, divide: impl Fn(f64, f64) -> f64) -> [f64; 2] {
        [0, 1].map(|end| {
            let below = || divide(self.falls[end], self.values[end] - bounds.lower);
            let above = || divide(-self.falls[end], bounds.upper - self.values[end]);
            match (bounds.lower.is_finite(), bounds.upper.is_finite()) {
                (true, true) => below().greater(above()),
                (true, false) => below(),
                (false, true) => above(),
                (false, false) => 0.0,
            }
        })
    }

    /// A ratio whose denominator is 0 is so negative that it drops out of every maximum.
    #[inline]
    pub(super) fn published_ratios(&self, bounds: Bounds) -> [f64; 2] {
        self.ratios_by(bounds, |fall, distance| {
            let ratio = if distance == 0.0 { f64::NEG_INFINITY } else { fall / distance };
            ratio.within(-PUBLISHED_RATIO_CAP, PUBLISHED_RATIO_CAP)
        })
    }

    /// Ratios of at most `cap` that are continuous in the data. `variation` is that of all they will affect.
    #[inline]
    pub(super) fn capped_ratios(&self, bounds: Bounds, cap: f64, variation: f64) -> [f64; 2] {
        let near = (NEAR_BOUND * variation).greater(f64::MIN_POSITIVE);
        self.ratios_by(bounds, |fall, distance| fall.within(-cap * distance, cap * distance) / distance.greater(near))
    }

    /// The ratios for a parameter that affects this edge alone.
    #[inline]
    pub(super) fn ratios(&self, problem: &Problem) -> [f64; 2] {
        if problem.scheme.is_as_published() {
            self.published_ratios(problem.bounds)
        } else {
            self.capped_ratios(problem.bounds, RATIO_CAP, self.variation())
        }
    }
}

/// Fills a record for each interval of a curve, from its index and its ratios.
pub(super) fn for_intervals<T: Send>(
    problem: &Problem,
    records: &mut [T],
    choose: impl Fn(usize, [f64; 2]) -> T + Sync,
) -> Result<()> {
    let nodes = problem.nodes.records::<2>();
    let axis = &problem.domain.axes[0];
    problem.threads.for_entries(records, 1, |[k, _], record| {
        *record = choose(k, Edge::new(nodes[k], nodes[k + 1], axis.width(k)).ratios(problem));
    })
}

/// Whether slopes are to be reduced.
pub(super) fn needs_repair(problem: &Problem) -> bool {
    problem.bounds.any() && !problem.scheme.is_as_published()
}

/// The reach before and after a node. `share` takes an interval and its end (0 or 1), and gives the reach there as a
/// share of the width. That is the reciprocal of the largest ratio that the end can bear.
#[inline]
pub(super) fn reach(node: usize, [before, after]: [f64; 2], share: impl Fn(usize, usize) -> f64) -> [f64; 2] {
    [
        if before > 0.0 { before * share(node - 1, 1) } else { 0.0 },
        if after > 0.0 { after * share(node, 0) } else { 0.0 },
    ]
}

/// Reduces a repaired curve's slopes to what its intervals can bear; `share` is as in [`reach`].
pub(super) fn reduce_slopes(problem: &mut Problem, share: impl Fn(usize, usize) -> f64 + Sync) -> Result<()> {
    if needs_repair(problem) {
        let axis = &problem.domain.axes[0];
        let bounds = problem.bounds;
        problem.threads.for_entries(problem.nodes.records_mut(), 1, |[node, _], [value, slope]| {
            let reach = reach(node, axis.widths_around(node), &share);
            *slope = safe_slope(*slope, reach, [Room::published(bounds, *value); 2]);
        })?;
    }
    Ok(())
}

/// The greatest of `measure` over some records, and at least 1.
pub(super) fn greatest<T: Sync>(problem: &Problem, records: &[T], measure: impl Fn(&T) -> f64 + Sync) -> Result<f64> {
    let in_job = |job: &[T]| Ok(job.iter().map(&measure).fold(1.0, f64::greater));
    problem.threads.reduce(records.chunks(ITEMS_PER_JOB), 1.0, in_job, f64::greater)
}

/// Refuses pieces whose arithmetic could overflow, and so give NaN. `gain` bounds the sum of the basis
/// functions' derivatives up to the second.
pub(super) fn check_headroom(problem: &Problem, gain: f64) -> Result<()> {
    let mut largest = greatest(problem, &problem.nodes, |entry| entry.abs())? * gain;
    for axis in &problem.domain.axes {
        largest *= (0..axis.len() - 1).map(|interval| axis.width(interval)).fold(1.0, f64::greater);
    }
    // Lopsided weights also let a slope carry the value itself farther, by at most the root of the gain.
    if !largest.is_finite() || problem.largest_ordinate * gain.sqrt() > problem.ceiling {
        let method = problem.scheme.method.mention();
        fail!(
            TooLarge,
            [
                "the pieces of ",
                method,
                " could overflow a double: the values, widths and parameters together span too many orders of magnitude"
            ]
        );
    }
    Ok(())
}
