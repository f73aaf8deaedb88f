//! A quick look for the edges and nodes that may not be safe as they stand. On smooth data there are none.

use super::edges::{is_constrained, number_in_node};
use crate::Result;
use crate::limit::limits::Limits;
use crate::pieces::nodes::{BEND, Degree, LARGEST_NODE};
use crate::pieces::swings::{NodeSwing, for_each_swing, longer_reach, write_factors};
use crate::support::arrays::advance;
use crate::support::memory;
use crate::support::parallel::ITEMS_PER_JOB;
use crate::support::simd::Lanes;

/// What may be wrong at a node.
#[derive(Clone, Copy, Default)]
pub(super) struct Doubts {
    /// Bit `k` says that the edge which leaves it along axis `k` does not plainly hold.
    pub edges: u8,
    pub is_near_bound: bool,
}

/// Whether every line of ordinates along an edge would follow it, even if all its terms pushed the wrong way.
#[inline(always)]
fn plainly_holds(limits: &Limits, degree: Degree, at: &[usize], axis: usize, ends: [&[f64]; 2]) -> bool {
    let domain = limits.domain;
    let derivatives = degree.derivatives();
    // What each number across the edge is multiplied by in the farthest line.
    let mut factors = [1.0; LARGEST_NODE / 2];
    write_factors(
        degree,
        at.len() - 1,
        #[inline(always)]
        |k| {
            let other = k + usize::from(k >= axis);
            longer_reach(domain, degree, other, at[other])
        },
        &mut factors,
    );

    // The most that the other terms can add to a line's rise, and to its first and second step from each end.
    let reach = domain.axes[axis].width(at[axis]) * degree.reach_share();
    let mut changes = 0.0;
    let mut twists = [0.0; 2];
    let mut bends = [0.0; 2];
    for (across, factor) in factors[..degree.node_size(at.len() - 1)].iter().enumerate() {
        let number = |order: usize| number_in_node(degree, axis, across, order);
        if across > 0 {
            changes += factor * (ends[1][number(0)] - ends[0][number(0)]).abs();
            (0..2).for_each(|end| twists[end] += factor * reach * ends[end][number(1)].abs());
        }
        if degree == Degree::Quintic {
            (0..2).for_each(|end| bends[end] += factor * reach * (BEND * reach * ends[end][number(2)].abs()));
        }
    }

    let rise = ends[1][0] - ends[0][0];
    let first_step = |end: usize| rise.signum() * reach * ends[end][degree.stride(axis)];
    let starts_forward = |end: usize| twists[end] + bends[end] <= first_step(end);
    let climb = |end: usize| (derivatives - 1) as f64 * (first_step(end) + twists[end]) + bends[end];
    // Each inner step of a halved cubic is a quarter of the rise less one end's climb, so each end is tested alone. A
    // quintic's two ends must not pass each other.
    let climbs = if degree == Degree::Cubic { climb(0).greater(climb(1)) } else { climb(0) + climb(1) };
    starts_forward(0) && starts_forward(1) && changes + climbs <= rise.abs()
}

#[inline(always)]
fn doubt_edges(limits: &Limits, degree: Degree, rank: usize, nodes: &[f64], first: usize, doubts: &mut [Doubts]) {
    let domain = limits.domain;
    let node = |index: usize| &nodes[index * degree.node_size(rank)..][..degree.node_size(rank)];
    let at = &mut domain.position(first)[..rank];
    for (start, doubts) in (first..).zip(doubts) {
        for axis in (0..rank).filter(|&axis| is_constrained(limits, start, axis, at[axis])) {
            let ends = [node(start), node(start + domain.strides[axis])];
            doubts.edges |= u8::from(!plainly_holds(limits, degree, at, axis, ends)) << axis;
        }
        advance(at, &domain.shape[..rank]);
    }
}

pub(super) fn survey(limits: &Limits, nodes: &[f64]) -> Result<Vec<Doubts>> {
    let Limits { domain, degree, .. } = *limits;
    let mut doubts = memory::filled(Doubts::default(), limits.values.len())?;
    let jobs = doubts.chunks_mut(ITEMS_PER_JOB).zip(nodes.chunks(ITEMS_PER_JOB * limits.node_size()));
    limits.threads.for_each(jobs.enumerate(), |(job, (doubts, band))| {
        let first = job * ITEMS_PER_JOB;
        match (degree, domain.rank()) {
            (Degree::Cubic, 1) => doubt_edges(limits, Degree::Cubic, 1, nodes, first, doubts),
            (Degree::Cubic, 2) => doubt_edges(limits, Degree::Cubic, 2, nodes, first, doubts),
            (_, rank) => doubt_edges(limits, degree, rank, nodes, first, doubts),
        }
        if limits.between_corners || limits.bounds.any() {
            for_each_swing(domain, degree, first, band, |NodeSwing { index, value, swing, .. }| {
                doubts[index - first].is_near_bound = swing > limits.surely_safe_swing(value);
            });
        }
    })?;
    Ok(doubts)
}
