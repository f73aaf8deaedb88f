//! The caller's arrays: copied into the library's order, and checked. Sentences name the caller's first offender.

use crate::domain::{Domain, Indexing};
use crate::eval::Course;
use crate::settings::bounds::Bounds;
use crate::settings::mentions::{AXIS_MONOTONE, VALUES_ARE_LOG};
use crate::support::arrays::InlineMap;
use crate::support::error::{Number, fail};
use crate::support::parallel::{ITEMS_PER_JOB, Threads};
use crate::support::simd::{Lanes, portable_lanes};
use crate::{Part, Result};

/// What one pass over a table finds.
#[derive(Clone, Copy)]
pub(super) struct Survey {
    /// The least and the greatest value, holes aside.
    pub range: Bounds,
    pub smallest_nonzero: f64,
    pub has_holes: bool,
}

/// The least value, the negated greatest, the least magnitude other than zero, and -1 if there is a NaN:
/// all minima, so that they merge alike.
type Minima<V> = [V; 4];

#[inline(always)]
fn note<V: Lanes>(survey: Minima<V>, value: V) -> Minima<V> {
    let (zero, magnitude) = (value.splat(0.0), value.abs());
    [
        value.lesser(survey[0]),
        (-value).lesser(survey[1]),
        V::select(zero.lt(magnitude), magnitude, survey[2]).lesser(survey[2]),
        V::select(value.equals(value), survey[3], value.splat(-1.0)),
    ]
}

fn merge(a: Minima<f64>, b: Minima<f64>) -> Minima<f64> {
    [0, 1, 2, 3].mapped(|k| a[k].lesser(b[k]))
}

fn survey<V: Lanes>(lanes: V, values: &[f64]) -> Minima<f64> {
    let vectors = values.chunks_exact(V::WIDTH);
    let rest = vectors.remainder().iter().fold([f64::INFINITY; 4], |survey, &value| note(survey, value));
    let wide = vectors.fold([lanes.splat(f64::INFINITY); 4], |survey, values| note(survey, lanes.load(values)));
    let least_lane = |minima: V| (0..V::WIDTH).fold(f64::INFINITY, |least, lane| minima.lane(lane).lesser(least));
    merge(rest, wide.mapped(least_lane))
}

impl Survey {
    pub(super) fn of(values: &[f64], threads: Threads) -> Result<Self> {
        let in_part = |part| survey(portable_lanes(), part);
        let [least, negated_greatest, smallest_nonzero, nan] = if threads.is_single() {
            in_part(values)
        } else {
            threads.reduce(values.chunks(ITEMS_PER_JOB), [f64::INFINITY; 4], |part| Ok(in_part(part)), merge)?
        };
        Ok(Self { range: Bounds { lower: least, upper: -negated_greatest }, smallest_nonzero, has_holes: nan < 0.0 })
    }

    /// The largest magnitude; 0 if there are only holes.
    pub(super) fn largest(&self) -> f64 {
        self.range.upper.max(-self.range.lower).max(0.0)
    }
}

/// Whether two numbers are the same in single precision, but differ by far more than a double's rounding.
fn may_be_single_rounding(value: f64, bound: f64) -> bool {
    let single = value as f32;
    single.is_normal() && single == bound as f32 && (value - bound).abs() > 1e-12 * bound.abs()
}

/// One field of one of the caller's arrays.
#[derive(Clone, Copy)]
pub(super) struct InputArray<'a> {
    pub name: &'static str,
    pub values: &'a [f64],
    pub indexing: &'a Indexing<'a>,
    pub field: usize,
}

impl InputArray<'_> {
    /// Copies this field, and as many after it as fit, into `tables`.
    pub(super) fn import(&self, domain: &Domain, threads: Threads, tables: &mut [f64]) -> Result<()> {
        let columns = domain.shape[domain.rank() - 1];
        let first_row = self.field * (domain.node_count() / columns);
        if tables.len() == columns {
            threads.for_bands(tables, 1, |first, part| {
                self.indexing.import(self.values, first_row, first..first + part.len(), part)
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
            let (side, bound) = if value < bounds.lower {
                ("below the lower", bounds.lower)
            } else {
                ("above the upper", bounds.upper)
            };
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

    /// The offsets that have a neighbour `distance` nodes back along an axis, each with that neighbour's.
    pub(super) fn pairs(&self, axis: usize, distance: usize) -> impl Iterator<Item = (usize, usize)> + Clone {
        let (stride, length) = self.indexing.stride_and_length(axis);
        let ends = self.indexing.offsets(self.field).filter(move |offset| offset / stride % length >= distance);
        ends.map(move |end| (end, end - distance * stride))
    }

    pub(super) fn describe(&self, offset: usize) -> (Part, Number) {
        (self.indexing.label(self.name, offset), Number(self.values[offset]))
    }

    /// The largest magnitude, holes aside.
    pub(super) fn largest(&self) -> f64 {
        self.indexing.offsets(self.field).fold(0.0, |largest, offset| self.values[offset].abs().max(largest))
    }

    /// Names the first step along an axis that goes against the direction that most take.
    pub(super) fn refuse_turn(&self, domain: &Domain, axis: usize) -> Result<()> {
        let steps = self.pairs(axis, 1).filter_map(|(end, start)| {
            self.values[end]
                .partial_cmp(&self.values[start])
                .filter(|step| step.is_ne())
                .map(|step| (end, start, step as i64))
        });
        let balance: i64 = steps.clone().map(|(.., step)| step).sum();
        let direction = if balance == 0 { steps.clone().next().map_or(1, |(.., step)| step) } else { balance.signum() };
        let Some((end, start, _)) = steps.clone().find(|&(.., step)| step != direction) else { return Ok(()) };
        let [(node, value), (previous, before)] = [end, start].map(|offset| self.describe(offset));
        let (is, others) = if direction > 0 { ("below", "rise") } else { ("above", "fall") };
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
    let (stride, mut rises, mut falls) = (domain.strides[axis], false, false);
    for block in values.chunks_exact(stride * domain.shape[axis]) {
        for (value, next) in block.iter().zip(&block[stride..]) {
            (rises, falls) = (rises | (next > value), falls | (next < value));
        }
        for start in (0..stride).take_while(|_| has_holes) {
            let line = block[start..].iter().step_by(stride).filter(|value| !value.is_nan());
            (rises, falls) = (rises || !line.clone().is_sorted_by(|a, b| a >= b), falls || !line.is_sorted());
        }
    }
    match (rises, falls) {
        (true, true) => Course::Turning,
        (false, true) => Course::Falling,
        _ => Course::Rising,
    }
}
