//! What an edge along a monotone axis allows the derivatives at its two ends.
//!
//! Each ordinate that a node sets across the edge starts a line of a Bézier net, which is a Hermite piece along the edge.
//! A cell rises if its lines do, and a line does if the [steps](halved_steps) of its two halves do. For a cubic curve that
//! is Fritsch and Carlson's box: each slope lies between 0 and three times the secant.
//!
//! Each step is a row for [sharing](crate::limit::sharing). Each number that a node holds across the edge gives it these
//! kinds of term: the *change* in that number from the start to the end, and then each of its derivatives along the
//! edge, at the start and at the end.

use crate::Result;
use crate::limit::departures::Departures;
use crate::limit::limits::Limits;
use crate::limit::packed::Packed;
use crate::limit::room::Room;
use crate::limit::sharing::{Form, Rooms, Sharing};
use crate::pieces::bezier::halved_steps;
use crate::pieces::nodes::Degree;
use crate::support::arrays::PerAxis;
use crate::support::memory;

/// The order along the edge of each kind of term. The kinds are the change, f′ at the start, f′ at the end, f″ at the start
/// and f″ at the end. So the odd ones are the start's, and a cubic has the first three.
const KIND_ORDERS: [usize; 5] = [0, 1, 1, 2, 2];

/// Whether the function must follow its data along the edge that leaves the node `start` along an axis, across the given
/// interval. An edge that ends at a hole is free.
#[inline(always)]
pub(super) fn is_constrained(limits: &Limits, start: usize, axis: usize, interval: usize) -> bool {
    let change = || limits.values[start + limits.domain.strides[axis]] - limits.values[start];
    limits.follows_data(axis, interval) && !change().is_nan()
}

/// The place in a node of the number with the given order along an axis. `across` is its place among the numbers that
/// the node would hold without that axis.
#[inline(always)]
pub(super) fn number_in_node(degree: Degree, axis: usize, across: usize, order: usize) -> usize {
    let stride = degree.stride(axis);
    across % stride + (order + across / stride * degree.derivatives()) * stride
}

/// Where a term comes from.
#[derive(Clone, Copy)]
pub(super) struct Source {
    /// The place of its number in a node.
    pub number: usize,
    pub level: usize,
    /// The end whose derivative it is, 0 or 1, or `None` for the change from one end to the other.
    pub end: Option<usize>,
}

/// Works on a pack of the edges along one axis.
pub(super) struct Edges<'a> {
    limits: &'a Limits<'a>,
    axis: usize,
    kinds: usize,
    sharing: Sharing,
    sources: Vec<Source>,
    /// The reach along each edge, which is 0 across a jump.
    reach_along: Packed,
    /// For each number across the edge, the room that its change has beyond what it was granted.
    spare: Vec<Rooms>,
}

/// For each step in turn, the weight of each kind in it, with a reach of 1.
fn step_weights(degree: Degree) -> Result<Vec<f64>> {
    let side = degree.cell_ordinates();
    let kinds = side - 1;
    let steps_of = |kind: usize| {
        let order = KIND_ORDERS[kind];
        let mut line = [0.0; 6];
        for distance in 0..degree.derivatives() {
            let weight = degree.weight_in(distance, order);
            if kind % 2 == 1 {
                line[distance] = weight;
            } else {
                // The change acts as the end's value, when the start's is 0. The end's reach points backward.
                line[side - 1 - distance] = if order == 1 { -weight } else { weight };
            }
        }
        halved_steps(degree, &line)
    };
    // The two steps that meet in the middle are the mean of their neighbours, and need no rows of their own.
    let outer_steps = (0..2 * kinds).filter(|&step| step != kinds - 1 && step != kinds);
    let mut weights = memory::with_capacity(2 * kinds * kinds)?;
    weights.extend(outer_steps.flat_map(|step| (0..kinds).map(move |kind| steps_of(kind)[step])));
    Ok(weights)
}

impl<'a> Edges<'a> {
    pub(super) fn new(limits: &'a Limits<'a>, axis: usize) -> Result<Self> {
        let degree = limits.degree;
        let axes = limits.domain.rank() - 1;
        let kinds = degree.cell_ordinates() - 1;
        let form = Form { degree, axes, kind_levels: &KIND_ORDERS[..kinds], step_weights: &step_weights(degree)? };
        let source_of = |term: usize| {
            let kind = term % kinds;
            let number = number_in_node(degree, axis, term / kinds, KIND_ORDERS[kind]);
            Source { number, level: degree.level_of(number), end: (kind > 0).then_some(1 - kind % 2) }
        };
        Ok(Self {
            limits,
            axis,
            kinds,
            sharing: Sharing::new(&form)?,
            sources: memory::collect((0..kinds * degree.node_size(axes)).map(source_of))?,
            reach_along: Packed::ZERO,
            spare: memory::filled(Rooms::default(), degree.node_size(axes))?,
        })
    }

    /// The terms of one level, each with its source.
    pub(super) fn terms_of(&self, level: usize) -> impl Iterator<Item = (usize, Source)> {
        self.sources.iter().copied().enumerate().filter(move |(_, source)| source.level == level)
    }

    /// Puts the edge that leaves the node `start` in a lane. The levels below `level` are taken as they now are, and that
    /// one as it was wanted.
    pub(super) fn load(&mut self, lane: usize, start: usize, level: usize, nodes: &[f64], departures: &Departures) {
        let Limits { domain, degree, .. } = *self.limits;
        let node_size = self.limits.node_size();
        let ends = [start, start + domain.strides[self.axis]];
        let safe = ends.map(|index| &nodes[index * node_size..][..node_size]);
        let wanted = ends.map(|index| departures.wanted_by(index, nodes));
        for (term, source) in self.sharing.terms.iter_mut().zip(&self.sources) {
            let ends = if source.level < level { safe } else { wanted };
            term.0[lane] = match source.end {
                Some(end) => ends[end][source.number],
                None => ends[1][source.number] - ends[0][source.number],
            };
        }

        let at = domain.position(start);
        self.reach_along.0[lane] = domain.axes[self.axis].width(at[self.axis]) * degree.reach_share();
        let other_axis = |k: usize| k + usize::from(k >= self.axis);
        let other_axes = PerAxis::from_fn(at.len() - 1, other_axis);
        for ([before, after], &axis) in self.sharing.reaches.iter_mut().zip(other_axes.iter()) {
            [before.0[lane], after.0[lane]] = self.limits.reaches(axis, at[axis]);
        }
        let intervals = domain.intervals_around(&at).with(self.axis, [Some(at[self.axis]), None]);
        let cells = domain.cells_by_side(intervals).enumerate().filter(|(sides, _)| sides >> self.axis & 1 == 0);
        for (rooms, (_, cell)) in self.sharing.rooms.iter_mut().zip(cells) {
            rooms.set(lane, cell.map_or(Room::UNLIMITED, |cell| self.limits.room_for_steps(cell, self.axis)));
        }
    }

    /// Finds what the edges allow the terms of one level.
    pub(super) fn share_out(&mut self, level: usize) {
        let isa = self.limits.isa;
        let powers_of_reach = [Packed::ONE, self.reach_along, self.reach_along * self.reach_along];
        self.sharing.find_units(isa, &KIND_ORDERS.map(|order| powers_of_reach[order])[..self.kinds]);
        self.sharing.share_out(isa, level);
        // A change may grow as the derivatives at its ends shrink, so the changes get whatever is left over.
        self.sharing.divide_spare_room(isa, level, &mut self.spare);
    }

    /// The magnitude that a derivative at an end may have.
    pub(super) fn most_for(&self, lane: usize, term: usize) -> f64 {
        self.sharing.terms[term].0[lane].abs()
    }

    /// How far a change may lie below and above zero.
    pub(super) fn room_for_change(&self, lane: usize, term: usize) -> Room {
        let granted = self.sharing.terms[term].0[lane];
        let spare = self.spare[term / self.kinds].get(lane);
        Room { below: spare.below + (-granted).max(0.0), above: spare.above + granted.max(0.0) }
    }
}
