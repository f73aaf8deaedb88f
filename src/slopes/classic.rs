//! The named rules that look at one or two intervals on either side. `docs/methods.md` has their formulas, and the
//! functions of SciPy and GSL that they agree with.

use super::arithmetic::{exists, minmod, or_else, ramp};
use super::kernel::{self, COMMON_ROWS, LocalRule};
use super::regions::Region;
use super::rule::Rule;
use super::task::Task;
use super::tile::Cursor;
use super::tuning::{BLURRED_TIE, TIE_BAND};
use crate::Result;
use crate::support::simd::Lanes;

pub(super) fn add_slopes(task: &Task, region: Region) -> Result<()> {
    debug_assert!(!task.rule.is_spline() && !matches!(task.rule, Rule::Adaptive | Rule::AdaptiveTwist));
    kernel::run::<COMMON_ROWS>(task, &mut [region], &mut Classic(task.rule))
}

struct Classic(Rule);

impl LocalRule for Classic {
    const HALO: usize = 2;

    #[inline(always)]
    fn slope<V: Lanes, const LINES: usize, const ROW: usize>(
        &self,
        at: Cursor<V, LINES>,
        secants: &[f64; ROW],
        _rows: &[[f64; ROW]],
    ) -> V {
        let around = [at.get(secants, -2), at.get(secants, -1), at.get(secants, 0), at.get(secants, 1)];
        match self.0 {
            Rule::Akima | Rule::Makima => akima(self.0, around),
            rule => from_three_nodes(rule, [at.width(-2), at.width(-1), at.width(0), at.width(1)], around),
        }
    }
}

/// The rules that use a node's two intervals or, at the end of a run, the two nearest. The arrays hold two intervals
/// on each side.
#[inline(always)]
fn from_three_nodes<V: Lanes>(rule: Rule, widths: [V; 4], secants: [V; 4]) -> V {
    let inner_slope = at_inner_node(rule, [widths[1], widths[2]], [secants[1], secants[2]]);
    let is_inner = exists(secants[1]) & exists(secants[2]);
    if !V::any(!is_inner) {
        return inner_slope;
    }
    let is_last = exists(secants[1]);
    let near_secant = V::select(is_last, secants[1], secants[2]);
    let far_secant = V::select(is_last, secants[0], secants[3]);
    let near_width = V::select(is_last, widths[1], widths[2]);
    let far_width = V::select(is_last, widths[0], widths[3]);
    let end_slope = at_end(rule, [near_width, far_width], [near_secant, far_secant]);
    // A run of two nodes is straight.
    V::select(is_inner, inner_slope, V::select(exists(far_secant), end_slope, near_secant))
}

/// `before` and `after` are the secants of the node's two intervals.
#[inline(always)]
fn at_inner_node<V: Lanes>(rule: Rule, [width_before, width_after]: [V; 2], [before, after]: [V; 2]) -> V {
    let span = width_before + width_after;
    let share_before = width_before / span;
    let share_after = width_after / span;
    let parabola = before * share_after + after * share_before;
    let flatter = before.abs().lesser(after.abs());
    let steeper = before.abs().greater(after.abs());
    match rule {
        Rule::Mean => (before + after) * 0.5,
        Rule::Central | Rule::MeanTwist => before * share_before + after * share_after,
        Rule::ParabolaGuarded | Rule::GuardedTwist => parabola * guard(rule, flatter / steeper),
        Rule::Steffen => minmod(minmod(before, after) * 2.0, parabola),
        Rule::Pchip => {
            // The weighted harmonic mean, divided through by the steeper secant so that no product can overflow.
            let term_before = (share_before + 1.0) * (before.abs() / steeper);
            let term_after = (share_after + 1.0) * (after.abs() / steeper);
            let mean = flatter * 3.0 / (term_after + term_before);
            V::select(same_sign(before, after), mean.copysign(before), before.splat(0.0))
        }
        _ => parabola,
    }
}

/// `near` is the secant of the end's own interval, and `far` that of the next.
#[inline(always)]
fn at_end<V: Lanes>(rule: Rule, [near_width, far_width]: [V; 2], [near, far]: [V; 2]) -> V {
    let parabola = near + (near - far) * (near_width / (near_width + far_width));
    match rule {
        Rule::Central | Rule::Steffen => near,
        Rule::ParabolaGuarded | Rule::GuardedTwist => {
            V::select(same_sign(parabola, near), parabola * guard(rule, (near / far).abs()), near.splat(0.0))
        }
        // Pchip clamps only where the secants differ in sign. Elsewhere the parabola's slope is below twice the near
        // secant, so one clamp serves both cases.
        Rule::Pchip => minmod(parabola, near * 3.0),
        _ => parabola,
    }
}

/// The factor on a guarded slope, from the ratio of one secant to its neighbour: 0 beside a flat interval, and 1 once
/// the interval is clearly not flat.
#[inline(always)]
fn guard<V: Lanes>(rule: Rule, ratio: V) -> V {
    let still_flat = if rule == Rule::GuardedTwist { BLURRED_TIE } else { 0.0 };
    ramp((ratio - still_flat) * (1.0 / TIE_BAND))
}

/// Akima's rule (1970), or its modification `makima`, from the two secants on each side. The secant on each side is
/// weighted by how much the secants change on the other.
#[inline(always)]
fn akima<V: Lanes>(rule: Rule, secants: [V; 4]) -> V {
    let [far_before, before, after, far_after] = continued_past_breaks(secants);
    let mut change_before = (before - far_before).abs();
    let mut change_after = (far_after - after).abs();
    if rule == Rule::Makima {
        change_before = change_before + (far_before + before).abs() * 0.5;
        change_after = change_after + (after + far_after).abs() * 0.5;
    }
    let total = change_before + change_after;
    let weighted = before * (change_after / total) + after * (change_before / total);

    // Where two straight runs meet both weights vanish, and the slope fades to the plain mean.
    let mean = (before + after) * 0.5;
    let half_band = (before.abs() + after.abs()) * (0.5 * TIE_BAND);
    let share = ramp(total / half_band - 1.0);
    V::select(share.splat(0.0).lt(share), weighted * share + mean * (-share + 1.0), mean)
}

/// Makes up the secants that a break cuts off. They go on in a straight line, and a single one goes on unchanged.
#[inline(always)]
fn continued_past_breaks<V: Lanes>(secants: [V; 4]) -> [V; 4] {
    let [far_before, before, after, far_after] = secants;
    let has_two_before = exists(before) & exists(far_before);
    let has_two_after = exists(after) & exists(far_after);
    if !V::any(!(has_two_before & has_two_after)) {
        return secants;
    }
    let new_before = or_else(before, or_else(after * 2.0 - far_after, after));
    let new_after = or_else(after, or_else(before * 2.0 - far_before, before));
    [
        V::select(has_two_before, far_before, new_before * 2.0 - new_after),
        new_before,
        new_after,
        V::select(has_two_after, far_after, new_after * 2.0 - new_before),
    ]
}

/// Whether both are above zero or both below.
#[inline(always)]
fn same_sign<V: Lanes>(a: V, b: V) -> V::Mask {
    let zero = a.splat(0.0);
    zero.lt(a.lesser(b)) | a.greater(b).lt(zero)
}
