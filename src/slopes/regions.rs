//! Cutting a table of slopes into *regions* that threads can fill, and a region into *groups* of lines.
//!
//! The table is seen as (outer, nodes, inner). A *slab* is all that has one outer index, and a *column* is an inner
//! index. So each slab has a line for each column, and its *row* at a node holds them side by side.

use super::tuning::{LINES_PER_REGION, NODES_PER_BLOCK, STRIPS_PER_THREAD};
use crate::Result;
use crate::support::memory;
use crate::support::parallel::{ITEMS_PER_JOB, Threads};
use std::ops::Range;

/// How to cut up a table.
#[derive(Clone, Copy)]
pub(super) struct Partition {
    pub nodes: usize,
    pub inner: usize,
    /// Whether a region must hold every node of its lines.
    pub keeps_lines_whole: bool,
}

/// Some nodes of some lines, and the slopes that belong to them.
pub(super) struct Region<'a> {
    partition: Partition,
    slabs: Range<usize>,
    columns: Range<usize>,
    pub nodes: Range<usize>,
    slopes: Rows<'a>,
}

enum Rows<'a> {
    /// Every column, as one slice of the table.
    Whole(&'a mut [f64]),
    /// Some columns of one slab, as a slice for each node.
    Strip(Vec<&'a mut [f64]>),
}

/// Up to `LINES` consecutive lines of a region.
pub(super) struct Group<const LINES: usize> {
    pub count: usize,
    /// The first line's index in the table, `outer * inner + column`. The others follow it.
    pub first_line: usize,
    /// Where each line starts in the values. Those past `count` repeat the last line.
    pub sources: [usize; LINES],
    /// Where each line lies in a [`Region::row`].
    pub targets: [usize; LINES],
}

impl<const LINES: usize> Group<LINES> {
    /// Whether the group is full, and its lines are side by side in memory.
    #[inline(always)]
    pub(super) fn is_contiguous(&self) -> bool {
        self.count == LINES && self.sources[LINES - 1] - self.sources[0] == LINES - 1
    }
}

impl Partition {
    pub(super) fn for_each_region(
        self,
        threads: Threads,
        slopes: &mut [f64],
        work: impl Fn(Region) -> Result<()> + Sync,
    ) -> Result<()> {
        // A small table is spared the list of regions.
        if slopes.len() <= ITEMS_PER_JOB {
            return work(self.whole_slabs(0, slopes));
        }
        threads.try_for_each(self.regions(threads, slopes)?.into_iter(), work)
    }

    /// Tables of one size are cut alike.
    pub(super) fn regions(self, threads: Threads, slopes: &mut [f64]) -> Result<Vec<Region<'_>>> {
        let slabs_are_large = self.slab_length() > ITEMS_PER_JOB;
        let has_many_columns = self.inner >= 2 * LINES_PER_REGION;
        if slabs_are_large && has_many_columns && !threads.is_single() {
            self.by_columns(threads, slopes)
        } else if slabs_are_large && !has_many_columns && !self.keeps_lines_whole {
            self.by_nodes(slopes)
        } else {
            self.by_slabs(threads, slopes)
        }
    }

    fn slab_length(self) -> usize {
        self.nodes * self.inner
    }

    fn whole_slabs(self, first_slab: usize, slopes: &mut [f64]) -> Region<'_> {
        let slabs = first_slab..first_slab + slopes.len() / self.slab_length();
        Region { partition: self, slabs, columns: 0..self.inner, nodes: 0..self.nodes, slopes: Rows::Whole(slopes) }
    }

    /// Gives each region enough slabs to fill a job, unless that would leave a thread idle.
    fn by_slabs(self, threads: Threads, slopes: &mut [f64]) -> Result<Vec<Region<'_>>> {
        let for_enough_lines = LINES_PER_REGION.div_ceil(self.inner);
        let for_a_job = (ITEMS_PER_JOB / self.slab_length()).max(1).next_multiple_of(for_enough_lines);
        let for_a_thread = (slopes.len() / self.slab_length()).div_ceil(threads.count());
        let slabs_per_region = for_a_job.min(for_a_thread);
        let chunks = slopes.chunks_mut(slabs_per_region * self.slab_length());
        memory::collect(chunks.enumerate().map(|(index, slopes)| self.whole_slabs(index * slabs_per_region, slopes)))
    }

    /// Cuts each slab across its few, long lines.
    fn by_nodes(self, slopes: &mut [f64]) -> Result<Vec<Region<'_>>> {
        let slab_count = slopes.len() / self.slab_length();
        let nodes_per_region = (ITEMS_PER_JOB / self.inner).next_multiple_of(NODES_PER_BLOCK);
        let mut regions = memory::with_capacity(slab_count * self.nodes.div_ceil(nodes_per_region))?;
        for (outer, slab) in slopes.chunks_mut(self.slab_length()).enumerate() {
            for (index, rows) in slab.chunks_mut(nodes_per_region * self.inner).enumerate() {
                let first_node = index * nodes_per_region;
                regions.push(Region {
                    partition: self,
                    slabs: outer..outer + 1,
                    columns: 0..self.inner,
                    nodes: first_node..first_node + rows.len() / self.inner,
                    slopes: Rows::Whole(rows),
                });
            }
        }
        Ok(regions)
    }

    /// Cuts each slab into enough strips of columns to keep the threads busy.
    fn by_columns(self, threads: Threads, slopes: &mut [f64]) -> Result<Vec<Region<'_>>> {
        let slab_count = slopes.len() / self.slab_length();
        let strips_wanted = (STRIPS_PER_THREAD * threads.count()).div_ceil(slab_count);
        let columns_per_strip = self.inner.div_ceil(strips_wanted).next_multiple_of(LINES_PER_REGION);
        let strips_per_slab = self.inner.div_ceil(columns_per_strip);
        let mut regions = memory::with_capacity(slab_count * strips_per_slab)?;
        for (outer, slab) in slopes.chunks_mut(self.slab_length()).enumerate() {
            if strips_per_slab == 1 {
                regions.push(self.whole_slabs(outer, slab));
                continue;
            }
            let mut strips = memory::with_capacity(strips_per_slab)?;
            for _ in 0..strips_per_slab {
                strips.push(memory::with_capacity(self.nodes)?);
            }
            for row in slab.chunks_mut(self.inner) {
                for (strip, slice) in strips.iter_mut().zip(row.chunks_mut(columns_per_strip)) {
                    strip.push(slice);
                }
            }
            for (index, strip) in strips.into_iter().enumerate() {
                let first_column = index * columns_per_strip;
                regions.push(Region {
                    partition: self,
                    slabs: outer..outer + 1,
                    columns: first_column..self.inner.min(first_column + columns_per_strip),
                    nodes: 0..self.nodes,
                    slopes: Rows::Strip(strip),
                });
            }
        }
        Ok(regions)
    }
}

impl Region<'_> {
    #[inline]
    pub(super) fn lines(&self) -> usize {
        self.slabs.len() * self.columns.len()
    }

    /// The region's lines from `first` on, at most `most` of them.
    #[inline]
    pub(super) fn group<const LINES: usize>(&self, first: usize, most: usize) -> Group<LINES> {
        debug_assert!(first < self.lines() && most <= LINES);
        let slab_length = self.partition.slab_length();
        let region_start = self.slabs.start * slab_length + self.columns.start;
        // These two count from the region's own first slab and column.
        let mut slab = first / self.columns.len();
        let mut column = first % self.columns.len();
        let mut group = Group {
            count: most.min(self.lines() - first),
            first_line: (self.slabs.start + slab) * self.partition.inner + self.columns.start + column,
            sources: [0; LINES],
            targets: [0; LINES],
        };
        for line in 0..LINES {
            group.targets[line] = slab * slab_length + column;
            group.sources[line] = region_start + group.targets[line];
            if line + 1 < group.count {
                column += 1;
            }
            if column == self.columns.len() {
                slab += 1;
                column = 0;
            }
        }
        group
    }

    /// The slopes at one node, to be indexed by a group's targets.
    #[inline(always)]
    pub(super) fn row(&mut self, node: usize) -> &mut [f64] {
        debug_assert!(self.nodes.contains(&node));
        match &mut self.slopes {
            Rows::Whole(slopes) => &mut slopes[(node - self.nodes.start) * self.partition.inner..],
            Rows::Strip(rows) => rows[node],
        }
    }

    /// Adds `weight` times a group's slopes at the nodes from `first_node` on.
    #[inline]
    pub(super) fn add<const LINES: usize>(
        &mut self,
        group: &Group<LINES>,
        first_node: usize,
        slopes: &[[f64; LINES]],
        weight: f64,
    ) {
        // Each case walks the table in the order of its memory.
        if self.partition.inner == 1 {
            for line in 0..group.count {
                let sums = &mut self.row(first_node)[group.targets[line]..];
                sums.iter_mut().zip(slopes).for_each(|(sum, at_node)| *sum += weight * at_node[line]);
            }
        } else if group.is_contiguous() {
            for (node, &at_node) in (first_node..).zip(slopes) {
                let sums = &mut self.row(node)[group.targets[0]..][..LINES];
                sums.iter_mut().zip(at_node).for_each(|(sum, slope)| *sum += weight * slope);
            }
        } else {
            for (node, at_node) in (first_node..).zip(slopes) {
                let sums = self.row(node);
                (0..group.count).for_each(|line| sums[group.targets[line]] += weight * at_node[line]);
            }
        }
    }
}
