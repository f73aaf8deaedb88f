//! Joining the two sides of a jump, on two axes or more.
//!
//! The *gap* between the sides is a cell of no width. The [monotone](super::monotone) safe state limits its step in
//! proportion to that of its data, so there the sides meet where their data are the same, and along a monotone axis they
//! step the way that their data do. A node beside a gap may leave that *joined* state only as far as the gap has room both
//! ways. That is not at all where anything is promised. Where the data take a real step along an axis that is not
//! monotone, it is many times that step.

use super::departures::{Departures, keep_share};
use super::limits::Limits;
use super::{corridor, monotone};
use crate::Result;
use crate::pieces::swings::swing_between;
use crate::support::{interrupt, memory};

/// How far a node may move an ordinate from where its joined state has it.
pub(super) fn leeway(limits: &Limits, index: usize) -> f64 {
    let domain = limits.domain;
    let mut leeway = f64::INFINITY;
    for copy in domain.copies(index) {
        for (axis, gap) in domain.gaps_around(&domain.position(copy)) {
            leeway = leeway.min(limits.room_for_steps(gap, axis).narrower_side());
        }
    }
    leeway
}

/// A node that is beside a gap, and its [`leeway`].
struct BesideGap {
    index: usize,
    leeway: f64,
}

/// Makes the nodes of a table with no monotone axis safe. Each side of a jump is treated as a table of its own, and its
/// nodes beside a gap are then drawn toward their joined states. Both states are safe, and so is any between them.
pub(super) fn make_safe(limits: &Limits, nodes: &mut [f64]) -> Result<Departures> {
    let node_size = limits.node_size();
    let beside_gaps = nodes_beside_gaps(limits)?;
    let joined_states = joined_states(limits, &beside_gaps, nodes)?;
    let mut departures = corridor::make_safe(limits, nodes)?;
    for (&BesideGap { index, leeway }, joined) in beside_gaps.iter().zip(joined_states.chunks_exact(node_size)) {
        interrupt::poll(node_size)?;
        let at = limits.domain.position(index);
        let safe = &nodes[index * node_size..][..node_size];
        let distance_to = |state: &[f64]| swing_between(limits.domain, limits.degree, &at, joined, state);
        // The node will end between its safe and its wanted state, so both must be within the leeway.
        let distance = distance_to(safe).max(distance_to(departures.wanted_by(index, nodes)));
        let share = (leeway / distance).min(1.0);
        keep_share(&mut nodes[index * node_size..][..node_size], joined, share);
        if let Some(slot) = departures.slot_of(index) {
            keep_share(departures.wanted_in_mut(slot), joined, share);
        }
    }
    Ok(departures)
}

fn nodes_beside_gaps(limits: &Limits) -> Result<Vec<BesideGap>> {
    let mut beside_gaps = Vec::new();
    for index in 0..limits.values.len() {
        interrupt::poll(1)?;
        let leeway = leeway(limits, index);
        if leeway < f64::INFINITY {
            memory::push(&mut beside_gaps, BesideGap { index, leeway })?;
        }
    }
    Ok(beside_gaps)
}

/// The joined state of each of these nodes in turn. It is found in `nodes`, which are then put back as they were.
fn joined_states(limits: &Limits, beside_gaps: &[BesideGap], nodes: &mut [f64]) -> Result<Vec<f64>> {
    let node_size = limits.node_size();
    let mut states = memory::with_capacity(beside_gaps.len() * node_size)?;
    let changed = monotone::make_safe(limits, nodes)?;
    for node in beside_gaps {
        states.extend_from_slice(&nodes[node.index * node_size..][..node_size]);
    }
    for slot in 0..changed.len() {
        interrupt::poll(node_size)?;
        nodes[changed.index_in(slot) * node_size..][..node_size].copy_from_slice(changed.wanted_in(slot));
    }
    Ok(states)
}
