//! The derivatives of a group of fields while they are estimated. Each of a node's numbers has a *plane* of its own, a
//! plain table that a slope rule can run along. Last, the planes are interleaved into nodes.
//!
//! A mixed derivative is the mean, over its axes, of the rule applied last along that axis, so the order of the axes
//! does not matter.

use super::context::Context;
use crate::pieces::nodes::Degree;
use crate::slopes::{Estimator, Line};
use crate::support::interrupt;
use crate::support::memory::{self, Buffer};
use crate::support::parallel::{ITEMS_PER_JOB, Threads};
use crate::{Result, Scale};

/// The doubles that are interleaved at a time.
const GROUP_DOUBLES: usize = 8192;

/// Puts a slope that the caller set at an end of an axis in a field's working units. It is given the field's place in
/// the group, the axis and the end, the slope, and the index of the node.
pub(super) type WorkingSlope<'a> = &'a dyn Fn(usize, (usize, usize), f64, usize) -> f64;

pub(super) struct Planes {
    table: Buffer,
    count: usize,
    /// The nodes of all the fields, and the distance between planes, which is a whole number of blocks.
    length: usize,
    stride: usize,
    block: usize,
}

/// Writes nodes from planes that are `stride` apart. A derivative that holes leave undefined belongs to no whole cell,
/// and becomes 0.
fn interleave(planes: &[f64], [count, stride]: [usize; 2], has_holes: bool, nodes: &mut [f64]) {
    #[inline(always)]
    fn in_runs<const RUN: usize>(planes: &[f64], [count, stride]: [usize; 2], nodes: &mut [f64]) {
        let length = nodes.len() / count;
        for first in (0..count).step_by(RUN) {
            let planes: [_; RUN] = std::array::from_fn(|k| &planes[(first + k) * stride..][..length]);
            for (index, node) in nodes.chunks_exact_mut(count).enumerate() {
                node[first..first + RUN].copy_from_slice(&planes.map(|plane| plane[index]));
            }
        }
    }
    match count {
        1 => nodes.copy_from_slice(&planes[..nodes.len()]),
        2 => in_runs::<2>(planes, [2, stride], nodes),
        4 => in_runs::<4>(planes, [4, stride], nodes),
        _ if count.is_multiple_of(8) => in_runs::<8>(planes, [count, stride], nodes),
        _ => in_runs::<3>(planes, [count, stride], nodes),
    }
    if has_holes {
        nodes
            .chunks_exact_mut(count)
            .flat_map(|node| &mut node[1..])
            .filter(|number| number.is_nan())
            .for_each(|number| *number = 0.0);
    }
}

impl Planes {
    pub(super) fn new(context: &Context, fields: usize) -> Result<Self> {
        let (count, length) = (context.degree.node_size(context.domain.rank()), fields * context.domain.node_count());
        // Not a power of two, or the planes would compete for the same few cache sets.
        let block = if length <= ITEMS_PER_JOB { length } else { (GROUP_DOUBLES / count).next_multiple_of(8) + 8 };
        let stride = length.next_multiple_of(block);
        Ok(Self { table: Buffer::shared(stride.saturating_mul(count), context.threads)?, count, length, stride, block })
    }

    pub(super) fn plane_mut(&mut self, number: usize) -> &mut [f64] {
        &mut self.table[number * self.stride..][..self.length]
    }

    /// Fills every plane that the caller did not supply.
    pub(super) fn estimate(&mut self, context: &Context, holes: bool, working_slope: WorkingSlope) -> Result<()> {
        let Context { scheme, input, domain, degree, isa, threads, .. } = *context;
        let (rank, rule) = (domain.rank(), scheme.method.spec().rule(scheme, domain.rank()));
        let is_supplied = |number: usize| input.derivatives().any(|(_, orders, _)| degree.number_of(&orders) == number);
        let fields = self.length / domain.node_count();
        // Unless slopes were supplied, a quintic's two derivatives along an axis are estimated together.
        let is_paired = degree == Degree::Quintic && !input.has_derivatives();
        let mut scratch = is_paired.then(|| Buffer::shared(self.length, threads)).transpose()?;
        // A plane is whole once all those before it have been the source.
        for (source, axis) in (0..self.count).flat_map(|source| (0..rank).map(move |axis| (source, axis))) {
            let (order, step, along) = (degree.order_along(source, axis), degree.stride(axis), &domain.axes[axis]);
            if order + 1 == degree.derivatives() || is_paired && order > 0 || is_supplied(source + step) {
                continue;
            }
            let ends =
                if order == 0 { end_slopes(context, fields, working_slope, axis, source == 0)? } else { [None, None] };
            let line = Line {
                widths: along.widths(),
                periodic: along.period().is_some(),
                end_slopes: [ends[0].as_deref(), ends[1].as_deref()],
            };
            let rule = if source == 0 { rule } else { rule.for_twists(scheme.is_as_published()) };
            let weight = 1.0 / (0..rank).filter(|&k| degree.order_along(source + step, k) > 0).count() as f64;
            let (estimator, inner) = (Estimator { rule, holes, isa, threads }, domain.strides[axis]);
            let (earlier, later) = self.table.split_at_mut((source + step) * self.stride);
            let values = &earlier[source * self.stride..][..self.length];
            if let Some(scratch) = &mut scratch {
                let (slopes, bends) = later.split_at_mut(step * self.stride);
                estimator.add_slopes_and_bends(
                    line,
                    inner,
                    values,
                    weight,
                    [&mut slopes[..self.length], &mut bends[..self.length], scratch],
                )?;
            } else {
                estimator.add_slopes(line, inner, values, weight, &mut later[..self.length])?;
            }
        }
        Ok(())
    }

    /// Gives `take` each field's values and nodes.
    pub(super) fn into_nodes(
        mut self,
        context: &Context,
        mut take: impl FnMut(&mut [f64], Buffer) -> Result<()>,
    ) -> Result<()> {
        let (nodes, has_holes) = (context.domain.node_count(), context.scheme.missing == crate::Missing::Holes);
        if self.block == self.length {
            for first in (0..self.length).step_by(nodes) {
                let mut table = Buffer::zeroed(nodes * self.count)?;
                interleave(&self.table[first..], [self.count, self.stride], has_holes, &mut table);
                take(&mut self.table[first..first + nodes], table)?;
            }
            return Ok(());
        }
        // A large field is alone in its group, and is interleaved where it lies. Straight lines have nothing to limit,
        // and so no use for a copy of the values.
        let mut values = Buffer::shared(if self.count > 1 { nodes } else { 0 }, context.threads)?;
        if self.count > 1 {
            context
                .threads
                .for_bands(&mut values, 1, |first, part| part.copy_from_slice(&self.table[first..][..part.len()]))?;
            self.bring_blocks_together(context.threads)?;
            let (count, block) = (self.count, self.block);
            let interleave_some = |groups: &mut [f64]| {
                let mut planes = memory::filled(0.0, count * block)?;
                for group in groups.chunks_exact_mut(count * block) {
                    planes.copy_from_slice(group);
                    interleave(&planes, [count, block], has_holes, group);
                }
                Ok(())
            };
            context.threads.try_for_each(self.table.chunks_mut(16 * count * block), interleave_some)?;
        }
        self.table.truncate(nodes * self.count);
        take(&mut values, self.table)
    }

    /// Reorders the blocks from plane by plane to node by node, which transposes a matrix of them.
    fn bring_blocks_together(&mut self, threads: Threads) -> Result<()> {
        let (count, blocks, share) = (self.count, self.stride / self.block, self.block.div_ceil(threads.count()));
        // Each thread moves its own part of every block.
        let mut parts = memory::with_capacity(threads.count())?;
        for _ in 0..self.block.div_ceil(share) {
            parts.push(memory::with_capacity(count * blocks)?);
        }
        for block in self.table.chunks_exact_mut(self.block) {
            parts.iter_mut().zip(block.chunks_mut(share)).for_each(|(list, part)| list.push(part));
        }
        let follow_cycles = |parts: &mut Vec<&mut [f64]>| {
            let (mut is_placed, mut carried) =
                (memory::filled(false, parts.len())?, memory::filled(0.0, parts[0].len())?);
            for start in 0..parts.len() {
                let mut place = start;
                if !is_placed[start] {
                    carried.copy_from_slice(parts[start]);
                }
                while !is_placed[start] {
                    interrupt::poll(carried.len())?;
                    place = place % blocks * count + place / blocks;
                    carried.swap_with_slice(parts[place]);
                    is_placed[place] = true;
                }
            }
            Ok(())
        };
        threads.try_for_each(parts.iter_mut(), follow_cycles)
    }
}

/// The slopes set at the two ends of an axis, for every line of the group: of the values, or else of their derivatives
/// along other axes.
fn end_slopes(
    context: &Context,
    fields: usize,
    working_slope: WorkingSlope,
    axis: usize,
    of_values: bool,
) -> Result<[Option<Vec<f64>>; 2]> {
    let (domain, along) = (context.domain, &context.domain.axes[axis]);
    let (lines, stride) = (domain.node_count() / along.len(), domain.strides[axis]);
    let at_end = |end: usize| {
        let slope = context.scheme.axes[axis].end_slopes[end].filter(|_| !along.is_lone(end))?;
        // A slope that is the same all over the end has no derivatives there, unless it is a logarithm's.
        if !of_values && slope != 0.0 && context.scheme.value_scale == Scale::Log {
            return None;
        }
        Some(memory::collect((0..fields * lines).map(|k| {
            let index = (k % lines / stride * along.len() + end * (along.len() - 1)) * stride + k % stride;
            if of_values { working_slope(k / lines, (axis, end), slope, index) } else { 0.0 }
        })))
    };
    Ok([at_end(0).transpose()?, at_end(1).transpose()?])
}
