//! The tension of a convex curve's piece: the `w` of a [`quotient`](crate::methods::quotient) with the weights
//! `[1, w, w, 1]`. More tension moves every point of a piece toward its chord.

use super::slopes::AT_INFLECTION;
use crate::settings::bounds::Bounds;
use crate::support::simd::Lanes;

/// The tension of a plain cubic.
pub(super) const CUBIC: f64 = 3.0;

/// With more, a piece would turn within the rounding of `t`.
const MOST_TENSION: f64 = 1e15;

/// A dip keeps this share of the nearer node's distance from the bound.
const CLEARANCE: f64 = 1e-6;

/// The search for the least tension stops when it knows it to this share: a few doubles.
const RESOLUTION: f64 = 4.0 * f64::EPSILON;

/// The tension that gives a piece its shape and keeps it in bounds, or `None` if the piece is straight.
pub(super) fn needed([f0, f1]: [f64; 2], [d0, d1]: [f64; 2], width: f64, bounds: Bounds) -> Option<f64> {
    let secant = (f1 - f0) / width;
    // These are the deviations at the two ends.
    let start = secant - d0;
    let end = d1 - secant;
    if start == 0.0 || end == 0.0 {
        return None;
    }
    // With deviations of one sign this makes a quadratic over a line, whose curvature has that sign throughout.
    let mut tension = 1.0 + ((start / end).abs() + (end / start).abs());
    if (start < 0.0) != (end < 0.0) {
        // Enough to be monotone whenever both slopes have the secant's sign.
        let steepness = start.abs().greater(end.abs()) / secant.abs();
        tension = tension.greater(CUBIC + 4.0 * (steepness - AT_INFLECTION));
    }
    let falls = [-d0 * width, d1 * width];
    tension = clear_of_bound(tension, [f0 - bounds.lower, f1 - bounds.lower], falls);
    tension = clear_of_bound(tension, [bounds.upper - f0, bounds.upper - f1], falls.map(|fall| -fall));
    (tension <= MOST_TENSION).then_some(tension)
}

/// The least tension from `low` on that keeps a piece off a bound. Each end is at one of the `distances` from it, and
/// its tangent `falls` toward it across the interval.
fn clear_of_bound(mut low: f64, distances: [f64; 2], falls: [f64; 2]) -> f64 {
    if distances[0].is_infinite() || low > MOST_TENSION {
        return low;
    }
    let distances = distances.map(|distance| distance - CLEARANCE * distances[0].lesser(distances[1]));
    // With this much all four ordinates are in bounds.
    let ratios = [falls[0] / distances[0], falls[1] / distances[1]];
    let mut high = ratios[0].greater(ratios[1].greater(low)).lesser(2.0 * MOST_TENSION);
    if high == low {
        return low;
    }
    let unit = distances[0].greater(distances[1]);
    let [p0, p1] = distances.map(|distance| distance / unit);
    let [g0, g1] = falls.map(|fall| fall / unit);
    // These are the coefficients of the numerator, as a cubic in t / (1 - t).
    let is_clear = |tension: f64| is_never_negative([p0, tension * p0 - g0, tension * p1 - g1, p1]);
    if is_clear(low) {
        return low;
    }
    // The two may be decades apart, so this bisects their logarithms.
    while high - low > RESOLUTION * high {
        let middle = (low * high).sqrt();
        if is_clear(middle) {
            high = middle;
        } else {
            low = middle;
        }
    }
    high
}

/// Whether a cubic with these coefficients, the outer two not negative, is so for all positive arguments.
fn is_never_negative([c0, c1, c2, c3]: [f64; 4]) -> bool {
    let discriminant = c2 * c2 - 3.0 * c3 * c1;
    if c1 >= 0.0 && c2 >= 0.0 || discriminant < 0.0 {
        return true;
    }
    // Where its local minimum is, by whichever form of the root does not cancel.
    let lowest = if c2 > 0.0 { -c1 / (c2 + discriminant.sqrt()) } else { (discriminant.sqrt() - c2) / (3.0 * c3) };
    c0 + lowest * (c1 + lowest * (c2 + lowest * c3)) >= 0.0
}
