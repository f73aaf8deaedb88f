//! The `k` derivatives along each axis at every node, and their reduction until the edges are in bounds.
//!
//! The derivatives at a node set the [offsets](Ordinates) of the `k` ordinates beside it, on each of its *flanks*: the
//! intervals before and after it. They are reduced until every offset is within its room.

use super::allowance::allowance;
use super::ordinates::{BINOMIAL, MOST_DERIVATIVES, MOST_ORDINATES, Ordinates};
use crate::Result;
use crate::domain::Axis;
use crate::limit::room::Room;
use crate::methods::Problem;
use crate::slopes::{Estimator, Line, Rule};
use crate::support::interrupt;
use crate::support::memory::Buffer;
use crate::support::simd::Lanes;

/// The share of `t0` that the repair uses; all of it would let a curve touch the bound.
const SHARE_OF_ALLOWANCE: f64 = 0.99;

/// A surface's node gets less than its allowance if its distance from a bound is not far above this share of its
/// neighbour's. The allowance is a root of that distance, so the last digit of a datum on the bound would otherwise
/// give it a slope that no proof accepts, and the whole patch would be repaired.
const NEARLY_ON_BOUND: f64 = 1e-10;

/// A patch may cross a bound by this share of the range of its ordinates. With none, rounding would decide for data
/// that touch the bound.
pub(super) const TOLERANCE: f64 = 1e-12;

/// Of the ordinates on one flank, from the nearest.
type Offsets = [f64; MOST_DERIVATIVES];

/// What each derivative at a node adds to the offsets of the ordinates beside it, by derivative and then
/// ordinate, both from the first.
#[derive(Clone, Copy)]
struct Influence([Offsets; MOST_DERIVATIVES]);

impl Influence {
    /// For an interval of width 1, from `share(m, i)`: that of the Taylor coefficient `m` in ordinate `i`.
    fn new(k: usize, share: impl Fn(usize, usize) -> f64) -> Self {
        let mut weights = [[0.0; MOST_DERIVATIVES]; MOST_DERIVATIVES];
        let mut factorial = 1.0;
        for m in 1..=k {
            factorial *= m as f64;
            for i in m..=k {
                weights[m - 1][i - 1] = share(m, i) / factorial;
            }
        }
        Self(weights)
    }

    /// For an interval of this width, which is negative before the node, and 0 if there is none.
    #[inline]
    fn over(mut self, signed_width: f64) -> Self {
        let mut power = 1.0;
        for weights in &mut self.0 {
            power *= signed_width;
            for weight in weights {
                *weight *= power;
            }
        }
        self
    }

    #[inline]
    fn offsets(&self, derivatives: &[f64]) -> Offsets {
        let mut offsets = [0.0; MOST_DERIVATIVES];
        for (weights, derivative) in self.0.iter().zip(derivatives) {
            for (offset, weight) in offsets.iter_mut().zip(weights) {
                *offset += weight * derivative;
            }
        }
        offsets
    }
}

/// The ordinates on one side of a node, and how far they may lie from its value.
struct Flank {
    influence: Influence,
    room: Room,
}

/// Clips each derivative in turn, lowest first, to the room that those before it have left.
///
/// A common factor would not be continuous in the data: on a bound, a slope of 1e-17 would flatten the rest.
fn clip(derivatives: &mut [f64], flanks: &[Flank; 2]) {
    for m in 0..derivatives.len() {
        let direction = 1.0_f64.copysign(derivatives[m]);
        let mut size = derivatives[m].abs();
        for Flank { influence, room } in flanks {
            let used = influence.offsets(&derivatives[..m]);
            // A derivative has no weight in the ordinates before its own.
            for (weight, used) in influence.0[m].into_iter().zip(used).take(derivatives.len()).skip(m) {
                let left = if weight * direction < 0.0 { room.below + used } else { room.above - used };
                let left = if left > TOLERANCE * used.abs() { left } else { 0.0 };
                // A weight of 0 gives an infinity or NaN, and `lesser` passes over both.
                size = (left / weight.abs()).lesser(size);
            }
        }
        derivatives[m] = size * direction;
    }
}

/// The largest factor up to 1 on all the derivatives that keeps the ordinates within their rooms.
fn common_factor(derivatives: &[f64], flanks: &[Flank; 2]) -> f64 {
    let mut factor = 1.0;
    for Flank { influence, room } in flanks {
        for offset in influence.offsets(derivatives) {
            let available = if offset < 0.0 { room.below } else { room.above };
            factor = (available / offset.abs()).lesser(factor);
        }
    }
    factor
}

/// The second differences of a table along an axis whose nodes are `stride` apart, repeated at the ends.
fn second_difference(values: &[f64], node: usize, axis: &Axis, stride: usize) -> f64 {
    if axis.len() < 3 {
        return 0.0;
    }
    let along = node / stride % axis.len();
    let centre = along.clamp(1, axis.len() - 2);
    let at = node - along * stride + centre * stride;
    let [before, after] = axis.widths_around(centre);
    let secant_before = (values[at] - values[at - stride]) / before;
    let secant_after = (values[at + stride] - values[at]) / after;
    2.0 * (secant_after - secant_before) / (before + after)
}

/// Reads and reduces tables of derivatives, which are by node, then axis, then order.
pub(super) struct Derivatives<'a> {
    pub problem: &'a Problem<'a>,
    k: usize,
    bezier: Influence,
}

impl<'a> Derivatives<'a> {
    /// For the degree `n`.
    pub(super) fn new(problem: &'a Problem<'a>, n: usize) -> Self {
        Self { problem, k: n / 2, bezier: Influence::new(n / 2, |m, i| BINOMIAL[i][m] / BINOMIAL[n][m]) }
    }

    /// The table with which every edge meets Proposition 1.
    pub(super) fn within_bounds(&self) -> Result<Buffer> {
        let problem = self.problem;
        let k = self.k;
        let count = self.problem.domain.rank() * self.k;
        let mut table = estimate(problem, k)?;
        if problem.bounds.any() {
            let said_ball = Influence::new(k, |m, i| BINOMIAL[k + i - m][k] / BINOMIAL[k + i][k]);
            problem.threads.for_bands(&mut table, count, |first, band| {
                for (node, derivatives) in (first..).zip(band.chunks_exact_mut(count)) {
                    meet_proposition(problem, said_ball, node, derivatives);
                }
            })?;
        }
        Ok(table)
    }

    /// The curve from `node` over the given interval of an axis.
    pub(super) fn edge(&self, table: &[f64], node: usize, axis: usize, interval: usize) -> Ordinates {
        let k = self.k;
        let domain = self.problem.domain;
        let ends = [node, node + domain.strides[axis]];
        let width = domain.axes[axis].width(interval);
        let mut ordinates = [0.0; MOST_ORDINATES];
        let offsets = |end: usize, signed_width| {
            self.bezier.over(signed_width).offsets(&table[(end * domain.rank() + axis) * k..][..k])
        };
        let leaving = offsets(ends[0], width);
        let arriving = offsets(ends[1], -width);
        ordinates[0] = self.problem.values[ends[0]];
        ordinates[2 * k + 1] = self.problem.values[ends[1]];
        for i in 0..k {
            ordinates[1 + i] = leaving[i];
            ordinates[2 * k - i] = arriving[i];
        }
        ordinates
    }

    /// Reduces a node's own derivatives until the Bézier ordinates that they set are in bounds.
    pub(super) fn make_safe(&self, node: usize, own: &mut [f64]) {
        let room = Room::published(self.problem.bounds, self.problem.values[node]);
        for (axis, derivatives) in own.chunks_exact_mut(self.k).enumerate() {
            // Most nodes are far from the bounds. No ordinate has a larger weight than the Taylor series.
            let domain = self.problem.domain;
            let width = domain.axes[axis].wider_side(node / domain.strides[axis] % domain.shape[axis]);
            let swing = derivatives.iter().rfold(0.0, |swing, derivative| (swing + derivative.abs()) * width);
            if swing >= room.below.lesser(room.above) {
                let flank = |signed_width| Flank { influence: self.bezier.over(signed_width), room };
                clip(derivatives, &signed_widths(self.problem, node, axis).map(flank));
            }
        }
    }
}

/// The widths of a node's two flanks along an axis. The first is negative, and either is 0 beyond an end.
fn signed_widths(problem: &Problem, node: usize, axis: usize) -> [f64; 2] {
    let along = &problem.domain.axes[axis];
    let [before, after] = along.widths_around(node / problem.domain.strides[axis] % along.len());
    [-before, after]
}

/// The given slopes, then second differences, then central differences of those.
fn estimate(problem: &Problem, k: usize) -> Result<Buffer> {
    let Problem { domain, values, ref nodes, isa, threads, .. } = *problem;
    let rank = domain.rank();
    let central = Estimator { rule: Rule::Central, holes: false, isa, threads };
    let mut table = Buffer::zeroed(values.len().saturating_mul(rank * k))?;
    let mut latest = Buffer::zeroed(values.len())?;
    for (axis, along) in domain.axes.iter().enumerate() {
        for order in 1..=k {
            match order {
                1 => {
                    threads.for_entries(&mut latest, 1, |[node, _], slope| *slope = nodes[(node << rank) + 1 + axis])?
                }
                2 => threads.for_entries(&mut latest, 1, |[node, _], curvature| {
                    *curvature = second_difference(values, node, along, domain.strides[axis]);
                })?,
                _ => {
                    let before = std::mem::replace(&mut latest, Buffer::zeroed(values.len())?);
                    let line = Line { widths: along.widths(), periodic: false, end_slopes: [None; 2] };
                    central.add_slopes(line, domain.strides[axis], &before, 1.0, &mut latest)?;
                }
            }
            for (node, &derivative) in table.chunks_exact_mut(rank * k).zip(latest.iter()) {
                interrupt::poll(1)?;
                node[axis * k + order - 1] = derivative;
            }
        }
    }
    Ok(table)
}

/// Reduces a node's derivatives until no Said-Ball ordinate is farther beyond a bound than its edge allows.
fn meet_proposition(problem: &Problem, said_ball: Influence, node: usize, derivatives: &mut [f64]) {
    let k = derivatives.len() / problem.domain.rank();
    let value = problem.values[node];
    let mut factor = 1.0_f64;
    for (axis, derivatives) in derivatives.chunks_exact_mut(k).enumerate() {
        let stride = problem.domain.strides[axis];
        let flanks = signed_widths(problem, node, axis).map(|signed_width| {
            let influence = said_ball.over(signed_width);
            // The last ordinate has the largest weights.
            let swing: f64 = influence.0.iter().zip(&*derivatives).map(|(weights, d)| (weights[k - 1] * d).abs()).sum();
            let room_toward = |bound: f64| {
                let distance = (value - bound).abs();
                // Most nodes are far from the bound, and need no root.
                if signed_width == 0.0 || swing < distance {
                    return f64::INFINITY;
                }
                let neighbour = if signed_width < 0.0 { node - stride } else { node + stride };
                distance + room_beyond_bound(problem, k, distance, (problem.values[neighbour] - bound).abs())
            };
            let room = Room { below: room_toward(problem.bounds.lower), above: room_toward(problem.bounds.upper) };
            Flank { influence, room }
        });
        if problem.scheme.is_as_published() {
            factor = factor.min(common_factor(derivatives, &flanks));
        } else {
            clip(derivatives, &flanks);
        }
    }
    for derivative in derivatives {
        *derivative *= factor;
    }
}

/// How far beyond a bound a node's Said-Ball ordinates may lie, given its distance from it and that of the edge's far
/// end.
fn room_beyond_bound(problem: &Problem, k: usize, distance: f64, far_distance: f64) -> f64 {
    let published = allowance(k, [distance, far_distance]);
    if problem.scheme.is_as_published() {
        return published;
    }
    let repaired = SHARE_OF_ALLOWANCE * published;
    if problem.domain.rank() == 1 {
        return repaired;
    }
    let fading_at_bound = distance * (distance / far_distance / NEARLY_ON_BOUND).powi(2);
    fading_at_bound.lesser(repaired)
}
