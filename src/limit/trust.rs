//! How much of a node's departure is worth a proof.
//!
//! Where the data are *rough* on the scale of the grid, an estimated slope means too little for that, and a function that
//! just grazed the bound would be an artefact. Giving such departures up at once is what makes noise quick to build.

use super::limits::Limits;
use super::tuning::{FARTHEST_DEPARTURE, LEAST_CURVATURE, ROUGHNESS_ON_A_CURVE, ROUGHNESS_ON_A_GRID};
use crate::domain::Axis;
use crate::pieces::swings::{swing, swing_between};
use crate::support::arrays::{InlineMap, PerAxis};
use crate::support::simd::Lanes;

/// The share, from 0 to 1, of the way from a node's safe state to what it wanted. The departure's swing is also kept
/// within `leeway`.
#[inline]
pub(super) fn trusted_share(
    limits: &Limits,
    index: usize,
    at: &[usize],
    [wanted, safe]: [&[f64]; 2],
    leeway: f64,
) -> f64 {
    let multiple = FARTHEST_DEPARTURE[at.len() - 1];
    let farthest = (multiple * limits.surely_safe_swing(safe[0])).lesser(leeway);
    if multiple == 0.0 || farthest == 0.0 {
        return 0.0;
    }
    let smoothness = smoothness(limits, index, at, wanted);
    if smoothness == 0.0 {
        return 0.0;
    }
    (farthest / swing_between(limits.domain, limits.degree, at, safe, wanted)).lesser(smoothness)
}

/// Two measures of the data around a node, each as a change in value. Their ratio is the *roughness*.
#[derive(Clone, Copy, Default)]
struct Bending {
    curvature: f64,
    /// The second difference of the curvature.
    unexplained: f64,
}

impl Bending {
    /// Adds the measures along every axis at a node.
    #[inline(always)]
    fn add(&mut self, limits: &Limits, index: usize, at: &[usize]) {
        for ((axis, &node), &stride) in limits.domain.axes.iter().zip(at).zip(&*limits.domain.strides) {
            let Some(intervals) = nearest_intervals(axis, node) else { continue };
            let line = &limits.values[index - node * stride..];
            let widths = intervals.mapped(|k| axis.width(k));
            let secants = intervals.mapped(|k| (line[(k + 1) * stride] - line[k * stride]) / axis.width(k));
            let [before, own, after] =
                [0, 1, 2].mapped(|k| (secants[k + 1] - secants[k]) / (widths[k] + widths[k + 1]));
            self.curvature += own.abs() * widths[1] * widths[2];
            self.unexplained += (before + after - 2.0 * own).abs() * widths[1] * widths[2];
        }
    }

    /// From 1 at the first roughness to 0 at the second. A hole gives NaN, and so 0. So does having fewer than five
    /// nodes on every axis, where both measures are 0.
    #[inline(always)]
    fn fade(self, [smooth, rough]: [f64; 2]) -> f64 {
        ((rough - self.unexplained / self.curvature) / (rough - smooth)).greater(0.0).lesser(1.0)
    }
}

/// The four intervals nearest to a node, if its line has so many between ends and jumps.
#[inline(always)]
fn nearest_intervals(axis: &Axis, node: usize) -> Option<[usize; 4]> {
    let is_inside = axis.widths().get(node.wrapping_sub(2)..node + 2).is_some_and(|widths| !widths.contains(&0.0));
    if is_inside { Some([node - 2, node - 1, node, node + 1]) } else { intervals_near_an_end(axis, node) }
}

fn intervals_near_an_end(axis: &Axis, node: usize) -> Option<[usize; 4]> {
    let behind = || std::iter::successors(axis.intervals_around(node)[0], |&k| axis.intervals_around(k)[0]);
    let ahead = || std::iter::successors(axis.intervals_around(node)[1], |&k| axis.intervals_around(k + 1)[1]);
    // Two on each side, or else more on the side that has them.
    let first = behind().take(4 - ahead().take(2).count()).last().or(ahead().next());
    let mut onward = std::iter::successors(first, |&k| axis.intervals_around(k + 1)[1]);
    Some([onward.next()?, onward.next()?, onward.next()?, onward.next()?])
}

/// 1 where the data are smooth, and 0 where they are rough. Noise often passes one test by chance, so on more than one
/// axis the node must also pass together with its neighbours.
///
/// Derivatives that the caller gave, or chose another rule than the default for, count as smooth: they are changed
/// only if they must be.
#[inline]
fn smoothness(limits: &Limits, index: usize, at: &[usize], wanted: &[f64]) -> f64 {
    if !limits.uses_default_rule || limits.has_given_slope(at) {
        return 1.0;
    }
    let domain = limits.domain;
    let varying_axes = || domain.axes.iter().enumerate().filter(|(_, axis)| !axis.is_constant());
    let is_curve = varying_axes().count() < 2;
    let roughness = if is_curve { ROUGHNESS_ON_A_CURVE } else { ROUGHNESS_ON_A_GRID };
    let mut bending = Bending::default();
    bending.add(limits, index, at);
    // The term that follows only adds roughness, so noise is spared working out a swing.
    if bending.fade(roughness) == 0.0 {
        return 0.0;
    }
    bending.unexplained += LEAST_CURVATURE * swing(domain, limits.degree, at, wanted);
    let alone = bending.fade(roughness);
    if is_curve {
        return alone;
    }
    for (k, axis) in varying_axes() {
        let line_start = index - at[k] * domain.strides[k];
        for neighbour in axis.neighbours(at[k]).into_iter().flatten() {
            bending.add(limits, line_start + neighbour * domain.strides[k], &PerAxis::of(at).with(k, neighbour));
        }
    }
    bending.fade(roughness).lesser(alone)
}
