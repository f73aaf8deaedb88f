//! Sharing out room among derivatives, for a pack of nodes or of edges at once.
//!
//! Each cell around a node or an edge sets the same list of inequalities, which are its *rows*:
//!
//! ```text
//! -room.below  ≤  Σ weight × unit × term  ≤  room.above
//! ```
//!
//! A *term* is a derivative, or for an edge also the change in one from end to end. Its *weight* in a row is a constant
//! of the Bézier form. Its *unit* is the product of the signed reaches into that cell, one for each order of the
//! derivative. The product of all three is the term's *push*.
//!
//! Terms are taken one level at a time. The room that the lower levels have left in a row is shared among the terms that
//! push against it, in proportion to their pushes, and each term gets the least of its shares. Terms that help are not
//! counted, so any term of the level may shrink further, and the rows still hold.

use super::packed::Packed;
use super::room::Room;
use crate::pieces::nodes::Degree;
use crate::support::memory;
use crate::support::simd::{Isa, vectorized};
use crate::{MAX_RANK, Result};
use std::ops::Range;

/// A [`Room`] for each lane.
#[derive(Clone, Copy, Default)]
pub(super) struct Rooms {
    pub below: Packed,
    pub above: Packed,
}

impl Rooms {
    const UNLIMITED: Self = Self { below: Packed::INFINITY, above: Packed::INFINITY };

    #[inline(always)]
    pub(super) fn set(&mut self, lane: usize, room: Room) {
        self.below.0[lane] = room.below;
        self.above.0[lane] = room.above;
    }

    #[inline(always)]
    pub(super) fn get(&self, lane: usize) -> Room {
        Room { below: self.below.0[lane], above: self.above.0[lane] }
    }

    /// What is left once these amounts are used.
    #[inline(always)]
    pub(super) fn less(self, used: Self) -> Self {
        let below = (self.below - used.below).greater(Packed::ZERO);
        let above = (self.above - used.above).greater(Packed::ZERO);
        Self { below, above }
    }

    /// What is left on each side once a row's sum has reached `offset`.
    #[inline(always)]
    pub(super) fn around(self, offset: Packed) -> Self {
        self.less(Self { below: -offset, above: offset })
    }

    /// The side that `push` points to. Where it is zero, nothing limits it.
    #[inline(always)]
    pub(super) fn toward(self, push: Packed) -> Packed {
        push.by_sign(self.below, Packed::INFINITY, self.above)
    }
}

/// One term's part in a row.
#[derive(Clone, Copy)]
struct Entry {
    term: usize,
    weight: f64,
}

/// A row as one level sees it: ranges of its entries.
#[derive(Clone)]
struct Row {
    lower_levels: Range<usize>,
    this_level: Range<usize>,
}

/// The rows that have terms of one level.
#[derive(Default)]
struct Level {
    with_one_term: Vec<Row>,
    with_more_terms: Vec<Row>,
}

/// How the numbers that a node holds across some axes make up the terms.
///
/// Each number gives one term of each *kind*, and each ordinate that the numbers set gives one row for each *step*. A
/// node has one kind and one step. A cubic edge has three kinds, which are the change along it and the slope at each
/// end, and four steps.
pub(super) struct Form<'a> {
    pub degree: Degree,
    pub axes: usize,
    /// What each kind adds to a number's level.
    pub kind_levels: &'a [usize],
    /// For each step in turn, the weight of each kind in it.
    pub step_weights: &'a [f64],
}

pub(super) struct Sharing {
    degree: Degree,
    axes: usize,
    kinds: usize,
    entries: Vec<Entry>,
    whole_rows: Vec<Range<usize>>,
    levels: Vec<Level>,
    /// The terms of the first number, kind by kind, then those of the second, and so on.
    pub terms: Vec<Packed>,
    /// The signed reach before and after, along each axis.
    pub reaches: [[Packed; 2]; MAX_RANK],
    /// For each cell. Bit `k` of a cell's number says whether it lies after the node along axis `k`.
    pub rooms: Vec<Rooms>,
    /// For each cell in turn, each term's unit.
    units: Vec<Packed>,
    /// The share of each term that it may keep.
    shares: Vec<Packed>,
}

/// The sum of some entries' pushes.
#[inline(always)]
fn offset_of(entries: &[Entry], units: &[Packed], terms: &[Packed]) -> Packed {
    let mut offset = Packed::ZERO;
    for entry in entries {
        offset = offset + entry.push(units, terms);
    }
    offset
}

/// How far those of some entries that push down do so together, and likewise up.
#[inline(always)]
fn demand_of(entries: &[Entry], units: &[Packed], terms: &[Packed]) -> Rooms {
    let mut demand = Rooms::default();
    for entry in entries {
        let push = entry.push(units, terms);
        demand.below = demand.below + (-push).greater(Packed::ZERO);
        demand.above = demand.above + push.greater(Packed::ZERO);
    }
    demand
}

impl Entry {
    #[inline(always)]
    fn push(self, units: &[Packed], terms: &[Packed]) -> Packed {
        Packed::all(self.weight) * (units[self.term] * terms[self.term])
    }
}

impl Sharing {
    pub(super) fn new(form: &Form) -> Result<Self> {
        let Form { degree, axes, kind_levels, step_weights } = *form;
        let kinds = kind_levels.len();
        let numbers = degree.node_size(axes);
        let term_levels = memory::collect(
            (0..numbers * kinds).map(|term| degree.level_of(term / kinds) + kind_levels[term % kinds]),
        )?;
        let level_count = 1 + term_levels.iter().max().unwrap_or(&0);
        let mut sharing = Self {
            degree,
            axes,
            kinds,
            entries: Vec::new(),
            whole_rows: Vec::new(),
            levels: memory::collect((0..level_count).map(|_| Level::default()))?,
            terms: memory::filled(Packed::ZERO, term_levels.len())?,
            reaches: Default::default(),
            rooms: memory::filled(Rooms::UNLIMITED, 1 << axes)?,
            units: memory::filled(Packed::ZERO, term_levels.len() << axes)?,
            shares: memory::filled(Packed::ONE, term_levels.len())?,
        };
        // A node sets as many ordinates in a cell as it holds numbers.
        for ordinate in 0..numbers {
            let number_weights = memory::collect((0..numbers).map(|number| degree.weight_in(ordinate, number)))?;
            for kind_weights in step_weights.chunks_exact(kinds) {
                sharing.add_row(&term_levels, |term| number_weights[term / kinds] * kind_weights[term % kinds])?;
            }
        }
        Ok(sharing)
    }

    fn add_row(&mut self, term_levels: &[usize], weight_of: impl Fn(usize) -> f64) -> Result<()> {
        let row_start = self.entries.len();
        for (level, rows) in self.levels.iter_mut().enumerate() {
            let level_start = self.entries.len();
            for term in (0..term_levels.len()).filter(|&term| term_levels[term] == level && weight_of(term) != 0.0) {
                memory::push(&mut self.entries, Entry { term, weight: weight_of(term) })?;
            }
            let row = Row { lower_levels: row_start..level_start, this_level: level_start..self.entries.len() };
            match row.this_level.len() {
                0 => {}
                1 => memory::push(&mut rows.with_one_term, row)?,
                _ => memory::push(&mut rows.with_more_terms, row)?,
            }
        }
        memory::push(&mut self.whole_rows, row_start..self.entries.len())
    }

    /// Works out the units from `reaches`. `kind_units` are the factors that each kind has besides.
    pub(super) fn find_units(&mut self, isa: Isa, kind_units: &[Packed]) {
        let derivatives = self.degree.derivatives();
        vectorized!(isa, |_lanes| {
            for (cell, units) in self.units.chunks_exact_mut(self.terms.len()).enumerate() {
                units[..self.kinds].copy_from_slice(kind_units);
                let mut known = self.kinds;
                for axis in 0..self.axes {
                    let reach = self.reaches[axis][cell >> axis & 1];
                    for term in known..derivatives * known {
                        units[term] = units[term - known] * reach;
                    }
                    known *= derivatives;
                }
            }
        })
    }

    /// Shrinks the terms of one level until every row holds as far as that level.
    ///
    /// The rows in which a term is alone go first. A wild term would otherwise take nearly all the room from the others.
    pub(super) fn share_out(&mut self, isa: Isa, level: usize) {
        let Self { entries, levels, terms, rooms, units, shares, .. } = self;
        vectorized!(isa, |_lanes| {
            for rows in [&levels[level].with_one_term, &levels[level].with_more_terms] {
                for (room, units) in rooms.iter().zip(units.chunks_exact(terms.len())) {
                    for row in rows {
                        let left = room.around(offset_of(&entries[row.lower_levels.clone()], units, terms));
                        let sharers = &entries[row.this_level.clone()];
                        let demand = demand_of(sharers, units, terms);
                        let granted = Rooms { below: left.below / demand.below, above: left.above / demand.above };
                        for entry in sharers {
                            shares[entry.term] = granted.toward(entry.push(units, terms)).lesser(shares[entry.term]);
                        }
                    }
                }
                for (term, share) in terms.iter_mut().zip(shares.iter_mut()) {
                    *term = *term * std::mem::replace(share, Packed::ONE);
                }
            }
        })
    }

    /// Divides the room that a level has not used among its terms of the first kind. `spare` gets, for each number, how
    /// much farther that term could go down and up.
    pub(super) fn divide_spare_room(&self, isa: Isa, level: usize, spare: &mut [Rooms]) {
        let Self { entries, levels, terms, rooms, units, kinds, .. } = self;
        spare.fill(Rooms::UNLIMITED);
        vectorized!(isa, |_lanes| {
            for row in levels[level].with_one_term.iter().chain(&levels[level].with_more_terms) {
                let sharers = &entries[row.this_level.clone()];
                let takers = || sharers.iter().filter(|entry| entry.term % kinds == 0);
                let taker_count = takers().count() as f64;
                for (room, units) in rooms.iter().zip(units.chunks_exact(terms.len())).filter(|_| taker_count > 0.0) {
                    let left = room.around(offset_of(&entries[row.lower_levels.clone()], units, terms));
                    let unused = left.less(demand_of(sharers, units, terms));
                    for entry in takers() {
                        // Each of them gets an equal share of what the row has left.
                        let rate = Packed::all(entry.weight * taker_count) * units[entry.term];
                        let spare = &mut spare[entry.term / kinds];
                        spare.below = (unused.toward(-rate) / rate.abs()).lesser(spare.below);
                        spare.above = (unused.toward(rate) / rate.abs()).lesser(spare.above);
                    }
                }
            }
        })
    }

    /// The share of `moves` that can be added to the terms before a row fails, which may exceed 1, and the farthest that
    /// the whole of them would move a row.
    pub(super) fn room_to_move(&self, isa: Isa, moves: &[Packed]) -> (Packed, Packed) {
        let mut share = Packed::INFINITY;
        let mut farthest = Packed::ZERO;
        vectorized!(isa, |_lanes| {
            for (room, units) in self.rooms.iter().zip(self.units.chunks_exact(self.terms.len())) {
                for row in &self.whole_rows {
                    let entries = &self.entries[row.clone()];
                    let left = room.around(offset_of(entries, units, &self.terms));
                    let moved = offset_of(entries, units, moves);
                    share = (left.toward(moved) / moved.abs()).lesser(share);
                    farthest = moved.abs().greater(farthest);
                }
            }
        });
        (share, farthest)
    }
}
