//! Finding the safe state of the whole grid, one level of derivatives after another.
//!
//! Within a level, derivatives only shrink: first to what their own nodes and edges allow, and then until no cross
//! derivative changes along an edge by more than it may. The result is the greatest such state, whatever the order of
//! the work, and it changes no faster than a fixed multiple of the data.

use super::edges::{Edges, is_constrained};
use super::survey::{Doubts, survey};
use crate::Result;
use crate::limit::departures::Departures;
use crate::limit::limits::Limits;
use crate::limit::room::Room;
use crate::limit::safe_nodes::SafeNodes;
use crate::support::simd::PACK;
use crate::support::{interrupt, memory};

/// The table on its way to the safe state.
struct State<'a> {
    limits: &'a Limits<'a>,
    node_size: usize,
    nodes: &'a mut [f64],
    departures: Departures,
    doubts: Vec<Doubts>,
    /// The nodes whose neighbours have yet to be brought near them.
    is_pending: Vec<bool>,
}

/// The edges along one axis, and what they allow the cross derivatives of the level in hand.
struct Direction<'a> {
    axis: usize,
    edges: Edges<'a>,
    level: usize,
    /// The level's cross derivatives: the term of each one's change, and its number in a node.
    crosses: Vec<(usize, usize)>,
    /// For each edge that has been examined, the room for the change in each of those.
    rooms: Vec<Room>,
    /// For each node, the slot among those edges of the one that leaves it, plus 1, or 0.
    slots: Vec<u32>,
}

/// Makes the nodes safe, and returns what those that changed had wanted.
pub(crate) fn make_safe(limits: &Limits, nodes: &mut [f64]) -> Result<Departures> {
    let Limits { domain, degree, values, .. } = *limits;
    let node_size = limits.node_size();
    let departures = Departures::new(values.len(), node_size);
    let doubts = survey(limits, nodes)?;
    if !doubts.iter().any(|doubts| doubts.edges != 0 || doubts.is_near_bound) {
        return Ok(departures);
    }
    let is_pending = memory::filled(false, values.len())?;
    let mut state = State { limits, node_size, nodes, departures, doubts, is_pending };
    let mut directions = memory::with_capacity(domain.rank())?;
    for axis in (0..domain.rank()).filter(|&axis| limits.monotone[axis] || domain.axes[axis].has_jump()) {
        let edges = Edges::new(limits, axis)?;
        directions.push(Direction { axis, edges, level: 0, crosses: Vec::new(), rooms: Vec::new(), slots: Vec::new() });
    }
    let mut safe_nodes = SafeNodes::new(limits)?;
    for level in 1..=degree.highest_level(domain.rank()) {
        state.limit_near_bounds(&mut safe_nodes, level)?;
        for direction in &mut directions {
            direction.begin_level(level, values.len())?;
            direction.limit_doubtful_edges(&mut state)?;
        }
        even_out(&mut state, &mut directions)?;
        state.doubt_edges_of_changed_nodes()?;
    }
    Ok(state.departures)
}

/// Calls `work` with the indices that pass a test, a pack at a time.
fn for_each_pack(
    state: &mut State,
    is_chosen: impl Fn(Doubts) -> bool,
    mut work: impl FnMut(&mut State, &[usize]) -> Result<()>,
) -> Result<()> {
    let mut pack = [0; PACK];
    let mut filled = 0;
    let length = state.doubts.len();
    for index in 0..length {
        pack[filled] = index;
        filled += usize::from(is_chosen(state.doubts[index]));
        if filled == PACK || index + 1 == length && filled > 0 {
            interrupt::poll(PACK * state.node_size)?;
            work(state, &pack[..filled])?;
            filled = 0;
        }
    }
    Ok(())
}

/// Passes each shrunken cross derivative on to its neighbours, until every change along an edge is within its room.
fn even_out(state: &mut State, directions: &mut [Direction]) -> Result<()> {
    let length = state.is_pending.len();
    let mut is_forward = true;
    while state.is_pending.contains(&true) {
        interrupt::poll(length)?;
        // Passes run forward and back in turn, so that a change travels the whole of a line in one.
        for step in 0..length {
            let index = if is_forward { step } else { length - 1 - step };
            if std::mem::take(&mut state.is_pending[index]) {
                interrupt::poll(state.node_size)?;
                let at = state.limits.domain.position(index);
                for direction in directions.iter_mut().filter(|direction| !direction.crosses.is_empty()) {
                    direction.bring_neighbours_near(state, index, at[direction.axis])?;
                }
            }
        }
        is_forward = !is_forward;
    }
    Ok(())
}

impl State<'_> {
    #[inline]
    fn get(&self, index: usize, number: usize) -> f64 {
        self.nodes[index * self.node_size + number]
    }

    #[inline]
    fn wanted(&self, index: usize, number: usize) -> f64 {
        self.departures.wanted_by(index, self.nodes)[number]
    }

    /// Brings the magnitude of one of a node's numbers down to `most`, if it is greater.
    #[inline]
    fn shrink(&mut self, index: usize, number: usize, most: f64) -> Result<()> {
        let old = self.get(index, number);
        if most < old.abs() {
            for copy in self.limits.domain.copies(index) {
                let node = &mut self.nodes[copy * self.node_size..][..self.node_size];
                self.departures.remember(copy, node)?;
                node[number] = most.copysign(old);
                self.is_pending[copy] = true;
            }
        }
        Ok(())
    }

    /// Keeps the ordinates of one level in their corridor.
    fn limit_near_bounds(&mut self, safe_nodes: &mut SafeNodes, level: usize) -> Result<()> {
        let Limits { domain, degree, .. } = *self.limits;
        let mut numbers = memory::collect(0..self.node_size)?;
        numbers.retain(|&number| degree.level_of(number) == level);
        for_each_pack(
            self,
            |doubts| doubts.is_near_bound,
            |state, pack| {
                for (lane, &index) in pack.iter().enumerate() {
                    safe_nodes.load(
                        lane,
                        &domain.position(index),
                        &state.nodes[index * state.node_size..][..state.node_size],
                    );
                }
                safe_nodes.limit_level(level);
                for (lane, &index) in pack.iter().enumerate() {
                    for &number in &numbers {
                        state.shrink(index, number, safe_nodes.derivative(lane, number).abs())?;
                    }
                }
                Ok(())
            },
        )
    }

    /// A change at one level alters the room of the next, so the survey's word on these edges no longer holds.
    fn doubt_edges_of_changed_nodes(&mut self) -> Result<()> {
        let domain = self.limits.domain;
        for slot in 0..self.departures.len() {
            interrupt::poll(1)?;
            let index = self.departures.index_in(slot);
            let at = domain.position(index);
            for axis in 0..at.len() {
                for back in 0..=at[axis].min(1) {
                    let start = index - back * domain.strides[axis];
                    self.doubts[start].edges |=
                        u8::from(is_constrained(self.limits, start, axis, at[axis] - back)) << axis;
                }
            }
        }
        Ok(())
    }
}

impl Direction<'_> {
    fn begin_level(&mut self, level: usize, node_count: usize) -> Result<()> {
        self.level = level;
        self.crosses.clear();
        for (term, source) in self.edges.terms_of(level).filter(|(_, source)| source.end.is_none()) {
            memory::push(&mut self.crosses, (term, source.number))?;
        }
        self.rooms.clear();
        self.slots = memory::filled(0, if self.crosses.is_empty() { 0 } else { node_count })?;
        Ok(())
    }

    /// Shares out the room of the edges that leave these nodes, and notes what their cross derivatives are allowed.
    fn examine(&mut self, state: &State, starts: &[usize]) -> Result<()> {
        for (lane, &start) in starts.iter().enumerate() {
            self.edges.load(lane, start, self.level, state.nodes, &state.departures);
        }
        self.edges.share_out(self.level);
        for (lane, &start) in starts.iter().enumerate().filter(|_| !self.crosses.is_empty()) {
            for &(term, _) in &self.crosses {
                memory::push(&mut self.rooms, self.edges.room_for_change(lane, term))?;
            }
            self.slots[start] = (self.rooms.len() / self.crosses.len()) as u32;
        }
        Ok(())
    }

    /// Shrinks the derivatives at the ends of each doubtful edge as far as it asks by itself.
    fn limit_doubtful_edges(&mut self, state: &mut State) -> Result<()> {
        let axis = self.axis;
        for_each_pack(
            state,
            |doubts| doubts.edges >> axis & 1 == 1,
            |state, starts| {
                self.examine(state, starts)?;
                for (lane, &start) in starts.iter().enumerate() {
                    let ends = [start, start + state.limits.domain.strides[axis]];
                    for (term, source) in self.edges.terms_of(self.level) {
                        match source.end {
                            Some(end) => state.shrink(ends[end], source.number, self.edges.most_for(lane, term))?,
                            None => {
                                ease_change_of_sign(state, ends, source.number, self.edges.room_for_change(lane, term))?
                            }
                        }
                    }
                    ends.into_iter().for_each(|index| state.is_pending[index] = true);
                }
                Ok(())
            },
        )
    }

    /// Shrinks the cross derivatives of a node's two neighbours until they are near enough to its own. `along` is its
    /// number on the axis.
    fn bring_neighbours_near(&mut self, state: &mut State, index: usize, along: usize) -> Result<()> {
        let stride = state.limits.domain.strides[self.axis];
        let before = (along > 0).then(|| (index - stride, along - 1, index - stride));
        let after = Some((index, along, index + stride));
        for (start, interval, neighbour) in before.into_iter().chain(after) {
            if !is_constrained(state.limits, start, self.axis, interval) {
                continue;
            }
            if self.slots[start] == 0 {
                // An edge that plainly held still does, until one of its ends changes.
                if state.departures.slot_of(index).is_none() {
                    continue;
                }
                self.examine(state, &[start])?;
            }
            let rooms = &self.rooms[(self.slots[start] as usize - 1) * self.crosses.len()..];
            let direction = if neighbour > index { 1.0 } else { -1.0 };
            for (&(_, number), room) in self.crosses.iter().zip(rooms) {
                // In the direction of its own sign, the neighbour may exceed this node by the edge's room. A node of the
                // other sign counts as 0, since `ease_change_of_sign` has dealt with that edge.
                let sign = state.get(neighbour, number).signum();
                let own = (sign * state.get(index, number)).max(0.0);
                state.shrink(neighbour, number, own + room.toward(sign * direction))?;
            }
        }
        Ok(())
    }
}

/// Where a cross derivative changes sign along an edge, scales both ends until the change fits its room. Shrinking
/// either end further then only helps.
fn ease_change_of_sign(state: &mut State, ends: [usize; 2], number: usize, room: Room) -> Result<()> {
    let [first, second] = ends.map(|index| state.wanted(index, number));
    if first * second.signum() < 0.0 {
        let change = second - first;
        let scale = room.toward(change) / change.abs();
        state.shrink(ends[0], number, first.abs() * scale)?;
        state.shrink(ends[1], number, second.abs() * scale)?;
    }
    Ok(())
}
