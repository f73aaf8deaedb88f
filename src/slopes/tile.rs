//! The small copy of a table that a local rule works on.
//!
//! A *block* is some consecutive nodes of the axis, with a *halo* of their neighbours on each side. A *tile* is a block
//! of one line, or of a pack of lines. Every quantity that a rule needs has a *row* in the tile, indexed by *position*:
//!
//! ```text
//! position   0 ...     filled.start ...   FIRST ...    nodes.end ...   filled.end ...
//!            NaN       halo               the block's nodes   halo     NaN
//! ```
//!
//! An interval, or any longer stretch of nodes, has the position of its first node. The halo wraps round a periodic
//! line, and stops at the end of any other. So a rule may read to either side without a test, and finds NaN where there
//! is nothing.
//!
//! In a tile of one line, a vector holds consecutive positions. In a tile of several it holds one position of each.

use super::regions::Group;
use super::task::Task;
use super::tuning::{MOST_HALO, NODES_PER_BLOCK};
use crate::support::simd::{Lanes, PACK};
use std::ops::Range;

/// The position of a block's first node. One position before the widest halo is always NaN.
pub(super) const FIRST: usize = MOST_HALO + 1;

const POSITIONS: usize = NODES_PER_BLOCK + 2 * FIRST;

/// The length of a row in a tile of one line, with space for a vector to overhang, and in a tile of a pack of lines.
pub(super) const SINGLE_ROW: usize = POSITIONS + PACK;
pub(super) const PACKED_ROW: usize = (POSITIONS + 1) * PACK;

/// A row that depends on the widths alone, and so serves all lines.
pub(super) type SharedRow = [f64; SINGLE_ROW];

/// The same, for the block's own nodes only.
pub(super) type NodeRow = [f64; NODES_PER_BLOCK];

pub(super) struct Block {
    /// The node of the line that is at the position `FIRST`.
    pub first_node: usize,
    /// The positions that get slopes.
    pub nodes: Range<usize>,
    /// The positions that hold nodes of the line, the halo included.
    pub filled: Range<usize>,
    /// How far each filled position's value is from the start of its line, in the table.
    pub offsets: [usize; POSITIONS],
    /// Longer than a shared row, so that its last vector can still look a whole halo ahead.
    widths: [f64; SINGLE_ROW + FIRST],
}

impl Block {
    /// The block at the start of `nodes`, with up to `halo` more nodes on each side.
    pub(super) fn new(task: &Task, nodes: Range<usize>, halo: usize) -> Self {
        debug_assert!(halo <= MOST_HALO && !nodes.is_empty());
        let line = &task.line;
        let intervals = line.widths.len();
        let count = nodes.len().min(NODES_PER_BLOCK);
        let before = if line.periodic { halo } else { halo.min(nodes.start) };
        let after = if line.periodic { halo } else { halo.min(line.nodes() - nodes.start - count) };
        let mut block = Self {
            first_node: nodes.start,
            nodes: FIRST..FIRST + count,
            filled: FIRST - before..FIRST + count + after,
            offsets: [0; _],
            widths: [f64::NAN; _],
        };
        // On a periodic line, one node back is `intervals - 1` nodes on.
        let mut node =
            if line.periodic { (nodes.start + before * (intervals - 1)) % intervals } else { nodes.start - before };
        for position in block.filled.clone() {
            block.offsets[position] = node * task.inner;
            if position + 1 < block.filled.end {
                block.widths[position] = line.width(node);
            }
            node = if line.periodic && node + 1 == intervals { 0 } else { node + 1 };
        }
        block
    }

    /// The positions from which there are this many more intervals in the tile.
    #[inline(always)]
    pub(super) fn starts_of(&self, intervals: usize) -> Range<usize> {
        self.filled.start..self.filled.end.saturating_sub(intervals)
    }

    /// Copies a group's numbers at `positions` into `row`, from a `table` that is laid out as the values are.
    #[inline]
    pub(super) fn gather<const LINES: usize>(
        &self,
        table: &[f64],
        group: &Group<LINES>,
        positions: Range<usize>,
        row: &mut [f64],
    ) {
        debug_assert!(self.filled.start <= positions.start && positions.end <= self.filled.end);
        let offsets = &self.offsets[positions.clone()];
        let row = &mut row.as_chunks_mut::<LINES>().0[positions];
        // Each case walks the table in the order of its memory.
        if offsets.is_sorted_by(|offset, next| offset + 1 == *next) {
            for (line, source) in group.sources.into_iter().enumerate() {
                let numbers = &table[source + offsets[0]..];
                row.iter_mut().zip(numbers).for_each(|(at_node, &number)| at_node[line] = number);
            }
        } else if group.is_contiguous() {
            for (at_node, offset) in row.iter_mut().zip(offsets) {
                at_node.copy_from_slice(&table[group.sources[0] + offset..][..LINES]);
            }
        } else {
            for (at_node, offset) in row.iter_mut().zip(offsets) {
                at_node.iter_mut().zip(group.sources).for_each(|(number, source)| *number = table[source + offset]);
            }
        }
    }

    /// Calls `impose` with the end, the index in a row and the slope, for each end slope that is given in this block.
    /// A hole takes none. `values` is the group's row of them.
    pub(super) fn for_given_slopes<const LINES: usize>(
        &self,
        task: &Task,
        group: &Group<LINES>,
        values: &[f64],
        mut impose: impl FnMut(usize, usize, f64),
    ) {
        for (end, given) in task.line.end_slopes.into_iter().enumerate() {
            let Some(given) = given else { continue };
            let node = task.line.end_node(end);
            if !(self.first_node..self.first_node + self.nodes.len()).contains(&node) {
                continue;
            }
            let position = FIRST + node - self.first_node;
            for line in 0..group.count {
                let index = position * LINES + line;
                let slope = given[group.first_line + line];
                if !slope.is_nan() && !values[index].is_nan() {
                    impose(end, index, slope);
                }
            }
        }
    }
}

/// A block of `LINES` lines, as vectors of the type `V` see it.
///
/// A pack of lines may take several vectors. The rows that are exchanged with the table hold all the lines. A rule's
/// own rows hold one vector's lines at a time, so that they stay in the first cache.
#[derive(Clone, Copy)]
pub(super) struct Tile<'a, V, const LINES: usize> {
    pub lanes: V,
    pub block: &'a Block,
    /// The line of the group that is in the vector's first lane.
    first_line: usize,
}

impl<'a, V: Lanes> Tile<'a, V, 1> {
    /// For writing the rows that all lines share.
    #[inline(always)]
    pub(super) fn shared(lanes: V, block: &'a Block) -> Self {
        Self::new(lanes, block, 0)
    }
}

impl<'a, V: Lanes, const LINES: usize> Tile<'a, V, LINES> {
    /// The lines in a vector, and so the doubles from one position to the next in a rule's own row.
    const VECTOR_LINES: usize = if LINES == 1 { 1 } else { V::WIDTH };

    /// The `min` and `clamp` here and below change nothing, but let the compiler drop the bounds checks.
    #[inline(always)]
    pub(super) fn new(lanes: V, block: &'a Block, first_line: usize) -> Self {
        debug_assert!(first_line + Self::VECTOR_LINES <= LINES);
        Self { lanes, block, first_line: first_line.min(LINES - Self::VECTOR_LINES) }
    }

    /// The vectors that cover these positions. The last may overhang them.
    #[inline(always)]
    pub(super) fn over(self, positions: Range<usize>) -> Cursors<'a, V, LINES> {
        debug_assert!((1..=FIRST).contains(&positions.start) && positions.end <= POSITIONS - 2);
        let next = Cursor { tile: self, position: positions.start.clamp(1, FIRST) };
        Cursors { next, end: positions.end.min(POSITIONS - 2) }
    }

    /// The vectors that cover the block's own nodes.
    #[inline(always)]
    pub(super) fn nodes(self) -> Cursors<'a, V, LINES> {
        let next = Cursor { tile: self, position: FIRST };
        Cursors { next, end: self.block.nodes.end.min(FIRST + NODES_PER_BLOCK) }
    }

    /// `values` is the row of all the lines, and `secants` is a rule's own.
    #[inline(always)]
    pub(super) fn write_secants<const ROW: usize>(self, values: &[f64; ROW], secants: &mut [f64; ROW]) {
        let intervals = self.block.starts_of(1);
        for at in self.over(intervals.clone()) {
            at.set(secants, (at.get_of_all(values, 1) - at.get_of_all(values, 0)) / at.width(0));
        }
        debug_assert!(
            [intervals.start - 1, intervals.end].iter().all(|position| secants[position * Self::VECTOR_LINES].is_nan()),
            "no secant of an earlier block is left beyond the halo"
        );
    }
}

/// Where a vector is in a tile. Its methods read at an `offset` in positions from there.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a, V, const LINES: usize> {
    tile: Tile<'a, V, LINES>,
    position: usize,
}

impl<V: Lanes, const LINES: usize> Cursor<'_, V, LINES> {
    #[inline(always)]
    pub(super) fn splat(self, value: f64) -> V {
        self.tile.lanes.splat(value)
    }

    /// From one of a rule's own rows.
    #[inline(always)]
    pub(super) fn get<const ROW: usize>(self, row: &[f64; ROW], offset: isize) -> V {
        self.tile.lanes.load(&row[self.position.wrapping_add_signed(offset) * Tile::<V, LINES>::VECTOR_LINES..])
    }

    #[inline(always)]
    pub(super) fn set<const ROW: usize>(self, row: &mut [f64; ROW], value: V) {
        value.store(&mut row[self.position * Tile::<V, LINES>::VECTOR_LINES..]);
    }

    /// From a row that holds all the lines of the group.
    #[inline(always)]
    pub(super) fn get_of_all<const ROW: usize>(self, row: &[f64; ROW], offset: isize) -> V {
        self.tile.lanes.load(&row[self.position.wrapping_add_signed(offset) * LINES + self.tile.first_line..])
    }

    #[inline(always)]
    pub(super) fn set_of_all<const ROW: usize>(self, row: &mut [f64; ROW], value: V) {
        value.store(&mut row[self.position * LINES + self.tile.first_line..]);
    }

    /// From a row that all lines share.
    #[inline(always)]
    pub(super) fn get_shared<const ROW: usize>(self, row: &[f64; ROW], offset: isize) -> V {
        let position = self.position.wrapping_add_signed(offset);
        if const { LINES == 1 } { self.tile.lanes.load(&row[position..]) } else { self.splat(row[position]) }
    }

    #[inline(always)]
    pub(super) fn get_at_node(self, row: &NodeRow) -> V {
        self.get_shared(row, -(FIRST as isize))
    }

    /// The width of the interval that starts `offset` nodes on. It is NaN beyond an end and at a jump, but not at a
    /// hole, which is in one line only.
    #[inline(always)]
    pub(super) fn width(self, offset: isize) -> V {
        self.get_shared(&self.tile.block.widths, offset)
    }
}

impl<V: Lanes> Cursor<'_, V, 1> {
    #[inline(always)]
    pub(super) fn set_at_node(self, row: &mut NodeRow, value: V) {
        value.store(&mut row[self.position - FIRST..]);
    }
}

/// An iterator of our own, because the standard adaptors are not inlined into vector code.
pub(super) struct Cursors<'a, V, const LINES: usize> {
    next: Cursor<'a, V, LINES>,
    end: usize,
}

impl<'a, V: Lanes, const LINES: usize> Iterator for Cursors<'a, V, LINES> {
    type Item = Cursor<'a, V, LINES>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let at = self.next;
        self.next.position += V::WIDTH / Tile::<V, LINES>::VECTOR_LINES;
        if at.position < self.end { Some(at) } else { None }
    }
}
