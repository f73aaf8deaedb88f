//! Running a local rule over a region of a table, one [tile](super::tile) at a time.

use super::arithmetic::exists;
use super::regions::{Group, Region};
use super::task::Task;
use super::tile::{Block, Cursor, PACKED_ROW, SINGLE_ROW, Tile};
use super::tuning::{FEWEST_PACKED_SLOPES, NODES_PER_BLOCK};
use crate::Result;
use crate::support::interrupt;
use crate::support::memory::Buffer;
use crate::support::simd::{Isa, Lanes, PACK, prefetch_far, vectorized};

/// What is worked out on each tile.
pub(super) trait Kernel {
    /// How many nodes it may read on each side of a block.
    fn halo(&self) -> usize;

    /// Does the work that depends on the widths alone, once for all the lines.
    fn prepare(&mut self, isa: Isa, block: &Block);

    /// Fills the first of `rows` with the results, a row for each table that they are added to. The other rows are its
    /// own. They start as NaN, and keep what it wrote for the tile before unless this block is shorter.
    fn write_results<const LINES: usize, const ROW: usize>(
        &self,
        task: &Task,
        block: &Block,
        group: &Group<LINES>,
        values: &[f64; ROW],
        rows: &mut [[f64; ROW]],
    );
}

/// Adds a kernel's results to `regions`, which are the same nodes of different tables. `ROWS` counts the row of values
/// and all those that the kernel expects.
pub(super) fn run<const ROWS: usize>(task: &Task, regions: &mut [Region], kernel: &mut impl Kernel) -> Result<()> {
    let lines = regions[0].lines();
    debug_assert!(regions.iter().all(|region| region.lines() == lines && region.nodes == regions[0].nodes));
    if lines >= PACK && lines * regions[0].nodes.len() >= FEWEST_PACKED_SLOPES {
        // These rows are too large for the stack of a small thread.
        let mut rows = Buffer::zeroed(ROWS * PACKED_ROW)?;
        rows.fill(f64::NAN);
        run_on_rows::<PACK, PACKED_ROW>(task, regions, kernel, rows.records_mut())
    } else {
        run_on_rows::<1, SINGLE_ROW>(task, regions, kernel, &mut [[f64::NAN; _]; ROWS])
    }
}

fn run_on_rows<const LINES: usize, const ROW: usize>(
    task: &Task,
    regions: &mut [Region],
    kernel: &mut impl Kernel,
    rows: &mut [[f64; ROW]],
) -> Result<()> {
    let (values, rows) = rows.split_first_mut().expect("there is a row for the values");
    let lines = regions[0].lines();
    let nodes = regions[0].nodes.clone();
    let mut previous_end = 0;
    for first_node in nodes.clone().step_by(NODES_PER_BLOCK) {
        let block = Block::new(task, first_node..nodes.end, kernel.halo());
        // What the previous block left beyond this one would be taken for more of the line.
        if block.filled.end < previous_end {
            rows.as_flattened_mut().fill(f64::NAN);
        }
        previous_end = block.filled.end;
        kernel.prepare(task.isa, &block);

        for first_line in (0..lines).step_by(LINES) {
            interrupt::poll(block.nodes.len() * LINES)?;
            let group = regions[0].group::<LINES>(first_line, LINES);
            block.gather(task.values, &group, block.filled.clone(), values);
            if const { LINES > 1 } && first_line + LINES < lines {
                prefetch_tile(task, &mut regions[0], &block, first_line + LINES);
            }
            kernel.write_results(task, &block, &group, values, rows);
            for (region, results) in regions.iter_mut().zip(&*rows) {
                region.add(&group, first_node, &results.as_chunks().0[block.nodes.clone()], task.weight);
            }
        }
    }
    Ok(())
}

/// Asks the cache for the values and slopes of the pack of lines from `first_line` on. A tile is too many short pieces
/// of the table for the processor to foresee.
fn prefetch_tile(task: &Task, region: &mut Region, block: &Block, first_line: usize) {
    let group = region.group::<PACK>(first_line, PACK);
    // A cache line holds a pack of numbers: consecutive nodes if the axis is the last, and otherwise the group's lines.
    let is_last_axis = task.inner == 1;
    let lines = if is_last_axis { 0..PACK } else { PACK - 1..PACK };
    let step = if is_last_axis { PACK } else { 1 };
    for line in lines {
        for offset in block.offsets[block.filled.clone()].iter().step_by(step) {
            prefetch_far(task.values, group.sources[line] + offset);
        }
        for node in (block.first_node..block.first_node + block.nodes.len()).step_by(step) {
            prefetch_far(region.row(node), group.targets[line]);
        }
    }
}

/// A rule that finds each slope from the secants nearby. Its methods on vectors must be `#[inline(always)]`.
pub(super) trait LocalRule {
    /// How many nodes it may read on each side.
    const HALO: usize;

    /// As [`Kernel::prepare`].
    fn prepare(&mut self, _isa: Isa, _block: &Block) {}

    /// Fills the rule's own rows, if it has any, with what neighbouring nodes share.
    #[inline(always)]
    fn write_rows<V: Lanes, const LINES: usize, const ROW: usize>(
        &self,
        _tile: Tile<V, LINES>,
        _secants: &[f64; ROW],
        _rows: &mut [[f64; ROW]],
    ) {
    }

    /// The slope at a node. It is not used if the node has no neighbour.
    fn slope<V: Lanes, const LINES: usize, const ROW: usize>(
        &self,
        at: Cursor<V, LINES>,
        secants: &[f64; ROW],
        rows: &[[f64; ROW]],
    ) -> V;
}

/// The rows that a [`LocalRule`] needs beside its own: the values, the slopes and the secants.
pub(super) const COMMON_ROWS: usize = 3;

impl<R: LocalRule> Kernel for R {
    fn halo(&self) -> usize {
        R::HALO
    }

    fn prepare(&mut self, isa: Isa, block: &Block) {
        LocalRule::prepare(self, isa, block);
    }

    fn write_results<const LINES: usize, const ROW: usize>(
        &self,
        task: &Task,
        block: &Block,
        group: &Group<LINES>,
        values: &[f64; ROW],
        rows: &mut [[f64; ROW]],
    ) {
        vectorized!(task.isa, |lanes| write_slopes(lanes, self, task, block, group, values, rows));
        block.for_given_slopes(task, group, values, |_, index, given| rows[0][index] = given);
    }
}

#[inline(always)]
fn write_slopes<V: Lanes, const LINES: usize, const ROW: usize>(
    lanes: V,
    rule: &impl LocalRule,
    task: &Task,
    block: &Block,
    group: &Group<LINES>,
    values: &[f64; ROW],
    rows: &mut [[f64; ROW]],
) {
    let ([slopes, secants], rows) = rows.split_first_chunk_mut().expect("a tile has the common rows");
    let lone_slope = lanes.splat(task.lone_slope);
    for first_line in (0..group.count).step_by(V::WIDTH) {
        let tile = Tile::<V, LINES>::new(lanes, block, first_line);
        tile.write_secants(values, secants);
        rule.write_rows(tile, secants, rows);
        for at in tile.nodes() {
            let has_neighbour = exists(at.get(secants, -1)) | exists(at.get(secants, 0));
            at.set_of_all(slopes, V::select(has_neighbour, rule.slope(at, secants, rows), lone_slope));
        }
    }
}
