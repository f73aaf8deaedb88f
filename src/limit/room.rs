//! A node's *room*: how far the ordinates that it sets may lie below and above its value. For a cubic curve and a
//! bicubic surface, short formulas bring the ordinates into it.

use super::tuning::ROUNDING_RESERVE;
use crate::settings::bounds::Bounds;
use crate::support::simd::Lanes;

/// The share of its distance from a bound that a node of a published method keeps in hand, so that positive data stay
/// positive. Those methods keep their values from release to release, so this cannot change.
pub(crate) const PUBLISHED_RESERVE: f64 = 1e-6;

// Only tests check this, because `scripts/fit` turns the other reserve into a variable.
#[cfg(test)]
const _: () = assert!(PUBLISHED_RESERVE >= ROUNDING_RESERVE);

/// Neither side is negative.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Room {
    pub below: f64,
    pub above: f64,
}

impl Room {
    pub(crate) const UNLIMITED: Self = Self { below: f64::INFINITY, above: f64::INFINITY };

    /// The room up to the bounds, but for rounding.
    #[inline(always)]
    pub(crate) fn up_to(bounds: Bounds, value: f64) -> Self {
        Self { below: value - bounds.lower, above: bounds.upper - value }.times(1.0 - ROUNDING_RESERVE)
    }

    /// The room that a published method has. It is less than ours, so a node that is within it is safe for any method.
    #[inline(always)]
    pub(crate) fn published(bounds: Bounds, value: f64) -> Self {
        Self { below: value - bounds.lower, above: bounds.upper - value }.times(1.0 - PUBLISHED_RESERVE)
    }

    /// The room that reaches a neighbour `step` away, and at least `least` both ways. A hole's NaN sets no limit.
    pub(crate) fn reaching_at_least(step: f64, least: f64) -> Self {
        if step.is_nan() { Self::UNLIMITED } else { Self { below: least.max(-step), above: least.max(step) } }
    }

    #[inline(always)]
    pub(crate) fn times(self, factor: f64) -> Self {
        Self { below: self.below * factor, above: self.above * factor }
    }

    #[inline(always)]
    pub(crate) fn narrower_side(self) -> f64 {
        self.below.lesser(self.above)
    }

    /// The side that `offset` points to.
    #[inline(always)]
    pub(super) fn toward(self, offset: f64) -> f64 {
        f64::select(offset < 0.0, self.below, self.above)
    }
}

/// The slope nearest to `slope` whose ordinates, before and after the node, are within their rooms. Both reaches are
/// lengths, with no sign.
#[inline(always)]
pub(crate) fn safe_slope(slope: f64, reach: [f64; 2], room: [Room; 2]) -> f64 {
    // A reach of 0 gives an infinity or NaN, and `lesser` passes over both.
    let most_before = room[0].toward(-slope) / reach[0];
    let most_after = room[1].toward(slope) / reach[1];
    most_before.lesser(most_after.lesser(slope.abs())).copysign(slope)
}

/// The safe state of a bicubic's node `[f, fx, fy, fxy]`, given its reaches along each axis as for [`safe_slope`].
///
/// Each slope is limited on its own, and the twist to the room that they leave. Two slopes may still carry an inner
/// ordinate out together, by at most as much again, and one factor on all three derivatives takes that back.
#[inline(always)]
pub(crate) fn safe_bicubic(node: [f64; 4], reach: [[f64; 2]; 2], room: Room) -> [f64; 4] {
    let [value, fx, fy, fxy] = node;
    let fx = safe_slope(fx, reach[0], [room; 2]);
    let fy = safe_slope(fy, reach[1], [room; 2]);
    let [[left, right], [down, up]] = reach;
    let cells = [[-left, -down], [right, -down], [-left, up], [right, up]];

    let mut most_twist = f64::INFINITY;
    for [p, q] in cells {
        let of_slopes = p * fx + q * fy;
        let room_left = Room { below: room.below + of_slopes, above: room.above - of_slopes };
        most_twist = (room_left.toward(p * fxy * q).greater(0.0) / p.abs() / q.abs()).lesser(most_twist);
    }
    // On a bound the room is 0, so an ordinate that was out by one rounding would ask for a factor of 0 below. A limited
    // twist therefore stops short, by several times the rounding of an ordinate.
    let fxy = (most_twist * (1.0 - 64.0 * f64::EPSILON)).lesser(fxy.abs()).copysign(fxy);

    let mut lowest = 0.0;
    let mut highest = 0.0;
    for [p, q] in cells {
        let offset = p * fx + q * fy + p * fxy * q;
        lowest = offset.lesser(lowest);
        highest = offset.greater(highest);
    }
    // Only rounding could ask for less than a half, and at a node on a bound it would ask for everything.
    let factor = (room.below / lowest.abs()).lesser((room.above / highest).lesser(1.0)).greater(0.5);
    [value, factor * fx, factor * fy, factor * fxy]
}
