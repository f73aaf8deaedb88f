//! The *safe* state of a node: derivatives near to the wanted ones, whose ordinates all lie within their rooms.

use super::limits::Limits;
use super::packed::Packed;
use super::room::Room;
use super::sharing::{Form, Rooms, Sharing};
use super::tuning::{BASE_MARGIN, LONGEST_WAY_BACK};
use crate::Result;
use crate::support::memory;
use crate::support::simd::PACK;

/// Works on a pack of nodes at once, each in a *lane* of its own.
pub(super) struct SafeNodes<'a> {
    limits: &'a Limits<'a>,
    sharing: Sharing,
    wanted: Vec<Packed>,
    way_back: Vec<Packed>,
    whole_rooms: Vec<Rooms>,
}

impl<'a> SafeNodes<'a> {
    pub(super) fn new(limits: &'a Limits<'a>) -> Result<Self> {
        let axes = limits.domain.rank();
        let sharing = Sharing::new(&Form { degree: limits.degree, axes, kind_levels: &[0], step_weights: &[1.0] })?;
        let node = || memory::filled(Packed::ZERO, limits.node_size());
        let whole_rooms = memory::filled(Rooms::default(), 1 << axes)?;
        Ok(Self { limits, sharing, wanted: node()?, way_back: node()?, whole_rooms })
    }

    /// Puts a node in a lane, with the rooms that the limits give it.
    #[inline]
    pub(super) fn load(&mut self, lane: usize, at: &[usize], node: &[f64]) {
        let limits = self.limits;
        if limits.between_corners || limits.has_holes {
            return self.load_with_rooms(lane, at, node, |cell| limits.room_in(cell, node[0]));
        }
        // A cell that does not exist has a reach of 0, so its rows only repeat those of a neighbour.
        let room = Room::up_to(limits.bounds, node[0]);
        self.sharing.rooms.iter_mut().for_each(|rooms| rooms.set(lane, room));
        self.load_derivatives(lane, at, node);
    }

    /// Puts a node in a lane. `room_in` gives its room in each cell around it.
    pub(super) fn load_with_rooms(&mut self, lane: usize, at: &[usize], node: &[f64], room_in: impl Fn(usize) -> Room) {
        let domain = self.limits.domain;
        for (rooms, cell) in self.sharing.rooms.iter_mut().zip(domain.cells_by_side(domain.intervals_around(at))) {
            rooms.set(lane, cell.map_or(Room::UNLIMITED, &room_in));
        }
        self.load_derivatives(lane, at, node);
    }

    #[inline(always)]
    fn load_derivatives(&mut self, lane: usize, at: &[usize], node: &[f64]) {
        debug_assert!(lane < PACK);
        // Rooms are measured from the value, so its own term stays 0.
        for (term, &derivative) in self.sharing.terms.iter_mut().zip(node).skip(1) {
            term.0[lane] = derivative;
        }
        for (axis, [before, after]) in self.sharing.reaches[..at.len()].iter_mut().enumerate() {
            [before.0[lane], after.0[lane]] = self.limits.reaches(axis, at[axis]);
        }
    }

    /// One of the derivatives of the node in a lane.
    #[inline]
    pub(super) fn derivative(&self, lane: usize, number: usize) -> f64 {
        self.sharing.terms[number].0[lane]
    }

    /// Gives a node the derivatives that its lane now holds.
    #[inline]
    pub(super) fn store(&self, lane: usize, node: &mut [f64]) {
        for (derivative, term) in node.iter_mut().zip(&self.sharing.terms).skip(1) {
            *derivative = term.0[lane];
        }
    }

    /// Shrinks one level of the derivatives to the room that the lower levels have left.
    pub(super) fn limit_level(&mut self, level: usize) {
        self.sharing.find_units(self.limits.isa, &[Packed::ONE]);
        self.sharing.share_out(self.limits.isa, level);
    }

    /// Makes the nodes safe.
    ///
    /// Sharing out the room level by level gives a safe *base*, but it would change nodes that are safe already, such as
    /// those of x²y², whose twist brings back an ordinate that the slopes carry out. So each node then returns from its
    /// base toward what it wanted, as far as the room allows. The base leaves a margin at every ordinate, without which a
    /// rounding error could decide how far that is.
    pub(super) fn make_safe(&mut self) {
        let Limits { domain, degree, isa, .. } = *self.limits;
        let Self { sharing, wanted, way_back, whole_rooms, .. } = self;
        wanted.copy_from_slice(&sharing.terms);
        whole_rooms.copy_from_slice(&sharing.rooms);

        let mut least_room = Packed::all(f64::MAX);
        for room in whole_rooms.iter() {
            least_room = room.below.lesser(room.above).lesser(least_room);
        }
        let margin = least_room * Packed::all(BASE_MARGIN);
        sharing.rooms.iter_mut().for_each(|room| *room = room.less(Rooms { below: margin, above: margin }));
        sharing.find_units(isa, &[Packed::ONE]);
        for level in 1..=degree.highest_level(domain.rank()) {
            sharing.share_out(isa, level);
        }

        sharing.rooms.copy_from_slice(whole_rooms);
        for ((step, wanted), base) in way_back.iter_mut().zip(wanted.iter()).zip(&sharing.terms) {
            *step = *wanted - *base;
        }
        let (share_in_room, distance) = sharing.room_to_move(isa, way_back);
        let share_within_cap = margin * Packed::all(LONGEST_WAY_BACK) / distance;
        let share = share_within_cap.lesser(share_in_room);
        for ((term, wanted), step) in sharing.terms.iter_mut().zip(wanted.iter()).zip(way_back.iter()) {
            // A share below 1 goes that far back. Any other gets exactly what was wanted.
            *term = (share - Packed::ONE).by_sign(*term + share * *step, *wanted, *wanted);
        }
    }
}
