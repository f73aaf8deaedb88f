//! How far a query may miss an end of an axis by rounding alone.

use crate::settings::precision::FORMULA_ULPS;
use crate::support::error::fail;
use crate::support::units::{exponent, power_of_two};
use crate::{Part, Precision, Result, Scale};

/// Rounding may excuse at most one part in this many of an end interval, lest it swallow a real difference.
const PARTS_OF_AN_INTERVAL: f64 = 1000.0;

/// The error that a short formula leaves in a double of this magnitude.
pub(super) fn rounding_of_double(magnitude: f64) -> f64 {
    // Subnormal numbers all have the ulp of the least normal one.
    let binade = power_of_two(exponent(magnitude).max(f64::MIN_EXP - 1));
    let ulp = (binade * f64::EPSILON).max(0.0_f64.next_up());
    FORMULA_ULPS * ulp
}

/// The tolerances beyond the first and the last of some nodes, which are finite and in order.
pub(super) fn of_ends(nodes: &[f64], scale: Scale, precision: Precision) -> [f64; 2] {
    let ends = [nodes[0], nodes[nodes.len() - 1]];
    let larger_end = ends[0].abs().max(ends[1].abs());
    // An end may be given twice, as a jump.
    let inner = [nodes.iter().find(|&&node| node != ends[0]), nodes.iter().rfind(|&&node| node != ends[1])];
    [0, 1].map(|side| {
        let end = ends[side];
        // Evenly spaced coordinates all have the error of the largest, and those spaced by factors each their own.
        let magnitude = if scale == Scale::Log { end.abs() } else { larger_end };
        let of_formula = rounding_of_double(magnitude).max(precision.formula_error(magnitude));
        let interval = inner[side].map_or(f64::INFINITY, |inner| (end - inner).abs());
        let rounding = of_formula.max(precision.spacing(magnitude));
        // However narrow the interval, the end itself may have been rounded to the next number of its format.
        rounding.min(interval / PARTS_OF_AN_INTERVAL).max(precision.spacing(end))
    })
}

/// How far below the least of `nodes`, and above the greatest, a query still counts as on that end, if the nodes or the
/// query passed through this precision.
///
/// [`Scheme::set_axis_precision`](crate::Scheme::set_axis_precision) applies these to every query. They are given here
/// for a program that has only some queries in a narrow format, and moves those onto the ends itself.
///
/// # Errors
/// If there are no nodes, or an end is not finite. The nodes between the ends are not checked.
pub fn end_tolerances(nodes: &[f64], scale: Scale, precision: Precision) -> Result<[f64; 2]> {
    let name = Part::argument("nodes");
    let Some(last) = nodes.len().checked_sub(1) else { fail!(Axis, [name, " has 0 points, but needs at least 1"]) };
    if let Some(index) = [0, last].into_iter().find(|&index| !nodes[index].is_finite()) {
        let end = nodes[index];
        fail!(NotFinite, [name.at(index), " is {end}, but an axis must be finite"]);
    }
    let mut tolerances = of_ends(nodes, scale, precision);
    if nodes[0] > nodes[last] {
        tolerances.reverse();
    }
    Ok(tolerances)
}
