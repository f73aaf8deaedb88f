//! The share of its departure that each node keeps: the most that all its cells allow.
//!
//! A cell's corners cannot all keep what it allows them together if another cell holds one of them back. The others then
//! give up [a part](Allowance::when_one_keeps) of what that one did. So a reduction fades as it spreads, and the shares are found
//! as distances are on a map, by Dijkstra's method. No cell is proved twice.

use super::allowance::{Allowance, Judge};
use super::departures::{Departures, keep_share};
use super::limits::Limits;
use crate::Result;
use crate::pieces::nodes::LARGEST_NODE;
use crate::pieces::swings::swing_between;
use crate::support::{interrupt, memory};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

const CELLS_PER_JOB: usize = 512;

/// A cell takes about as long to judge as this many nodes take to build, which decides whether threads repay.
const NODES_PER_CELL: usize = 32;

/// A cell that has a departing corner.
struct Cell {
    index: usize,
    allowance: Allowance,
    /// The share that its corners have been held to so far. It spares another look at them for a greater one.
    limit: f64,
}

/// A node that departs.
#[derive(Clone, Copy)]
struct Node {
    /// The swing of its departure.
    swing: f64,
    kept: f64,
}

struct Shares<'a> {
    limits: &'a Limits<'a>,
    departures: &'a Departures,
    /// By their slots in `departures`.
    nodes: Vec<Node>,
    /// In the order of their indices.
    cells: Vec<Cell>,
    /// The bits of each share that was lowered, which sort as the shares do, and the node's slot. The least comes first.
    queue: BinaryHeap<Reverse<(u64, usize)>>,
}

/// Gives each of the safe `nodes` as much of its departure as can be proved.
pub(super) fn restore(limits: &Limits, nodes: &mut [f64], departures: &Departures) -> Result<()> {
    if departures.len() == 0 {
        return Ok(());
    }
    let mut shares = Shares::new(limits, nodes, departures)?;
    shares.judge_cells(nodes)?;
    shares.spread()?;

    let node_size = limits.node_size();
    let restored = &mut [0.0; LARGEST_NODE][..node_size];
    for (slot, Node { kept, .. }) in shares.nodes.into_iter().enumerate() {
        interrupt::poll(node_size)?;
        let node = &mut nodes[departures.index_in(slot) * node_size..][..node_size];
        restored.copy_from_slice(departures.wanted_in(slot));
        keep_share(restored, node, kept);
        node.copy_from_slice(restored);
    }
    Ok(())
}

impl<'a> Shares<'a> {
    /// Lists the nodes that depart, and the cells around them.
    fn new(limits: &'a Limits, safe_nodes: &[f64], departures: &'a Departures) -> Result<Self> {
        let mut nodes = memory::with_capacity(departures.len())?;
        let mut has_departing_corner = memory::filled(false, limits.values.len())?;
        for slot in 0..departures.len() {
            interrupt::poll(limits.node_size())?;
            let index = departures.index_in(slot);
            let at = limits.domain.position(index);
            let wanted = departures.wanted_in(slot);
            let swing = swing_between(limits.domain, limits.degree, &at, wanted, &safe_nodes[index * wanted.len()..]);
            // A node that has given up its departure is settled, and holds nothing back.
            nodes.push(Node { swing, kept: if swing > 0.0 { 1.0 } else { 0.0 } });
            if swing > 0.0 {
                limits.domain.cells_around(&at).for_each(|cell| has_departing_corner[cell] = true);
            }
        }
        let mut cells = Vec::new();
        for index in (0..limits.values.len()).filter(|&index| has_departing_corner[index]) {
            memory::push(&mut cells, Cell { index, allowance: Allowance::FREE, limit: 1.0 })?;
        }
        Ok(Self { limits, departures, nodes, cells, queue: BinaryHeap::new() })
    }

    fn judge_cells(&mut self, safe_nodes: &[f64]) -> Result<()> {
        let Self { limits, departures, ref nodes, .. } = *self;
        let threads = limits.threads.at_most_for(NODES_PER_CELL * self.cells.len());
        threads.try_for_each(self.cells.chunks_mut(CELLS_PER_JOB), |cells| {
            let mut judge = Judge::new(limits, safe_nodes, departures)?;
            for cell in cells {
                interrupt::poll(limits.node_size() << limits.domain.rank())?;
                let departing = limits.domain.corners(cell.index).filter_map(|corner| departures.slot_of(corner));
                let greatest_swing = departing.map(|slot| nodes[slot].swing).fold(0.0, f64::max);
                cell.allowance = judge.allowance(cell.index, greatest_swing)?;
            }
            Ok(())
        })
    }

    fn spread(&mut self) -> Result<()> {
        let domain = self.limits.domain;
        for listed in 0..self.cells.len() {
            interrupt::poll(1 << domain.rank())?;
            self.hold_back(listed, self.cells[listed].allowance.together)?;
        }
        // No cell holds its corners below the one that lags, so the least share in the queue is final.
        while let Some(Reverse((bits, slot))) = self.queue.pop() {
            let Node { swing, kept } = self.nodes[slot];
            if bits == kept.to_bits() {
                interrupt::poll(self.limits.node_size())?;
                for cell in domain.cells_around(&domain.position(self.departures.index_in(slot))) {
                    let listed = self.cells.partition_point(|other| other.index < cell);
                    self.hold_back(listed, self.cells[listed].allowance.when_one_keeps(kept, swing))?;
                }
            }
        }
        Ok(())
    }

    /// Lets no corner of a cell keep more than this share.
    fn hold_back(&mut self, listed: usize, share: f64) -> Result<()> {
        debug_assert!(share.is_sign_positive() && share <= 1.0);
        let domain = self.limits.domain;
        let cell = &mut self.cells[listed];
        if share >= cell.limit {
            return Ok(());
        }
        cell.limit = share;
        let corners = domain.corners(cell.index).flat_map(|corner| domain.copies(corner));
        for slot in corners.filter_map(|index| self.departures.slot_of(index)) {
            if share < self.nodes[slot].kept {
                self.nodes[slot].kept = share;
                memory::enqueue(&mut self.queue, Reverse((share.to_bits(), slot)))?;
            }
        }
        Ok(())
    }
}
