//! The derivatives of a group of fields while they are estimated. Each of a node's numbers has a *plane* of its own, a
//! plain table that a slope rule can run along. Last, the planes are interleaved into nodes.
//!
//! A large field is interleaved where it lies, to save a second copy of it. Each plane is cut into *blocks*. The blocks
//! that belong to the same nodes are brought together in a *stack*, and each stack is interleaved on its own:
//!
//! ```text
//! planes  f f f f | d d d d
//! stacks  f f d d | f f d d
//! nodes   f d f d | f d f d
//! ```

use super::context::Context;
use crate::support::interrupt;
use crate::support::memory::{self, Buffer};
use crate::support::parallel::{ITEMS_PER_JOB, Threads};
use crate::{Missing, Result};
use std::ops::Range;

/// About how many doubles a stack has. It and its copy then stay in the cache while it is interleaved.
const STACK_DOUBLES: usize = 8192;

/// Enough stacks to repay the allocation of the copy that they share.
const STACKS_PER_JOB: usize = 16;

const DOUBLES_PER_CACHE_LINE: usize = 8;

pub(super) struct Planes {
    pub table: Buffer,
    /// The number of planes.
    node_size: usize,
    /// A plane has an entry for every node of the first field, then of the second, and so on.
    pub plane_length: usize,
    /// The distance between the starts of planes, which is a whole number of blocks.
    plane_stride: usize,
    block_length: usize,
}

impl Planes {
    pub(super) fn new(context: &Context, fields: usize) -> Result<Self> {
        let node_size = context.degree.node_size(context.domain.rank());
        let plane_length = fields * context.domain.node_count();
        let block_length = if plane_length <= ITEMS_PER_JOB {
            plane_length
        } else {
            // The extra line avoids a power of two, at which the planes would compete for the same few cache sets.
            (STACK_DOUBLES / node_size).next_multiple_of(DOUBLES_PER_CACHE_LINE) + DOUBLES_PER_CACHE_LINE
        };
        let plane_stride = plane_length.next_multiple_of(block_length);
        let table = Buffer::shared(plane_stride.saturating_mul(node_size), context.threads)?;
        Ok(Self { table, node_size, plane_length, plane_stride, block_length })
    }

    /// Where in the table the plane of one of a node's numbers lies.
    pub(super) fn span(&self, number: usize) -> Range<usize> {
        let start = number * self.plane_stride;
        start..start + self.plane_length
    }

    pub(super) fn plane_mut(&mut self, number: usize) -> &mut [f64] {
        let span = self.span(number);
        &mut self.table[span]
    }

    /// Gives `take` each field's values and nodes.
    pub(super) fn into_nodes(
        mut self,
        context: &Context,
        mut take: impl FnMut(&mut [f64], Buffer) -> Result<()>,
    ) -> Result<()> {
        let node_count = context.domain.node_count();
        let may_have_holes = context.scheme.missing == Missing::Holes;
        if self.block_length == self.plane_length {
            for first in (0..self.plane_length).step_by(node_count) {
                let mut nodes = Buffer::zeroed(node_count * self.node_size)?;
                interleave(&self.table[first..], self.plane_stride, self.node_size, may_have_holes, &mut nodes);
                take(&mut self.table[first..first + node_count], nodes)?;
            }
            return Ok(());
        }

        debug_assert_eq!(self.plane_length, node_count, "a large field is alone in its group");
        // Straight lines have one plane, which is their nodes. They have nothing to limit, and so no use for the values.
        let has_derivatives = self.node_size > 1;
        let mut values = Buffer::shared(if has_derivatives { node_count } else { 0 }, context.threads)?;
        if has_derivatives {
            let copy_values = |first: usize, band: &mut [f64]| band.copy_from_slice(&self.table[first..][..band.len()]);
            context.threads.for_bands(&mut values, 1, copy_values)?;
            self.bring_blocks_together(context.threads)?;
            self.interleave_stacks(context.threads, may_have_holes)?;
        }
        self.table.truncate(node_count * self.node_size);
        take(&mut values, self.table)
    }

    /// Reorders the blocks from planes into stacks, which transposes a matrix of them.
    fn bring_blocks_together(&mut self, threads: Threads) -> Result<()> {
        let blocks_per_plane = self.plane_stride / self.block_length;
        // Each thread moves its own slice of every block.
        let slice_length = self.block_length.div_ceil(threads.count());
        let mut matrices = memory::with_capacity(threads.count())?;
        for _ in 0..self.block_length.div_ceil(slice_length) {
            matrices.push(memory::with_capacity(self.node_size * blocks_per_plane)?);
        }
        for block in self.table.chunks_exact_mut(self.block_length) {
            for (matrix, slice) in matrices.iter_mut().zip(block.chunks_mut(slice_length)) {
                matrix.push(slice);
            }
        }
        threads.try_for_each(matrices.iter_mut(), |matrix| transpose(matrix, self.node_size, blocks_per_plane))
    }

    fn interleave_stacks(&mut self, threads: Threads, may_have_holes: bool) -> Result<()> {
        let stack_length = self.node_size * self.block_length;
        threads.try_for_each(self.table.chunks_mut(STACKS_PER_JOB * stack_length), |stacks| {
            let mut copy = memory::filled(0.0, stack_length)?;
            for stack in stacks.chunks_exact_mut(stack_length) {
                copy.copy_from_slice(stack);
                interleave(&copy, self.block_length, self.node_size, may_have_holes, stack);
            }
            Ok(())
        })
    }
}

/// Transposes a row-major matrix in place, by following each cycle of the permutation. Its entries are slices of one
/// length, whose contents are moved.
fn transpose(entries: &mut [&mut [f64]], rows: usize, columns: usize) -> Result<()> {
    debug_assert_eq!(entries.len(), rows * columns);
    let mut is_settled = memory::filled(false, entries.len())?;
    let mut carried = memory::filled(0.0, entries[0].len())?;
    for start in 0..entries.len() {
        if is_settled[start] {
            continue;
        }
        carried.copy_from_slice(entries[start]);
        let mut slot = start;
        while !is_settled[start] {
            interrupt::poll(carried.len())?;
            let row = slot / columns;
            let column = slot % columns;
            slot = column * rows + row;
            carried.swap_with_slice(entries[slot]);
            is_settled[slot] = true;
        }
    }
    Ok(())
}

/// Writes nodes from planes that start `stride` apart.
fn interleave(planes: &[f64], stride: usize, node_size: usize, may_have_holes: bool, nodes: &mut [f64]) {
    // A node's size is a power of 2 or of 3. Constant sizes let the compiler turn the copies into shuffles.
    match node_size {
        1 => nodes.copy_from_slice(&planes[..nodes.len()]),
        2 => interleave_in_runs::<2>(planes, stride, 2, nodes),
        4 => interleave_in_runs::<4>(planes, stride, 4, nodes),
        _ if node_size.is_multiple_of(8) => interleave_in_runs::<8>(planes, stride, node_size, nodes),
        _ => interleave_in_runs::<3>(planes, stride, node_size, nodes),
    }
    if may_have_holes {
        // A derivative that holes leave undefined belongs to no whole cell, so any finite number will do.
        for node in nodes.chunks_exact_mut(node_size) {
            for derivative in &mut node[1..] {
                if derivative.is_nan() {
                    *derivative = 0.0;
                }
            }
        }
    }
}

/// Reads `RUN` planes at a time.
#[inline(always)]
fn interleave_in_runs<const RUN: usize>(planes: &[f64], stride: usize, node_size: usize, nodes: &mut [f64]) {
    debug_assert!(node_size.is_multiple_of(RUN));
    let node_count = nodes.len() / node_size;
    for first in (0..node_size).step_by(RUN) {
        let run: [_; RUN] = std::array::from_fn(|k| &planes[(first + k) * stride..][..node_count]);
        for (index, node) in nodes.chunks_exact_mut(node_size).enumerate() {
            node[first..first + RUN].copy_from_slice(&run.map(|plane| plane[index]));
        }
    }
}
