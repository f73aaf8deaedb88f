//! The mean of the function along a *ray*: a line that runs out from an end of the grid, along one axis.
//!
//! On a ray the function is a tangent, or a continued end piece, until it meets a bound, and there it has a kink.
//! Quadrature converges slowly at a kink, and on several axes the kinks fill whole surfaces. So the crossings are
//! found, and the function between them is integrated exactly. What is left for quadrature, over the other axes, has
//! one dimension fewer and no kink.

use super::bracket::{Point, root_between, signs_differ};
use super::polynomial::Cuts;
use super::quadrature::gauss_exact_for;
use crate::domain::Axis;
use crate::eval::Field;
use crate::eval::continued::MOST_TERMS;
use crate::eval::polynomial_bounds::PolynomialBounds;
use crate::settings::bounds::Bounds;
use crate::support::arrays::PerAxis;

/// The rays along one axis between two coordinates beyond one of its ends.
#[derive(Clone, Copy)]
pub(super) struct Rays {
    pub axis: usize,
    pub limits: [f64; 2],
    /// The signed distances of those limits from the end, in the axis's scale.
    distances: [f64; 2],
    is_log: bool,
}

/// The tangent on one ray, in the scales that were set: its value at the end of the grid, and its slope.
#[derive(Clone, Copy)]
pub(super) struct Tangent {
    pub start: f64,
    pub slope: f64,
}

impl Tangent {
    fn at(self, distance: f64) -> f64 {
        self.start + self.slope * distance
    }
}

/// The number at a share `along` of the way from `low` to `high`. This form cannot overflow.
pub(super) fn interpolate([low, high]: [f64; 2], along: f64) -> f64 {
    low * (1.0 - along) + high * along
}

/// The signed distance of a coordinate from the nearest point of an axis, in the axis's scale.
pub(super) fn distance_beyond(axis: &Axis, x: f64) -> f64 {
    axis.distance(axis.nearest(x), x).clamp(f64::MIN, f64::MAX)
}

/// The mean of `exp(-u)` for `u` from 0 to `e_folds`.
fn mean_of_decay(e_folds: f64) -> f64 {
    if e_folds > 0.0 { -(-e_folds).exp_m1() / e_folds } else { 1.0 }
}

/// The mean of `u` from 0 to `e_folds`, weighted by `exp(-u)`.
fn centre_of_decay(e_folds: f64) -> f64 {
    // Below this the closed form cancels, and three terms of its series are exact to rounding.
    const SHORT: f64 = 0.01;
    if e_folds < SHORT {
        e_folds * (0.5 - e_folds / 12.0 + e_folds.powi(3) / 720.0)
    } else {
        1.0 - e_folds / e_folds.exp_m1()
    }
}

impl Rays {
    pub(super) fn new(axis: usize, along: &Axis, limits: [f64; 2]) -> Self {
        Self { axis, limits, distances: limits.map(|limit| distance_beyond(along, limit)), is_log: along.is_log() }
    }

    /// The distance between the limits, in the axis's scale.
    pub(super) fn length(&self) -> f64 {
        self.distances[1] - self.distances[0]
    }

    /// The function's mean on the ray through `point`, in the caller's units.
    pub(super) fn mean(&self, field: &Field, tangent: Tangent, point: PerAxis<f64>) -> f64 {
        let mean = match field.polynomial_bounds() {
            _ if tangent.start.is_nan() || tangent.slope.is_nan() => f64::NAN,
            Some(polynomials) => self.mean_between_polynomials(field, polynomials, tangent, point),
            None => self.mean_between_constants(field, tangent),
        };
        mean.clamp(f64::MIN, f64::MAX)
    }

    /// The tangent is held at one bound until it enters the range between them, and at the other once it has left.
    fn mean_between_constants(&self, field: &Field, tangent: Tangent) -> f64 {
        let [low, high] = self.distances;
        let in_callers_scale =
            |scaled: f64| field.bounds.clamp(field.log_values().map_or(scaled, |log| log.value(scaled)));
        if tangent.slope == 0.0 || low == high {
            return in_callers_scale(tangent.at(low));
        }
        let bounds = field.log_values().map_or(field.bounds, |log| log.bounds(field.bounds));
        let [first_bound, last_bound] =
            if tangent.slope > 0.0 { [bounds.lower, bounds.upper] } else { [bounds.upper, bounds.lower] };
        let crossing = |bound: f64| ((bound - tangent.start) / tangent.slope).clamp(low, high);
        let enters = crossing(first_bound);
        let leaves = crossing(last_bound);
        let free_mean = self.scaled_mean(field, tangent, [enters, leaves]);
        // Adding to -0 changes no term, not even the sign of a zero.
        let mut mean = -0.0;
        for [start, end, scaled] in
            [[low, enters, first_bound], [enters, leaves, free_mean], [leaves, high, last_bound]]
        {
            if start < end {
                mean += self.share([start, end]) * in_callers_scale(scaled).clamp(f64::MIN, f64::MAX);
            }
        }
        mean
    }

    /// The share of the caller's coordinate that lies between two distances.
    fn share(&self, [start, end]: [f64; 2]) -> f64 {
        if self.is_log {
            // This is (e^end − e^start) / (e^high − e^low) for the limits low and high, arranged so as not to overflow.
            (end - self.distances[1]).exp() * ((start - end).exp_m1() / (-self.length()).exp_m1())
        } else {
            (end - start) / self.length()
        }
    }

    /// The mean of a tangent that meets no bound between two distances. On a log scale of the values, it is the
    /// logarithm of their mean.
    fn scaled_mean(&self, field: &Field, tangent: Tangent, [start, end]: [f64; 2]) -> f64 {
        // On a log axis, dx is a weight that decays exponentially from the upper limit.
        let length = end - start;
        let weight_rate = if self.is_log { 1.0 } else { 0.0 };
        if field.log_values().is_none() {
            // A straight line's mean is its value at the centre of the weight.
            let centre_from_end = if self.is_log { centre_of_decay(length) } else { 0.5 * length };
            return tangent.at(end - centre_from_end);
        }
        // The value times the weight is then one exponential, which decays from the limit where it is greatest.
        let greatest = (tangent.at(start) - weight_rate * length).max(tangent.at(end));
        let e_folds = (tangent.slope + weight_rate).abs() * length;
        greatest + (mean_of_decay(e_folds) / mean_of_decay(weight_rate * length)).ln()
    }

    fn mean_between_polynomials(
        &self,
        field: &Field,
        polynomials: &PolynomialBounds,
        tangent: Tangent,
        point: PerAxis<f64>,
    ) -> f64 {
        // Polynomial bounds come with linear scales, so the function is at most cubic between its crossings.
        const BOUND_DEGREE: usize = 3;
        let [lower, upper] = &polynomials.sides;
        mean_within(BOUND_DEGREE, field.bounds, &|along| {
            let point = point.with(self.axis, interpolate(self.limits, along));
            Heights {
                value: tangent.at(interpolate(self.distances, along)),
                lower: lower.as_ref().map_or(f64::NEG_INFINITY, |lower| lower.value(&point)),
                upper: upper.as_ref().map_or(f64::INFINITY, |upper| upper.value(&point)),
            }
        })
    }
}

/// At one point of a ray: the value before any bound stops it, and the bounds, which may be infinite.
#[derive(Clone, Copy)]
pub(super) struct Heights {
    pub value: f64,
    pub lower: f64,
    pub upper: f64,
}

/// There is a kink where any of these changes sign. Beyond the grid the two bounds may cross each other too.
const DIFFERENCES: [fn(Heights) -> f64; 3] =
    [|at| at.value - at.lower, |at| at.value - at.upper, |at| at.lower - at.upper];

/// The mean from 0 to 1 of a polynomial that stops at two others. All three have at most this degree. Where the two
/// bounds cross, any that is among the `constants` holds.
pub(super) fn mean_within(polynomial_degree: usize, constants: Bounds, heights: &dyn Fn(f64) -> Heights) -> f64 {
    debug_assert!(polynomial_degree < MOST_TERMS);
    let at_start = heights(0.0);
    if at_start.value.is_nan() {
        return f64::NAN;
    }
    // The list has room for both ends and every root of every difference. What is not used stays at the end, 1.
    let mut kinks = [1.0; 2 + DIFFERENCES.len() * (MOST_TERMS - 1)];
    kinks[0] = 0.0;
    let mut count = 1;
    for difference in DIFFERENCES {
        if !difference(at_start).is_finite() {
            continue;
        }
        let difference_at = |t: f64| difference(heights(t));
        let cuts = Cuts::from_values(polynomial_degree, &mut |ts, values| {
            for (value, &t) in values.iter_mut().zip(ts) {
                *value = difference_at(t);
            }
        });
        for pair in cuts.as_slice().windows(2) {
            let ends = [pair[0], pair[1]].map(|t| Point { t, value: difference_at(t) });
            if signs_differ(ends[0].value, ends[1].value) {
                kinks[count] = root_between(ends, difference_at);
                count += 1;
            }
        }
    }
    kinks.sort_unstable_by(f64::total_cmp);

    let mut mean = 0.0;
    for pair in kinks[..=count].windows(2) {
        let length = pair[1] - pair[0];
        for abscissa in gauss_exact_for(polynomial_degree) {
            let Heights { value, lower, upper } = heights(pair[0] + length * abscissa.along);
            let bounded = constants.clamp(value.max(lower).min(upper));
            mean += length * abscissa.weight * bounded.clamp(f64::MIN, f64::MAX);
        }
    }
    mean
}
