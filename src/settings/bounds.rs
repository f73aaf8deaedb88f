//! Constant bounds.

use crate::Precision;
use crate::support::simd::Lanes;

/// Data that cross zero by at most this share of their largest magnitude are taken to do so by rounding.
const SIGN_ROUNDING: f64 = 1e-12;

/// A closed range; an infinite end is no bound.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds {
    pub lower: f64,
    pub upper: f64,
}

impl Bounds {
    pub(crate) const NONE: Self = Self { lower: f64::NEG_INFINITY, upper: f64::INFINITY };

    /// The bounds that keep the sign of data with this range. Data that cross zero by rounding alone count as
    /// having one sign, and are bounded by their own extreme.
    pub(crate) fn keeping_sign(data: Self, precision: Precision) -> Self {
        let largest = data.upper.max(-data.lower).max(0.0);
        // Storing a number never changes its sign, so only the arithmetic that made it counts.
        let rounding = (SIGN_ROUNDING * largest).max(precision.of_arithmetic().formula_error(largest));
        let lower_bound = |least: f64| match least {
            0.0.. => 0.0,
            _ if least >= -rounding => least,
            _ => f64::NEG_INFINITY,
        };
        // Subtracting from 0, unlike negating, never gives the bound -0.
        Self { lower: lower_bound(data.lower), upper: 0.0 - lower_bound(-data.upper) }
    }

    pub(crate) fn any(&self) -> bool {
        self.lower.is_finite() || self.upper.is_finite()
    }

    pub(crate) fn map(self, change: impl Fn(f64) -> f64) -> Self {
        Self { lower: change(self.lower), upper: change(self.upper) }
    }

    /// The clamp for results on the grid: finite, and off a bound at zero that the data are off.
    ///
    /// The function keeps a far larger distance, so this too absorbs rounding only.
    pub(crate) fn clamp_for(self, data: Self) -> Self {
        let inward = |bound: f64, nearest: f64| {
            if bound != 0.0 || nearest == 0.0 {
                return bound.clamp(f64::MIN, f64::MAX);
            }
            (nearest.abs() * f64::EPSILON).max(0.0_f64.next_up()).copysign(nearest)
        };
        Self { lower: inward(self.lower, data.lower), upper: inward(self.upper, data.upper) }
    }

    #[inline(always)]
    pub(crate) fn clamp<V: Lanes>(&self, value: V) -> V {
        value.within(value.splat(self.lower), value.splat(self.upper))
    }
}

impl From<Bounds> for (f64, f64) {
    fn from(bounds: Bounds) -> Self {
        (bounds.lower, bounds.upper)
    }
}
