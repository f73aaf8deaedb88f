//! The grid that some axes span: its nodes, its cells and their neighbours.

use super::axis::Axis;
use super::kind::{Kind, check_size};
use crate::support::arrays::PerAxis;
use crate::support::error::{Number, fail};
use crate::support::memory;
use crate::{Layout, MAX_RANK, Outside, Part, Result, Scheme};

pub(crate) struct Domain {
    pub axes: Vec<Axis>,
    pub kind: Kind,
    /// That of the arrays it was built from.
    pub layout: Layout,
    /// The nodes along each axis.
    pub shape: PerAxis<usize>,
    /// The difference between the indices of neighbours along each axis.
    pub strides: PerAxis<usize>,
}

impl Domain {
    /// `jumps_at_seam` marks the periodic axes whose two ends have different values.
    pub(crate) fn new(
        kind: Kind,
        scheme: &Scheme,
        coordinates: &[&[f64]],
        layout: Layout,
        jumps_at_seam: &[bool],
    ) -> Result<Self> {
        let mut axes = memory::with_capacity(coordinates.len())?;
        for (axis, coordinates) in coordinates.iter().enumerate() {
            axes.push(Axis::new(kind, axis, scheme, coordinates, jumps_at_seam[axis])?);
        }
        let shape = PerAxis::from_fn(axes.len(), |axis| axes[axis].len());
        // Periods and lone nodes have added to the count.
        check_size(kind, &shape, 1)?;
        let strides = PerAxis::from_fn(axes.len(), |axis| shape[axis + 1..].iter().product());
        Ok(Self { axes, kind, layout, shape, strides })
    }

    pub(crate) fn try_clone(&self) -> Result<Self> {
        let mut axes = memory::with_capacity(self.rank())?;
        for axis in &self.axes {
            axes.push(axis.try_clone()?);
        }
        Ok(Self { axes, ..*self })
    }

    pub(crate) fn bytes(&self) -> usize {
        memory::bytes(&self.axes) + self.axes.iter().map(Axis::bytes).sum::<usize>()
    }

    #[inline(always)]
    pub(crate) fn rank(&self) -> usize {
        self.axes.len()
    }

    #[inline]
    pub(crate) fn node_count(&self) -> usize {
        self.shape[0] * self.strides[0]
    }

    /// For a curve or surface: the nodes along x and along y. A curve has one column.
    #[inline]
    pub(crate) fn rows_and_columns(&self) -> [usize; 2] {
        [self.shape[0], self.strides[0]]
    }

    #[inline(always)]
    pub(crate) fn index(&self, at: &[usize]) -> usize {
        at.iter().zip(&*self.strides).map(|(along, stride)| along * stride).sum()
    }

    /// The node's number along each axis.
    #[inline(always)]
    pub(crate) fn position(&self, index: usize) -> PerAxis<usize> {
        // Every index fits in 32 bits, where division is quicker.
        let mut rest = index as u32;
        PerAxis::from_fn(self.rank(), |axis| {
            let stride = self.strides[axis] as u32;
            let along = if stride == 1 { rest } else { rest / stride };
            rest -= along * stride;
            along as usize
        })
    }

    /// The coordinates of the node at a position, in the caller's units.
    #[inline]
    pub(crate) fn point(&self, at: &[usize]) -> PerAxis<f64> {
        PerAxis::from_fn(self.rank(), |axis| self.axes[axis].knots()[at[axis]])
    }

    /// The index of a cell's corner, whose bit `k` says whether it is at the far end along axis `k`.
    #[inline(always)]
    pub(crate) fn corner(&self, cell: usize, corner: usize) -> usize {
        self.strides.iter().enumerate().fold(cell, |index, (axis, stride)| index + (corner >> axis & 1) * stride)
    }

    pub(crate) fn corners(&self, cell: usize) -> impl Iterator<Item = usize> {
        (0..1 << self.rank()).map(move |corner| self.corner(cell, corner))
    }

    /// The cells that have a node as a corner. None lies across a jump, and a period brings round the far ones.
    pub(crate) fn cells_around(&self, at: &[usize]) -> impl Iterator<Item = usize> {
        self.cells_among(self.intervals_around(at))
    }

    /// The *gaps* that have a node as a corner, each with the axis of its jump. A gap is a cell of no width, between the
    /// two sides of one jump.
    pub(crate) fn gaps_around(&self, at: &[usize]) -> impl Iterator<Item = (usize, usize)> {
        let jumps = (0..self.rank()).filter_map(|axis| Some((axis, self.axes[axis].jump_at(at[axis])?)));
        jumps.flat_map(move |(axis, jump)| {
            self.cells_among(self.intervals_around(at).with(axis, [Some(jump), None])).map(move |gap| (axis, gap))
        })
    }

    /// The intervals before and after a node, along each axis.
    #[inline]
    pub(crate) fn intervals_around(&self, at: &[usize]) -> PerAxis<[Option<usize>; 2]> {
        PerAxis::from_fn(self.rank(), |axis| self.axes[axis].intervals_around(at[axis]))
    }

    /// The cells that have one of the given intervals on each axis.
    fn cells_among(&self, intervals: PerAxis<[Option<usize>; 2]>) -> impl Iterator<Item = usize> {
        self.cells_by_side(intervals).flatten()
    }

    /// For each choice between two intervals on every axis, the cell that has those, if they all exist. Bit `k` of a
    /// choice's number says whether it takes the second interval on axis `k`.
    #[inline]
    pub(crate) fn cells_by_side(&self, intervals: PerAxis<[Option<usize>; 2]>) -> impl Iterator<Item = Option<usize>> {
        (0..1_usize << self.rank()).map(move |sides| {
            let mut cell = 0;
            for (axis, (around, stride)) in intervals.iter().zip(&*self.strides).enumerate() {
                cell += around[sides >> axis & 1]? * stride;
            }
            Some(cell)
        })
    }

    /// A node's index, and those of the nodes that are its [twins](Axis::twin) along one axis or more.
    pub(crate) fn copies(&self, index: usize) -> impl Iterator<Item = usize> {
        // The lowest of the indices, and for each axis the distance from one twin to the other.
        let mut first = index;
        let mut distances = [0; MAX_RANK];
        let mut twinned_axes = 0_usize;
        for (k, axis) in self.axes.iter().enumerate().filter(|(_, axis)| axis.has_twins()) {
            let node = index / self.strides[k] % axis.len();
            if let Some(twin) = axis.twin(node) {
                first -= node.saturating_sub(twin) * self.strides[k];
                distances[k] = node.abs_diff(twin) * self.strides[k];
                twinned_axes |= 1 << k;
            }
        }
        // Bit `k` of a choice says whether it takes the far twin along axis `k`, which only a twinned axis has.
        let choices = (0..=twinned_axes).filter(move |far| far & !twinned_axes == 0);
        choices.map(move |far| (0..self.rank()).fold(first, |index, k| index + (far >> k & 1) * distances[k]))
    }

    /// The exponent that takes a derivative of these orders from working widths to the caller's.
    #[inline]
    pub(crate) fn derivative_exponent(&self, orders: &[usize]) -> i32 {
        self.axes.iter().zip(orders).map(|(axis, &order)| axis.exponent() * order as i32).sum()
    }

    /// Whether a point lies between the ends of every axis.
    #[inline(always)]
    pub(crate) fn contains(&self, point: &[f64]) -> bool {
        self.axes.iter().zip(point).all(|(axis, &x)| axis.contains(x))
    }

    /// The first axis along which a query is an error. A query with a NaN is never one: its result is NaN.
    pub(crate) fn refused_axis(&self, point: &[f64]) -> Option<usize> {
        let refused = self.axes.iter().zip(point).position(|(axis, &x)| axis.outside(x) == Some(Outside::Error));
        refused.filter(|_| !point.iter().any(|x| x.is_nan()))
    }

    /// Refuses a coordinate outside the grid. `role` says what the argument `name` is, such as "the query".
    #[cold]
    pub(crate) fn refuse_outside(&self, role: &str, name: Part, axis: usize, coordinate: f64) -> Result<()> {
        let [first, last] = self.axes[axis].range().map(Number);
        let coordinate = Number(coordinate);
        let along = self.kind.axis_name(axis);
        fail!(
            Outside,
            ["{role} ", name, " = {coordinate} is outside the grid, whose ", along, " runs from {first} to {last}"]
        )
    }

    /// An axis that the caller names by its number.
    pub(crate) fn axis(&self, axis: usize) -> Result<&Axis> {
        if axis >= self.rank() {
            let kind = self.kind.name();
            let rank = self.rank();
            fail!(Argument, [Part::argument("axis"), " = {axis} does not exist: this {kind} has {rank}, from 0"]);
        }
        Ok(&self.axes[axis])
    }
}
