//! The caller's arrays: copied into the library's order, and checked. Sentences name the caller's first offender.

use crate::domain::{Domain, Indexing};
use crate::eval::Course;
use crate::settings::bounds::Bounds;
use crate::settings::mentions::{AXIS_MONOTONE, VALUES_ARE_LOG};
use crate::support::error::{Number, fail};
use crate::support::parallel::{ITEMS_PER_JOB, Threads};
use crate::support::simd::{Lanes, portable_lanes};
use crate::{Part, Result};

/// Numbers that differ by more than this share of their size differ by far more than a double's rounding.
const BEYOND_DOUBLE_ROUNDING: f64 = 1e-12;

/// What one pass over a table finds.
#[derive(Clone, Copy)]
pub(super) struct Survey {
    /// The least and the greatest value, holes aside.
    pub range: Bounds,
    pub smallest_nonzero: f64,
    pub has_holes: bool,
}

/// A survey in progress, in each lane of a vector. Everything is put as a minimum, so that all merge alike.
#[derive(Clone, Copy)]
struct Minima<V> {
    least: V,
    negated_greatest: V,
    smallest_nonzero: V,
    /// Negative once there has been a NaN.
    nan_mark: V,
}

impl<V: Lanes> Minima<V> {
    fn of_nothing(lanes: V) -> Self {
        let infinity = lanes.splat(f64::INFINITY);
        Self { least: infinity, negated_greatest: infinity, smallest_nonzero: infinity, nan_mark: infinity }
    }

    #[inline(always)]
    fn with(self, value: V) -> Self {
        let magnitude = value.abs();
        let is_nonzero = value.splat(0.0).lt(magnitude);
        Self {
            least: value.lesser(self.least),
            negated_greatest: (-value).lesser(self.negated_greatest),
            smallest_nonzero: V::select(is_nonzero, magnitude, self.smallest_nonzero).lesser(self.smallest_nonzero),
            nan_mark: V::select(value.equals(value), self.nan_mark, value.splat(-1.0)),
        }
    }

    fn over_lanes(self) -> Minima<f64> {
        let least_lane = |minima: V| (0..V::WIDTH).fold(f64::INFINITY, |least, lane| minima.lane(lane).lesser(least));
        Minima {
            least: least_lane(self.least),
            negated_greatest: least_lane(self.negated_greatest),
            smallest_nonzero: least_lane(self.smallest_nonzero),
            nan_mark: least_lane(self.nan_mark),
        }
    }
}

impl Minima<f64> {
    fn of<V: Lanes>(lanes: V, values: &[f64]) -> Self {
        let vectors = values.chunks_exact(V::WIDTH);
        let of_rest = vectors.remainder().iter().fold(Self::of_nothing(0.0), |minima, &value| minima.with(value));
        let of_vectors = vectors.fold(Minima::of_nothing(lanes), |minima, vector| minima.with(lanes.load(vector)));
        of_rest.merge(of_vectors.over_lanes())
    }

    fn merge(self, other: Self) -> Self {
        Self {
            least: self.least.lesser(other.least),
            negated_greatest: self.negated_greatest.lesser(other.negated_greatest),
            smallest_nonzero: self.smallest_nonzero.lesser(other.smallest_nonzero),
            nan_mark: self.nan_mark.lesser(other.nan_mark),
        }
    }
}

impl Survey {
    pub(super) fn of(values: &[f64], threads: Threads) -> Result<Self> {
        let of_band = |band| Minima::of(portable_lanes(), band);
        let minima = if threads.is_single() {
            of_band(values)
        } else {
            let bands = values.chunks(ITEMS_PER_JOB);
            threads.reduce(bands, Minima::of_nothing(0.0), |band| Ok(of_band(band)), Minima::merge)?
        };
        Ok(Self {
            range: Bounds { lower: minima.least, upper: -minima.negated_greatest },
            smallest_nonzero: minima.smallest_nonzero,
            has_holes: minima.nan_mark < 0.0,
        })
    }

    /// The largest magnitude; 0 if there are only holes.
    pub(super) fn largest(&self) -> f64 {
        self.range.upper.max(-self.range.lower).max(0.0)
    }
}

/// Whether two numbers are the same in single precision, but differ by far more than a double's rounding.
fn may_be_single_rounding(value: f64, bound: f64) -> bool {
    let single = value as f32;
    single.is_normal() && single == bound as f32 && (value - bound).abs() > BEYOND_DOUBLE_ROUNDING * bound.abs()
}

/// One field of one of the caller's arrays.
#[derive(Clone, Copy)]
pub(super) struct InputArray<'a> {
    pub name: &'static str,
    pub values: &'a [f64],
    pub indexing: &'a Indexing<'a>,
    pub field: usize,
}

/// The offsets of two entries on one line of the caller's array.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub earlier: usize,
    pub later: usize,
}

impl InputArray<'_> {
    /// Copies this field, and as many after it as fit, into `tables`.
    pub(super) fn import(&self, domain: &Domain, threads: Threads, tables: &mut [f64]) -> Result<()> {
        let columns = domain.shape[domain.rank() - 1];
        let first_row = self.field * (domain.node_count() / columns);
        if tables.len() == columns {
            // There is only one row, so the threads share its columns.
            threads.for_bands(tables, 1, |first, band| {
                self.indexing.import(self.values, first_row, first..first + band.len(), band)
            })
        } else {
            threads.for_bands(tables, columns, |row, band| {
                self.indexing.import(self.values, first_row + row, 0..columns, band)
            })
        }
    }

    /// The label and the value of the first entry that `is_wrong`.
    fn find(&self, is_wrong: impl Fn(usize, f64) -> bool) -> Option<(Part, f64)> {
        let offset = self.indexing.offsets(self.field).find(|&offset| is_wrong(offset, self.values[offset]))?;
        Some((self.indexing.label(self.name, offset), self.values[offset]))
    }

    /// Checks that the values are finite, save where `may_be_missing` allows a NaN.
    pub(super) fn check_finite(&self, survey: &Survey, may_be_missing: impl Fn(usize) -> bool) -> Result<()> {
        if (survey.has_holes || survey.largest() == f64::INFINITY)
            && let Some((label, value)) =
                self.find(|offset, value| value.is_infinite() || value.is_nan() && !may_be_missing(offset))
        {
            if self.name == "f" && value.is_nan() {
                fail!(
                    NotFinite,
                    [label, " is {value}, but must be finite unless ", Part::condition("missing", "holes")]
                );
            }
            fail!(NotFinite, [label, " is {value}, but must be finite"]);
        }
        Ok(())
    }

    pub(super) fn check_within(&self, survey: &Survey, bounds: Bounds) -> Result<()> {
        if (survey.range.lower < bounds.lower || survey.range.upper > bounds.upper)
            && let Some((label, value)) = self.find(|_, value| value < bounds.lower || value > bounds.upper)
        {
            let is_below = value < bounds.lower;
            let side = if is_below { "below the lower" } else { "above the upper" };
            let bound = if is_below { bounds.lower } else { bounds.upper };
            let may_be_rounding = may_be_single_rounding(value, bound);
            let excess = Number((value - bound).abs()).rounded();
            let [value, bound] = [value, bound].map(Number);
            let fault = format_args!("= {value} is {side} bound {bound}, by {excess}");
            if may_be_rounding {
                let precision = Part::setting("value_precision").worded("the value precision");
                fail!(DataOutOfBounds, [label, " {fault}; if single precision rounded it, set ", precision]);
            }
            fail!(DataOutOfBounds, [label, " {fault}"]);
        }
        Ok(())
    }

    /// Checks that a log scale can take every value.
    pub(super) fn check_not_negative(&self, survey: &Survey) -> Result<()> {
        if survey.range.lower < 0.0
            && let Some((label, value)) = self.find(|_, value| value < 0.0)
        {
            let value = Number(value);
            fail!(DataOutOfBounds, [label, " = {value} is negative, but ", VALUES_ARE_LOG]);
        }
        Ok(())
    }

    /// Every two entries that are `distance` nodes apart along an axis.
    pub(super) fn pairs(&self, axis: usize, distance: usize) -> impl Iterator<Item = Pair> + Clone {
        let stride = self.indexing.strides[axis];
        let length = self.indexing.lengths[axis];
        let has_earlier = move |offset: &usize| offset / stride % length >= distance;
        let pair_ending_at = move |later: usize| Pair { earlier: later - distance * stride, later };
        self.indexing.offsets(self.field).filter(has_earlier).map(pair_ending_at)
    }

    /// An entry's name and value, for a sentence.
    pub(super) fn describe(&self, offset: usize) -> (Part, Number) {
        (self.indexing.label(self.name, offset), Number(self.values[offset]))
    }

    /// The largest magnitude, holes aside.
    pub(super) fn largest(&self) -> f64 {
        self.indexing.offsets(self.field).fold(0.0, |largest, offset| self.values[offset].abs().max(largest))
    }

    /// Names the first step along an axis that goes against the direction that most take.
    pub(super) fn refuse_turn(&self, domain: &Domain, axis: usize) -> Result<()> {
        // A step has the sign 1 if it rises and -1 if it falls. A level one, or one to a hole, has 0.
        let sign =
            |step: Pair| self.values[step.later].partial_cmp(&self.values[step.earlier]).map_or(0, |by| by as i64);
        let mut steps = self.pairs(axis, 1).filter(|&step| sign(step) != 0);
        let balance: i64 = steps.clone().map(sign).sum();
        let usual_sign = if balance == 0 { steps.clone().next().map_or(1, sign) } else { balance.signum() };
        let Some(turn) = steps.find(|&step| sign(step) != usual_sign) else { return Ok(()) };

        let (node, value) = self.describe(turn.later);
        let (previous, before) = self.describe(turn.earlier);
        let is = if usual_sign > 0 { "below" } else { "above" };
        let others = if usual_sign > 0 { "rise" } else { "fall" };
        fail!(
            NotMonotone,
            [
                node,
                " = {value} is {is} ",
                previous,
                " = {before}, but elsewhere the values {others} along ",
                domain.kind.axis_name(axis),
                ": they are not monotone; setting ",
                AXIS_MONOTONE,
                " instead of ",
                Part::setting("shape").worded("the shape"),
                " accepts such data"
            ]
        );
    }
}

/// Which way a table's values run along an axis. The step across a hole counts too.
pub(super) fn course(domain: &Domain, values: &[f64], axis: usize, has_holes: bool) -> Course {
    let stride = domain.strides[axis];
    let mut rises = false;
    let mut falls = false;
    // A slab holds `stride` whole lines along the axis, interleaved.
    for slab in values.chunks_exact(stride * domain.shape[axis]) {
        for (value, next) in slab.iter().zip(&slab[stride..]) {
            rises |= next > value;
            falls |= next < value;
        }
        if has_holes {
            for start in 0..stride {
                let line = slab[start..].iter().step_by(stride).filter(|value| !value.is_nan());
                rises = rises || !line.clone().is_sorted_by(|a, b| a >= b);
                falls = falls || !line.is_sorted();
            }
        }
    }
    match (rises, falls) {
        (true, true) => Course::Turning,
        (false, true) => Course::Falling,
        _ => Course::Rising,
    }
}
