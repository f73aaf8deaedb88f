//! Values on a log scale. The pieces interpolate `g = ln((f + shift) / reference)`.
//!
//! With no zeros among the data the shift is 0, so that power laws are exact. With zeros it is a small share of the
//! least positive datum, and also the reference: `f = 0` is then `g = 0`, which is a bound.

use crate::settings::bounds::Bounds;
use crate::support::logarithm::{Multiplier, log_ratio_of_any};
use crate::support::simd::Lanes;

/// The shift as a share of the least positive datum. A power law is then off by under 2% even at that datum, and a zero
/// lies only about four e-folds below it.
const SHIFT_SHARE: f64 = 1.0 / 64.0;

pub(crate) struct LogValues {
    shift: f64,
    reference: f64,
    multiplier: Multiplier,
    /// Whether values are clamped between the data at their cell's corners.
    pub between_corners: bool,
}

impl LogValues {
    /// For data with this range, none negative, and this least positive value. If there are zeros, the shift is the one
    /// that is `wanted` for the slopes at them. It stays below the positive data, or they would lose their log scale.
    pub(crate) fn new(range: Bounds, least_positive: f64, wanted: f64, between_corners: bool) -> Self {
        let shift = if range.lower > 0.0 {
            0.0
        } else {
            let usual = least_positive.min(range.upper) * SHIFT_SHARE;
            usual.max(wanted.min(least_positive)).clamp(0.0_f64.next_up(), f64::MAX)
        };
        let reference = if shift > 0.0 { shift } else { range.upper.max(0.0_f64.next_up()) };
        Self { shift, reference, multiplier: Multiplier::new(reference), between_corners }
    }

    pub(crate) fn to_log(&self, value: f64) -> f64 {
        if value.is_nan() { value } else { log_ratio_of_any((value + self.shift).min(f64::MAX), self.reference) }
    }

    /// The bounds on `g`. They also keep the function from overflowing.
    pub(crate) fn bounds(&self, bounds: Bounds) -> Bounds {
        let lower = bounds.lower.max(0.0);
        Bounds {
            lower: if lower + self.shift > 0.0 { self.to_log(lower) } else { f64::NEG_INFINITY },
            upper: self.to_log(bounds.upper),
        }
    }

    #[inline(always)]
    pub(crate) fn value<V: Lanes>(&self, g: V) -> V {
        self.multiplier.times_exp(g) - self.shift
    }

    /// `df / dg` where the function has this value. It is neither 0 nor infinite, so a product with it is never NaN.
    #[inline(always)]
    pub(crate) fn rate<V: Lanes>(&self, value: V) -> V {
        (value + self.shift).within(value.splat(0.0_f64.next_up()), value.splat(f64::MAX))
    }
}
