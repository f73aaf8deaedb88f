//! Making every node safe for its *corridor*: the range that its cells must stay in, which is the bounds or else their
//! own corner values. Each node is on its own in this.

use super::departures::{Departures, keep_share};
use super::limits::Limits;
use super::room::{Room, safe_bicubic, safe_slope};
use super::safe_nodes::SafeNodes;
use super::trust::trusted_share;
use crate::Result;
use crate::pieces::nodes::{Degree, LARGEST_NODE};
use crate::pieces::swings::{NodeSwing, for_each_swing};
use crate::support::arrays::{InlineMap, PerAxis};
use crate::support::interrupt;
use crate::support::parallel::ITEMS_PER_JOB;
use crate::support::simd::{Lanes, PACK, vectorized};
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

/// The nodes that are looked over at a time, which are few enough for their safe states to lie on the stack.
const NODES_PER_RUN: usize = 64;

/// One thread's share of the table.
struct Band<'a> {
    limits: &'a Limits<'a>,
    first_index: usize,
    nodes: &'a mut [f64],
    departures: &'a Mutex<Departures>,
}

/// Makes every node safe, and returns those whose departures are worth a proof.
pub(super) fn make_safe(limits: &Limits, nodes: &mut [f64]) -> Result<Departures> {
    let node_size = limits.node_size();
    let departures = Mutex::new(Departures::new(limits.values.len(), node_size));
    // The formulas need a node to have the same room in every cell.
    let has_formula = limits.degree == Degree::Cubic && !limits.between_corners && !limits.has_holes;
    limits.threads.try_for_each(nodes.chunks_mut(ITEMS_PER_JOB * node_size).enumerate(), |(job, nodes)| {
        let mut band = Band { limits, first_index: job * ITEMS_PER_JOB, nodes, departures: &departures };
        match limits.domain.rank() {
            1 if has_formula => band.settle_by_formula(
                #[inline(always)]
                |[f, slope], [_, reach], room| [f, safe_slope(slope, reach, [room; 2])],
            ),
            // A function that is passed by its name would not be inlined, and so would get no vector instructions.
            #[allow(clippy::redundant_closure)]
            2 if has_formula => band.settle_by_formula(
                #[inline(always)]
                |node, reaches, room| safe_bicubic(node, reaches, room),
            ),
            _ => band.settle_by_sharing(),
        }
    })?;
    Ok(departures.into_inner().unwrap_or_else(PoisonError::into_inner))
}

/// A quick test that a node is safe between its cells' corners. Smooth data nearly always pass it.
///
/// Each slope takes a share of the step to each neighbour. Two things must hold. The other derivatives must be too small
/// to carry an ordinate to the wrong side of the value, where all of a cell's corners lie one way. And with the shares they
/// must add up to less than 1, which keeps an ordinate short of the farthest corner.
fn plainly_follows(limits: &Limits, index: usize, node: &[f64], swing: f64) -> bool {
    let Limits { domain, degree, values, .. } = *limits;
    let at = domain.position(index);
    // How many reaches from the node its farthest ordinate lies.
    let distance = (degree.derivatives() - 1) as f64;
    let mut shares = 0.0;
    // The allowance is for the rounding of this subtraction.
    let mut swing_of_others = swing * (1.0 + 16.0 * f64::EPSILON);
    let mut least_push = f64::INFINITY;
    let mut least_step = f64::INFINITY;
    for (axis, stride) in domain.strides.iter().enumerate() {
        if at[axis] == 0 || at[axis] + 1 == domain.shape[axis] {
            return false;
        }
        let steps = [values[index - stride] - node[0], values[index + stride] - node[0]];
        let pushes = limits.reaches(axis, at[axis]).mapped(|reach| reach * node[degree.stride(axis)]);
        let share_before = pushes[0] / steps[0];
        let share_after = pushes[1] / steps[1];
        if !(share_before > 0.0 && share_after > 0.0) {
            return false;
        }
        shares += distance * share_before.greater(share_after);
        swing_of_others -= distance * pushes[0].abs().greater(pushes[1].abs());
        least_push = pushes[0].abs().lesser(pushes[1].abs()).lesser(least_push);
        least_step = steps[0].abs().lesser(steps[1].abs()).lesser(least_step);
    }
    swing_of_others < least_push && shares + swing_of_others / least_step < 1.0
}

impl Band<'_> {
    /// For a cubic curve or surface, whose nodes have `SIZE` numbers. `formula` is given a node, its reaches along the
    /// first axis and along the last, and its room. It is applied to every node, which vectors make quicker than choosing.
    fn settle_by_formula<const SIZE: usize>(
        &mut self,
        formula: impl Fn([f64; SIZE], [[f64; 2]; 2], Room) -> [f64; SIZE],
    ) -> Result<()> {
        let limits = self.limits;
        let last = limits.domain.rank() - 1;
        let length = self.nodes.len() / SIZE;
        let mut start = 0;
        while start < length {
            // A run of nodes along the last axis.
            let at = limits.domain.position(self.first_index + start);
            let count = NODES_PER_RUN.min(length - start).min(limits.domain.shape[last] - at[last]);
            let wanted = &self.nodes.as_chunks::<SIZE>().0[start..][..count];
            let across = limits.reaches(0, at[0]).mapped(f64::abs);
            let along = &mut [[0.0; 2]; NODES_PER_RUN][..count];
            (0..count).for_each(|k| along[k] = limits.reaches(last, at[last] + k).mapped(f64::abs));
            let safe = &mut [[0.0; SIZE]; NODES_PER_RUN][..count];
            vectorized!(limits.isa, |_lanes| {
                for k in 0..count {
                    safe[k] = formula(wanted[k], [across, along[k]], Room::up_to(limits.bounds, wanted[k][0]));
                }
            });

            // Every node is listed and only some are counted, because a branch here would be unpredictable.
            let mut changed = [0; NODES_PER_RUN];
            let mut found = 0;
            for k in 0..count {
                changed[found] = k;
                found += usize::from((1..SIZE).fold(false, |differs, j| differs | (safe[k][j] != wanted[k][j])));
            }
            for &k in &changed[..found] {
                self.settle(self.first_index + start + k, &at.with(last, at[last] + k), &safe[k])?;
            }
            start += count;
        }
        Ok(())
    }

    fn settle_by_sharing(&mut self) -> Result<()> {
        let length = self.nodes.len() / self.limits.node_size();
        // Smooth data often have no suspects, and then need none of this.
        let mut safe_nodes = None;
        for start in (0..length).step_by(NODES_PER_RUN) {
            let mut suspects = [0; NODES_PER_RUN];
            let found = self.list_suspects(start..length.min(start + NODES_PER_RUN), &mut suspects);
            for pack in suspects[..found].chunks(PACK) {
                interrupt::poll(PACK * self.limits.node_size())?;
                let safe_nodes = match &mut safe_nodes {
                    Some(safe_nodes) => safe_nodes,
                    none => none.insert(SafeNodes::new(self.limits)?),
                };
                self.settle_pack(safe_nodes, pack)?;
            }
        }
        Ok(())
    }

    /// Lists those among some nodes of the band that may not be safe, and returns how many there are.
    fn list_suspects(&self, among: Range<usize>, suspects: &mut [usize; NODES_PER_RUN]) -> usize {
        let limits = self.limits;
        let nodes = &self.nodes[among.start * limits.node_size()..among.end * limits.node_size()];
        let mut found = 0;
        for_each_swing(
            limits.domain,
            limits.degree,
            self.first_index + among.start,
            nodes,
            #[inline(always)]
            |NodeSwing { index, value, swing, .. }| {
                if !(limits.between_corners && plainly_follows(limits, index, self.node(index), swing)) {
                    suspects[found] = index;
                    found += usize::from(swing > limits.surely_safe_swing(value));
                }
            },
        );
        found
    }

    fn node(&self, index: usize) -> &[f64] {
        let node_size = self.limits.node_size();
        &self.nodes[(index - self.first_index) * node_size..][..node_size]
    }

    fn settle_pack(&mut self, safe_nodes: &mut SafeNodes, pack: &[usize]) -> Result<()> {
        let mut positions = [PerAxis::default(); PACK];
        for (lane, &index) in pack.iter().enumerate() {
            positions[lane] = self.limits.domain.position(index);
            safe_nodes.load(lane, &positions[lane], self.node(index));
        }
        safe_nodes.make_safe();
        let safe = &mut [0.0; LARGEST_NODE][..self.limits.node_size()];
        for (lane, &index) in pack.iter().enumerate() {
            safe[0] = self.node(index)[0];
            safe_nodes.store(lane, safe);
            if safe != self.node(index) {
                self.settle(index, &positions[lane], safe)?;
            }
        }
        Ok(())
    }

    /// Gives a node its safe state, and remembers as much of its departure as is trusted.
    #[inline(always)]
    fn settle(&mut self, index: usize, at: &[usize], safe: &[f64]) -> Result<()> {
        let node = &mut self.nodes[(index - self.first_index) * safe.len()..][..safe.len()];
        let trusted = trusted_share(self.limits, index, at, [node, safe], f64::INFINITY);
        if trusted > 0.0 {
            keep_share(node, safe, trusted);
            self.departures.lock().unwrap_or_else(PoisonError::into_inner).remember(index, node)?;
        }
        node.copy_from_slice(safe);
        Ok(())
    }
}
