//! Keeping derivatives from sending the logarithm of the values far beyond the data.
//!
//! Beside a value that is zero or tiny the logarithm is steep, and a slope that suits the interval on one side of a node
//! would overshoot by decades on the other. A derivative that the caller gave is also divided by that tiny value. So each
//! node is made [safe](super::safe_nodes) here, in rooms that ordinary derivatives do not fill. The slopes of any rule but
//! the default are left as that rule defines them.
//!
//! `build/log_scales.rs` has already done this to each given slope on its own, so that the other derivatives are not
//! estimated from a vast one. That leaves twists, second derivatives and the sum of several slopes at a corner.

use super::limits::Limits;
use super::room::Room;
use super::safe_nodes::SafeNodes;
use super::tuning::FREE_E_FOLDS;
use crate::Result;
use crate::pieces::swings::for_each_swing;
use crate::support::parallel::ITEMS_PER_JOB;
use crate::support::simd::PACK;
use crate::support::{interrupt, memory};

/// `e_fold` is a change of 1 in the logarithm, in working units.
pub(crate) fn restrain_on_log_scale(limits: &Limits, e_fold: f64, nodes: &mut [f64]) -> Result<()> {
    let Limits { domain, degree, values, .. } = *limits;
    let node_size = limits.node_size();
    let free_room = FREE_E_FOLDS * e_fold;
    let may_be_reduced = |index: usize| limits.uses_default_rule || limits.has_given_slope(&domain.position(index));
    let mut suspects = memory::with_capacity(values.len().min(ITEMS_PER_JOB))?;
    for first in (0..values.len()).step_by(ITEMS_PER_JOB) {
        let count = ITEMS_PER_JOB.min(values.len() - first);
        interrupt::poll(count * node_size)?;
        suspects.clear();
        for_each_swing(domain, degree, first, &nodes[first * node_size..][..count * node_size], |node| {
            if node.swing > free_room && !node.value.is_nan() && may_be_reduced(node.index) {
                suspects.push(node.index);
            }
        });
        if !suspects.is_empty() {
            restrain(limits, free_room, &suspects, nodes)?;
        }
    }
    Ok(())
}

/// Keeps the ordinates of these nodes within `free_room` of their values, or else among their cells' corner values.
fn restrain(limits: &Limits, free_room: f64, suspects: &[usize], nodes: &mut [f64]) -> Result<()> {
    let node_size = limits.node_size();
    let mut safe_nodes = SafeNodes::new(limits)?;
    for pack in suspects.chunks(PACK) {
        interrupt::poll(PACK * node_size)?;
        for (lane, &index) in pack.iter().enumerate() {
            let node = &nodes[index * node_size..][..node_size];
            let room_in = |cell: usize| match limits.corner_range(cell) {
                None => Room::UNLIMITED,
                Some([least, greatest]) => {
                    Room { below: free_room.max(node[0] - least), above: free_room.max(greatest - node[0]) }
                }
            };
            safe_nodes.load_with_rooms(lane, &limits.domain.position(index), node, room_in);
        }
        safe_nodes.make_safe();
        for (lane, &index) in pack.iter().enumerate() {
            safe_nodes.store(lane, &mut nodes[index * node_size..][..node_size]);
        }
    }
    Ok(())
}
