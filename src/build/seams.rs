//! The *seam* of a [closed](Axis::is_closed) axis, where the two ends of its period meet: whether the values there agree.

use super::context::Input;
use super::input::{InputArray, Pair, Survey};
use crate::domain::{Axis, Domain, Extent, Indexing};
use crate::support::error::fail;
use crate::{Part, Precision, Repeats, Result, Scheme};

/// The two ends of a period must agree to this share of the largest magnitude.
const TOLERANCE: f64 = 1e-10;

/// In a narrow precision the two ends are one period apart only to rounding, so their values may differ by the slope
/// times that rounding. This gives that difference as a share of the values' step across the first interval, and across
/// the last.
fn tolerance_per_step(axis: &Axis, precision: Precision) -> [f64; 2] {
    let knots = axis.knots();
    let [first, last] = axis.ends();
    let period = axis.period().unwrap_or(last - first);
    // A miss that only the caller's own tolerance allows is not rounding.
    let miss = (last - first - period).abs().min(precision.formula_error(first.abs().max(last.abs())));
    // Even if the axis is exact, the caller may have computed the values from `(float)x`, whose error no miss shows.
    let coordinate_error = miss + precision.formula_error(period);
    let widths = [knots[1] - first, last - knots[knots.len() - 2]];
    // The slope at the seam can be steeper than the secant beside it, so the share is doubled. Half a step is a real
    // difference however narrow the interval, and the step across a jump says nothing about a slope.
    widths.map(|width| if width > 0.0 { (2.0 * coordinate_error / width).min(0.5) } else { 0.0 })
}

/// The first two entries, at the first and the last node of an axis, whose values differ. `largest` is the field's
/// largest magnitude.
fn first_mismatch(f: &InputArray, domain: &Domain, axis: usize, largest: f64, precision: Precision) -> Option<Pair> {
    let stride = f.indexing.strides[axis];
    // Each of the two values has its own error.
    let from_values = (TOLERANCE * largest).max(2.0 * precision.formula_error(largest));
    let mut per_step = tolerance_per_step(&domain.axes[axis], precision);
    if domain.axes[axis].is_reversed() {
        per_step.reverse();
    }
    let step = |from: usize, to: usize| (f.values[to] - f.values[from]).abs();
    let agree = |Pair { earlier: first, later: last }| {
        let from_first_step = per_step[0] * step(first, first + stride);
        let from_last_step = per_step[1] * step(last, last - stride);
        // The step to a hole is NaN, which `max` passes over.
        let from_coordinates = 0.0_f64.max(from_first_step).max(from_last_step);
        let are_holes = f.values[first].is_nan() && f.values[last].is_nan();
        step(first, last) <= from_values + from_coordinates || are_holes
    };
    f.pairs(axis, f.indexing.lengths[axis] - 1).find(|&ends| !agree(ends))
}

/// Whether an axis gives both ends of a period, and some field has different values at them, as a sawtooth does. They are
/// then the two sides of a jump, unless a repeated coordinate has made one there already.
pub(super) fn jumps_at_seam(scheme: &Scheme, input: &Input, domain: &Domain, axis: usize) -> bool {
    let along = &domain.axes[axis];
    if !along.is_closed() || along.widths_around(0).contains(&0.0) {
        return false;
    }
    let indexing = &Indexing::new(domain, Extent::Nodes, input.fields, input.layout);
    let mut fields = (0..input.fields).map(|field| InputArray { name: "f", values: input.f, indexing, field });
    fields.any(|f| first_mismatch(&f, domain, axis, f.largest(), scheme.value_precision).is_some())
}

/// Checks that where an axis spans a whole period, the values at its two ends agree.
pub(super) fn check(f: &InputArray, domain: &Domain, survey: &Survey, scheme: &Scheme) -> Result<()> {
    for axis in (0..domain.rank()).filter(|&axis| domain.axes[axis].is_closed()) {
        if let Some(ends) = first_mismatch(f, domain, axis, survey.largest(), scheme.value_precision) {
            let (first, at_first) = f.describe(ends.earlier);
            let (last, at_last) = f.describe(ends.later);
            let name = domain.kind.axis_name(axis);
            let hint = match scheme.repeats {
                Repeats::Error => "; they may differ only if",
                _ => ", and the jump there already has its two sides, though",
            };
            let jumps = Part::condition("repeats", "jump");
            fail!(
                Argument,
                [
                    last,
                    " = {at_last} differs from ",
                    first,
                    " = {at_first}, but they are one period of ",
                    name,
                    " apart{hint} ",
                    jumps
                ]
            );
        }
    }
    Ok(())
}
