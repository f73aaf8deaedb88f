//! What is asked of a table of nodes.

use super::room::Room;
use super::tuning::STEP_ROOM_FACTOR;
use crate::domain::{Axis, Domain};
use crate::pieces::nodes::Degree;
use crate::settings::bounds::Bounds;
use crate::support::arrays::PerAxis;
use crate::support::parallel::Threads;
use crate::support::simd::{Isa, Lanes};

/// One field's data, and the bounds and shape that its pieces must keep.
#[derive(Clone, Copy)]
pub(crate) struct Limits<'a> {
    pub domain: &'a Domain,
    pub degree: Degree,
    /// The value at each node; NaN at a hole.
    pub values: &'a [f64],
    pub has_holes: bool,
    pub bounds: Bounds,
    /// Whether a cell must also stay between its own corner values.
    pub between_corners: bool,
    pub monotone: PerAxis<bool>,
    /// Whether the caller supplied the slopes at every node.
    pub slopes_are_supplied: bool,
    /// Whether the other slopes are the default rule's, which nobody relies on to the letter.
    pub uses_default_rule: bool,
    /// For each axis, the ends at which the caller set the slope.
    pub set_ends: PerAxis<[bool; 2]>,
    pub isa: Isa,
    pub threads: Threads,
}

impl Limits<'_> {
    /// How many numbers each node holds.
    #[inline(always)]
    pub(super) fn node_size(&self) -> usize {
        self.degree.node_size(self.domain.rank())
    }

    /// Whether the two sides of a jump must be [joined](super::gaps). On a curve, they are single values.
    pub(super) fn has_gaps(&self) -> bool {
        self.domain.rank() > 1 && self.domain.axes.iter().any(Axis::has_jump)
    }

    /// Whether the caller gave a slope at a node, by supplying them all or by setting one at an end.
    #[inline]
    pub(super) fn has_given_slope(&self, at: &[usize]) -> bool {
        let is_set = |axis: usize| {
            let [lower, upper] = self.set_ends[axis];
            lower && at[axis] == 0 || upper && at[axis] + 1 == self.domain.shape[axis]
        };
        self.slopes_are_supplied || (0..at.len()).any(is_set)
    }

    /// The signed reach from a node into the interval before it, and into the one after it. It is 0 where there is none.
    #[inline(always)]
    pub(super) fn reaches(&self, axis: usize, node: usize) -> [f64; 2] {
        let [before, after] = self.domain.axes[axis].widths_around(node);
        [-before * self.degree.reach_share(), after * self.degree.reach_share()]
    }

    /// The least and the greatest of a cell's corner values, unless it has a hole.
    #[inline]
    pub(super) fn corner_range(&self, cell: usize) -> Option<[f64; 2]> {
        let mut least = f64::INFINITY;
        let mut greatest = f64::NEG_INFINITY;
        let mut has_hole = false;
        for corner in self.domain.corners(cell) {
            let value = self.values[corner];
            least = value.lesser(least);
            greatest = value.greater(greatest);
            has_hole |= value.is_nan();
        }
        (!has_hole).then_some([least, greatest])
    }

    /// The room that a cell gives to the ordinates of its corner with this value. A cell with a hole allows anything.
    #[inline]
    pub(super) fn room_in(&self, cell: usize, value: f64) -> Room {
        match self.corner_range(cell) {
            None => Room::UNLIMITED,
            Some([least, greatest]) if self.between_corners => Room { below: value - least, above: greatest - value },
            Some(_) => Room::up_to(self.bounds, value),
        }
    }

    /// The swing up to which a node with this value is surely safe, whatever its neighbours are. Between corners
    /// there is no such swing, and multiplying by 0 keeps a hole's NaN.
    #[inline(always)]
    pub(super) fn surely_safe_swing(&self, value: f64) -> f64 {
        if self.between_corners { 0.0 * value } else { Room::up_to(self.bounds, value).narrower_side() }
    }

    /// Whether the function must follow its data across an interval of an axis: along a monotone axis, or at a jump.
    #[inline(always)]
    pub(super) fn follows_data(&self, axis: usize, interval: usize) -> bool {
        match self.domain.axes[axis].widths().get(interval) {
            None => false,
            // On a curve, the two sides of a jump are single values.
            Some(0.0) => self.domain.rank() > 1,
            Some(_) => self.monotone[axis],
        }
    }

    /// How far the [steps](crate::pieces::bezier::halved_steps) along an axis may go down and up, in a cell that must
    /// follow its data. A cell with a hole allows anything.
    #[inline]
    pub(super) fn room_for_steps(&self, cell: usize, axis: usize) -> Room {
        let mut fall = 0.0;
        let mut rise = 0.0;
        for corner in (0..1 << self.domain.rank()).filter(|corner| corner >> axis & 1 == 0) {
            let start = self.domain.corner(cell, corner);
            let change = self.values[start + self.domain.strides[axis]] - self.values[start];
            if change.is_nan() {
                return Room::UNLIMITED;
            }
            fall = (-change).greater(fall);
            rise = change.greater(rise);
        }
        // Across a jump of an axis that is not monotone, the function may step either way.
        let either_way = if self.monotone[axis] { 0.0 } else { fall.greater(rise) };
        // A straight piece that is halved has this many equal steps.
        let steps = 2 * (self.degree.cell_ordinates() - 1);
        Room { below: fall.greater(either_way), above: rise.greater(either_way) }.times(STEP_ROOM_FACTOR / steps as f64)
    }
}
