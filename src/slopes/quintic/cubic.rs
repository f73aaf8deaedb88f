//! The derivatives that the cubic pieces give a node, and how far a series may move them.

use super::series::{Proposal, Series};
use super::terms::{Derivatives, Differences};
use crate::slopes::arithmetic::{exists, is_finite, ramp};
use crate::slopes::tile::Cursor;
use crate::slopes::tuning::{CALM_LEEWAY, DOUBTED_GAIN, EXACT_LEEWAY, TRUSTED_BEND_GAIN, TRUSTED_SLOPE_GAIN};
use crate::support::simd::Lanes;

/// What the cubic pieces say at a node.
#[derive(Clone, Copy)]
pub(super) struct Cubic<V> {
    pub derivatives: Derivatives<V>,
    /// The [`Piece::curving`] before the node and after it, or NaN where there is no piece.
    curvings: [V; 2],
}

/// A cubic piece that ends at the node.
struct Piece<V> {
    /// Its second derivative at the node. For a piece that starts there, this has the wrong sign.
    bend: V,
    /// The sum of the magnitudes of its second derivatives at both ends.
    curving: V,
}

impl<V: Lanes> Piece<V> {
    #[inline(always)]
    fn new(own_slope: V, other_slope: V, secant: V, per_width: V) -> Self {
        let own = (own_slope - secant) * per_width;
        let other = (other_slope - secant) * per_width;
        let bend = own * 4.0 + other * 2.0;
        let other_bend = own * 2.0 + other * 4.0;
        Self { bend, curving: bend.abs() + other_bend.abs() }
    }
}

impl<V: Lanes> Cubic<V> {
    /// The two pieces differ in their bend at the node. This takes a mean of them that favours the flatter piece.
    #[inline(always)]
    pub(super) fn new<const LINES: usize, const ROW: usize>(
        at: Cursor<V, LINES>,
        series: &Series,
        secants: &[f64; ROW],
        slopes: &[f64; ROW],
        lone_bend: f64,
    ) -> Self {
        let slope = at.get_of_all(slopes, 0);
        let before = Piece::new(slope, at.get_of_all(slopes, -1), at.get(secants, -1), series.per_width(at, -1));
        let after = Piece::new(slope, at.get_of_all(slopes, 1), at.get(secants, 0), series.per_width(at, 0));
        let roughness_before = before.curving * series.per_width(at, -1);
        let roughness_after = after.curving * series.per_width(at, 0);
        let per_sum = at.splat(1.0) / (roughness_before + roughness_after);
        let mean = before.bend * (roughness_after * per_sum) - after.bend * (roughness_before * per_sum);

        let has_before = exists(at.get(secants, -1));
        let has_after = exists(at.get(secants, 0));
        let mut bend = V::select(has_before & has_after, mean, V::select(has_before, before.bend, -after.bend));
        // Two straight pieces give 0 / 0, and widths that span hundreds of decades overflow.
        bend = V::select(is_finite(bend), bend, at.splat(0.0));
        bend = V::select(has_before | has_after, bend, at.splat(lone_bend));
        Self { derivatives: Derivatives { slope, bend }, curvings: [before.curving, after.curving] }
    }

    /// Moves the derivatives toward the series', the further the greater its gain.
    #[inline(always)]
    pub(super) fn improved<const LINES: usize, const ROW: usize>(
        self,
        at: Cursor<V, LINES>,
        differences: &Differences<ROW>,
        proposal: Proposal<V>,
    ) -> Derivatives<V> {
        let surplus_gain = self.discounted_gain(at, differences, proposal) - DOUBTED_GAIN;
        let slope_trust = ramp(surplus_gain * (1.0 / (TRUSTED_SLOPE_GAIN - DOUBTED_GAIN)));
        let bend_trust = ramp(surplus_gain * (1.0 / (TRUSTED_BEND_GAIN - DOUBTED_GAIN)));
        let moved = Derivatives {
            slope: self.derivatives.slope + proposal.change.slope * slope_trust,
            bend: self.derivatives.bend + proposal.change.bend * bend_trust,
        };
        Derivatives::select(is_finite(moved.slope) & is_finite(moved.bend), moved, self.derivatives)
    }

    /// A series can converge at a node between narrow intervals, or beside a step, and still swing wildly across the
    /// interval. So its gain is divided by the square of how much more it would curve a piece than the cubic does.
    #[inline(always)]
    fn discounted_gain<const LINES: usize, const ROW: usize>(
        self,
        at: Cursor<V, LINES>,
        differences: &Differences<ROW>,
        proposal: Proposal<V>,
    ) -> V {
        // Both are for the piece before the node and the one after, in the units of a slope.
        let mut asked = [at.splat(0.0); 2];
        let mut allowed = [at.splat(0.0); 2];
        for side in 0..2 {
            let width = at.width(side as isize - 1);
            // A quintic's second ordinate is at f + 2h/5 (f' + h f''/4).
            asked[side] = proposal.change.slope.abs() + proposal.change.bend.abs() * (width * 0.25);
            // Unless a cubic piece has an inflection, a sixth of this is about how far its slopes are from its secant.
            let own_bow = self.curvings[side] * (width * (1.0 / 6.0));
            allowed[side] = own_bow + proposal.curvature * EXACT_LEEWAY;
        }
        if !V::any(allowed[0].lt(asked[0]) | allowed[1].lt(asked[1])) {
            return proposal.gain;
        }
        let leeway = calm_curvature(at, differences) * CALM_LEEWAY;
        let excess_before = asked[0] / (allowed[0] + leeway);
        let excess_after = asked[1] / (allowed[1] + leeway);
        let excess = excess_before.greater(excess_after.greater(at.splat(1.0)));
        proposal.gain / (excess * excess)
    }
}

/// The least curvature over any four nodes that include this one or the next, as a change of slope, and less on an
/// uneven axis. It is large for a coarse wave, and small beside a step, a kink or a narrow interval.
#[inline(always)]
fn calm_curvature<V: Lanes, const LINES: usize, const ROW: usize>(
    at: Cursor<V, LINES>,
    [secants, second_differences, ..]: &Differences<ROW>,
) -> V {
    let mut least = at.splat(f64::INFINITY);
    let mut narrowest = at.splat(f64::INFINITY);
    let mut widest = at.splat(0.0);
    for first in -3..=0 {
        let curvature = at.get(second_differences, first).abs() + at.get(second_differences, first + 1).abs();
        least = curvature.lesser(least);
        for interval in first..first + 3 {
            // The widths count only if these four nodes exist.
            let width = V::select(exists(curvature), at.width(interval), curvature);
            narrowest = width.lesser(narrowest);
            widest = width.greater(widest);
        }
    }
    // The four nodes that end or start at a neighbour count if the interval that links it to this node exists.
    for (first, link) in [(-4, -1), (1, 0)] {
        let curvature = at.get(second_differences, first).abs() + at.get(second_differences, first + 1).abs();
        least = V::select(exists(at.get(secants, link)), curvature.lesser(least), least);
    }
    least * narrowest * (narrowest / widest)
}
