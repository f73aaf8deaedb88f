//! Limits on a slope, after Dougherty, Edelman and Hyman (1989): steps stop ringing, and smooth extrema survive.
//!
//! 1. Where the data bend one way, the slope lies between the node's two secants.
//! 2. For each of its two intervals, the slope is one that keeps the piece monotone, or else one that a smooth extremum
//!    in the interval would explain.
//! 3. Both limits are lifted where the data lie on a cubic, so that cubics are reproduced.

use super::differences::Differences;
use super::windows::Estimate;
use crate::slopes::arithmetic::{exists, minmod, or_else, ramp};
use crate::slopes::tile::{Cursor, Tile};
use crate::slopes::tuning::{
    AGREEING_CURVATURES, CURVATURE_RATIO, LIFTING_RATIO, MONOTONE_RATIO, MOST_QUARTIC_GAIN, PARABOLA_RATIO, TURN_RATIO,
};
use crate::support::simd::Lanes;

/// Writes each interval's *bow*. A parabola across it, with the curvature that the data agree on, has the slopes
/// `secant - bow` at its start and `secant + bow` at its end.
#[inline(always)]
pub(super) fn write_bows<V: Lanes, const LINES: usize, const ROW: usize>(
    tile: Tile<V, LINES>,
    differences: Differences<ROW>,
    bows: &mut [f64; ROW],
) {
    for at in tile.over(tile.block.nodes.start - 1..tile.block.nodes.end) {
        let at_start = differences.curvature(at, 0);
        let at_end = differences.curvature(at, 1);
        let agreed = minmod(minmod(at_start, at_end) * CURVATURE_RATIO, (at_start + at_end) * 0.5);
        let mut bow = agreed * at.width(0);
        let is_inner = exists(at_start) & exists(at_end);
        if V::any(!is_inner) {
            bow = V::select(is_inner, bow, bow_at_end(at, differences));
        }
        at.set(bows, bow);
    }
}

/// The first or last interval of a run has only the curvatures on one side to go by. A narrow neighbour can make those
/// vast, so it may not bend by more than that neighbour rises, unless the three nearest curvatures agree.
#[inline(always)]
fn bow_at_end<V: Lanes, const LINES: usize, const ROW: usize>(
    at: Cursor<V, LINES>,
    differences: Differences<ROW>,
) -> V {
    let is_last = exists(differences.curvature(at, 0));
    let near = V::select(is_last, differences.curvature(at, 0), differences.curvature(at, 1));
    let far = V::select(is_last, differences.curvature(at, -1), differences.curvature(at, 2));
    let farther = V::select(is_last, differences.curvature(at, -2), differences.curvature(at, 3));
    let width = at.width(0);
    let bow = minmod(near, or_else(far, near) * CURVATURE_RATIO) * width;

    let neighbours_secant = V::select(is_last, differences.secant(at, -1), differences.secant(at, 1));
    let neighbours_width = V::select(is_last, at.width(-1), at.width(1));
    let most_by_rise = neighbours_secant.abs() * (neighbours_width / width);
    let disagreement = ((near - far).abs() + (far - farther).abs()) / near.abs();
    let most_by_agreement = near.abs() * width * fade(disagreement * (1.0 / AGREEING_CURVATURES));
    let most = most_by_agreement.greater(most_by_rise);
    V::select(exists(near), bow.within(-most, most), at.splat(0.0))
}

#[inline(always)]
pub(super) fn apply<V: Lanes, const LINES: usize, const ROW: usize>(
    at: Cursor<V, LINES>,
    differences: Differences<ROW>,
    bows: &[f64; ROW],
    estimate: Estimate<V>,
) -> V {
    let secant_before = differences.secant(at, -1);
    let secant_after = differences.secant(at, 0);
    // At a peak or a dip of the data the true extremum may lie on either side of the node, so the slope may have
    // either sign. Elsewhere this is 0.
    let turn = minmod(secant_before, -secant_after).abs() * TURN_RATIO;
    let turn = V::select(exists(differences.curvature(at, 0)), turn, at.splat(0.0));

    let mut slope = between_secants(at, differences, estimate.slope);
    slope = within_interval(slope, secant_before, at.get(bows, -1), turn);
    slope = within_interval(slope, secant_after, -at.get(bows, 0), turn);
    lifted_on_cubics(at, differences, estimate, slope)
}

/// A convex function's slope lies between its secants. The limit widens as the curvatures at the node and its
/// neighbours come to differ in sign.
#[inline(always)]
fn between_secants<V: Lanes, const LINES: usize, const ROW: usize>(
    at: Cursor<V, LINES>,
    differences: Differences<ROW>,
    slope: V,
) -> V {
    let previous = differences.curvature(at, -1);
    let own = differences.curvature(at, 0);
    let next = differences.curvature(at, 1);
    let most_upward = previous.greater(own).greater(next);
    let most_downward = -previous.lesser(own).lesser(next);
    let conflict = most_upward.lesser(most_downward).greater(at.splat(0.0));
    let leeway = conflict * (at.width(-1) + at.width(0));

    let secant_before = differences.secant(at, -1);
    let secant_after = differences.secant(at, 0);
    let least = secant_before.lesser(secant_after) - leeway;
    let most = secant_before.greater(secant_after) + leeway;
    V::select(exists(previous) & exists(next), slope.within(least, most), slope)
}

/// Keeps a slope within the widest range that any of three things allows: a monotone piece, a parabola whose slope here
/// is `secant + bow`, and a `turn` at the node. A secant of NaN sets no limit.
#[inline(always)]
fn within_interval<V: Lanes>(slope: V, secant: V, bow: V, turn: V) -> V {
    let monotone = secant * MONOTONE_RATIO;
    let parabola = (secant + bow) * PARABOLA_RATIO;
    let least = parabola.lesser((-turn).lesser(monotone));
    let most = parabola.greater(turn.greater(monotone));
    slope.within(least, most)
}

/// Moves a `limited` slope back to its estimate, if the limits cut off far more than the estimate's error can be.
#[inline(always)]
fn lifted_on_cubics<V: Lanes, const LINES: usize, const ROW: usize>(
    at: Cursor<V, LINES>,
    differences: Differences<ROW>,
    estimate: Estimate<V>,
    limited: V,
) -> V {
    let cut = estimate.slope - limited;
    let gain = estimate.quartic_gain.lesser(at.splat(MOST_QUARTIC_GAIN));
    // Nothing is lifted below half of `LIFTING_RATIO`. Testing for a quarter is safe from rounding, and spares nearly
    // all data the divisions below.
    if !V::any((estimate.yardstick * (0.25 * LIFTING_RATIO)).le(cut.abs() * gain)) {
        return limited;
    }
    // Five nodes can lie on a cubic by chance, so it takes six to lift the limits.
    let mut has_six = differences.has_window(at, 0, 5);
    for before in 1..6 {
        has_six = has_six | differences.has_window(at, before, 5 - before);
    }
    let error = estimate.yardstick / gain;
    let share = fade(error * LIFTING_RATIO / cut.abs());
    V::select(has_six & at.splat(0.0).lt(share), limited + cut * share, limited)
}

/// 1 for a ratio up to 1, falling to 0 at 2. NaN gives 0.
#[inline(always)]
fn fade<V: Lanes>(ratio: V) -> V {
    ramp(-ratio + 2.0)
}
