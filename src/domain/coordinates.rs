//! Checks on the coordinates that a caller gives for one axis. Sentences use the caller's indices.

use crate::settings::mentions::LOG_AXIS;
use crate::support::error::{Number, fail};
use crate::{Part, Precision, Repeats, Result};

/// Checks that there are enough points, and that they are finite and in order. Returns whether they descend.
pub(super) fn check_order(name: Part, points: &[f64], fewest: usize, repeats: Repeats) -> Result<bool> {
    if points.len() < fewest {
        let too_few = ["0 points", "1 point"][points.len()];
        fail!(Axis, [name, " has {too_few}, but an axis needs at least {fewest}"]);
    }
    // Most axes simply ascend, which this finds with no branch for each point.
    let ascends = points.iter().zip(&points[1..]).fold(true, |all, (point, next)| all & (point < next));
    if ascends && points[0].is_finite() && points[points.len() - 1].is_finite() {
        return Ok(false);
    }
    if let Some(index) = points.iter().position(|point| !point.is_finite()) {
        let point = points[index];
        fail!(NotFinite, [name.at(index), " is {point}, but an axis must be finite"]);
    }
    let descends = points.windows(2).find(|pair| pair[0] != pair[1]).is_some_and(|pair| pair[1] < pair[0]);
    let advances =
        |index: usize| if descends { points[index] < points[index - 1] } else { points[index] > points[index - 1] };
    for index in (1..points.len()).filter(|&index| !advances(index)) {
        let node = name.at(index);
        let before = name.at(index - 1);
        let point = Number(points[index]);
        if points[index] != points[index - 1] {
            let previous = Number(points[index - 1]);
            let direction = if descends { "descending" } else { "ascending" };
            fail!(Axis, [node, " = {point} turns back from ", before, " = {previous}; the axis was {direction}"]);
        }
        if repeats == Repeats::Error {
            let jumps = Part::condition("repeats", "jump");
            fail!(Axis, [node, " = {point} repeats ", before, "; an axis cannot have duplicate points unless ", jumps]);
        }
        if index > 1 && points[index - 2] == points[index] {
            fail!(Axis, [node, " = {point} is given three times, but a jump has only two sides"]);
        }
    }
    Ok(descends)
}

/// Checks that a log scale can take every point.
pub(super) fn check_positive(name: Part, points: &[f64]) -> Result<()> {
    if let Some(index) = points.iter().position(|&point| point < f64::MIN_POSITIVE) {
        let point = Number(points[index]);
        let needed = if point.0 > 0.0 { "at least 2.3e-308" } else { "positive" };
        fail!(Axis, [name.at(index), " = {point} must be {needed}, because this axis has ", LOG_AXIS]);
    }
    Ok(())
}

/// How far two or more ascending points may miss a whole period because they, or the period, passed through a narrow
/// format along with the values. It is 0 beside values that were always doubles.
pub(super) fn period_rounding(points: &[f64], period: f64, values: Precision) -> f64 {
    let first = points[0];
    let last = points[points.len() - 1];
    let format = values.of_coordinates(&[first, last]);
    // Half precision holds a period such as 360 because it is a round number, and not because it was rounded.
    let format_of_period = values.of_arithmetic().of_coordinates(&[period]);
    let rounding = format.formula_error(first) + format.formula_error(last) + format_of_period.rounding(period);

    // An axis that stops one node short of the period must not pass for one that spans it.
    let first_width = points.iter().find(|&&x| x > first).map_or(0.0, |x| x - first);
    let last_width = points.iter().rfind(|&&x| x < last).map_or(0.0, |x| last - x);
    rounding.min(first_width.min(last_width) / 4.0)
}

/// Checks that the points fit in one period, give or take `slack`. Returns whether they span all of it.
pub(super) fn check_period(name: Part, points: &[f64], period: f64, slack: f64) -> Result<bool> {
    let distance = |index: usize| (points[index] - points[0]).abs();
    if let Some(index) = (0..points.len()).find(|&index| distance(index) > period + slack) {
        let [point, first, period] = [points[index], points[0], period].map(Number);
        fail!(Axis, [name.at(index), " = {point} is more than the period {period} from ", name.at(0), " = {first}"]);
    }
    let span = distance(points.len() - 1);
    Ok(span > 0.0 && span >= period - slack)
}
