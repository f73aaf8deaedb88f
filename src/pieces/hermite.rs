//! Pieces that are a tensor product of one [`Basis`] over a table of [nodes](super::nodes), and their formulas for
//! curves and surfaces. [`tensor`](super::tensor) brings further axes down to these.

use super::formula::{Formula, value_in_all_lanes};
use super::nodes::Degree;
use super::weights::{Basis, Ends, Weights, store_weights};
use super::{Facts, Separable};
use crate::Result;
use crate::domain::{Domain, Place, PlacePack, PlaceVector};
use crate::support::memory::Buffer;
use crate::support::simd::{Isa, Lanes, PACK, Pack, prefetch, prefetch_far, vectorized};

/// Tables of more doubles than this outgrow the second cache, and gain from prefetching.
pub(super) const CACHED_DOUBLES: usize = 1 << 16;

/// Tables of more than this miss it nearly always, and are limited by how many lines can be under way.
pub(crate) const DISTANT_DOUBLES: usize = 1 << 20;

/// The corners of a surface's cell, by x and then y. A node's numbers are by their order along y and then x.
pub(crate) type Corners<V, const M: usize> = [[[[V; M]; M]; 2]; 2];

/// A row-major table of nodes. Its methods read a surface's, which has `M * M` numbers a node.
pub(crate) struct NodeTable<const M: usize> {
    pub(super) table: Buffer,
    columns: u32,
}

/// The row-major index of each lane's `(i, j)`.
#[inline(always)]
pub(crate) fn row_major<V: Lanes>([x, y]: [PlaceVector<V>; 2], columns: usize) -> [u32; PACK] {
    let mut indices = [0; PACK];
    for (lane, index) in indices[..V::WIDTH].iter_mut().enumerate() {
        *index = x.interval[lane] * columns as u32 + y.interval[lane];
    }
    indices
}

/// Asks for the cache line that holds `table[index]`, in the way that suits the table's size.
#[inline(always)]
pub(super) fn prefetch_node(table: &[f64], index: usize) {
    if table.len() > DISTANT_DOUBLES { prefetch_far(table, index) } else { prefetch(table, index) }
}

/// For each lane, the cell that starts at `index * stride`, in a table whose rows are `row` doubles apart.
#[inline(always)]
pub(super) fn gather_corners<V: Lanes, const M: usize>(
    lanes: V,
    table: &[f64],
    indices: &[u32],
    stride: usize,
    row: usize,
) -> Corners<V, M> {
    // Views of one length share their bounds checks.
    let length = table.len() - row - M * M;
    let mut corners = [[[[lanes; M]; M]; 2]; 2];
    let [[a, b], [c, d]] = &mut corners;
    lanes.gather_into(&table[..length], indices, stride, a.as_flattened_mut());
    lanes.gather_into(&table[M * M..][..length], indices, stride, b.as_flattened_mut());
    lanes.gather_into(&table[row..][..length], indices, stride, c.as_flattened_mut());
    lanes.gather_into(&table[row + M * M..][..length], indices, stride, d.as_flattened_mut());
    corners
}

impl<const M: usize> NodeTable<M> {
    pub(crate) fn new(table: Buffer, columns: usize) -> Self {
        Self { table, columns: columns as u32 }
    }

    pub(crate) fn bytes(&self) -> usize {
        self.table.bytes()
    }

    #[inline(always)]
    pub(crate) fn table(&self) -> &[f64] {
        &self.table
    }

    pub(crate) fn columns(&self) -> usize {
        self.columns as usize
    }

    #[inline(always)]
    pub(crate) fn corners<V: Lanes>(&self, at: [PlaceVector<V>; 2]) -> Corners<V, M> {
        let columns = self.columns as usize;
        gather_corners(at[0].t, &self.table, &row_major(at, columns), M * M, M * M * columns)
    }

    pub(crate) fn corners_of(&self, [i, j]: [usize; 2]) -> Corners<f64, M> {
        let columns = self.columns as usize;
        gather_corners(0.0, &self.table, &[(i * columns + j) as u32], M * M, M * M * columns)
    }

    #[inline(always)]
    pub(crate) fn prefetch(&self, [x, y]: [&[u32; PACK]; 2]) {
        let table = &self.table[..];
        let row = M * M * self.columns as usize;
        // In each of its two rows, a cell has two nodes side by side.
        let last = 2 * M * M - 1;
        if table.len() > CACHED_DOUBLES {
            for lane in 0..PACK {
                let first = x[lane] as usize * row + M * M * y[lane] as usize;
                for start in [first, first + row] {
                    prefetch_node(table, start);
                    prefetch_node(table, start + last);
                    if last > PACK {
                        prefetch_node(table, start + PACK);
                    }
                }
            }
        }
    }
}

/// The tensor product of two sets of weights over a cell's corners: along y, and then along x.
#[inline(always)]
pub(crate) fn tensor<V: Lanes, const M: usize>([x, y]: [Weights<V, M>; 2], corners: &Corners<V, M>) -> V {
    let mut along_x = [[corners[0][0][0][0]; 2]; M];
    for (side, [start, end]) in corners.iter().enumerate() {
        for order_x in 0..M {
            let mut along_y = along_x;
            for order_y in 0..M {
                along_y[order_y] = [start[order_y][order_x], end[order_y][order_x]];
            }
            along_x[order_x][side] = y.apply(along_y);
        }
    }
    x.apply(along_x)
}

/// As [`tensor`] for one point, whose weights are in every lane. Neighbouring orders along x share a vector of two.
#[inline(always)]
pub(super) fn tensor_of_one<V: Lanes, const M: usize>([x, y]: [Weights<V, M>; 2], lanes: V, rows: [&[f64]; 2]) -> f64 {
    let mut along_x = [[lanes; 2]; M];
    for (side, row) in rows.into_iter().enumerate() {
        let nodes = [&row[..M * M], &row[M * M..2 * M * M]];
        // A straight line's node has a single number, too few for a vector.
        if const { M < V::WIDTH } {
            along_x[0][side] = y.apply([[lanes.splat(nodes[0][0]), lanes.splat(nodes[1][0])]; M]);
            continue;
        }
        for first in (0..M).step_by(V::WIDTH) {
            // The last vector may overlap the one before it.
            let first = first.min(M - V::WIDTH);
            let results = y.apply_to_nodes(nodes, M, first);
            along_x[first][side] = results;
            for lane in 1..V::WIDTH {
                along_x[first + lane][side] = lanes.splat(results.lane(lane));
            }
        }
    }
    x.apply(along_x).lane(0)
}

/// Clamps a value between those at a cell's four corners.
#[inline(always)]
fn clamp_to_corners<V: Lanes>([a, b, c, d]: [V; 4], value: V) -> V {
    value.within(a.lesser(b).lesser(c.lesser(d)), a.greater(b).greater(c.greater(d)))
}

/// A derivative of a curve's piece with these ends.
#[inline(always)]
pub(crate) fn on_interval<V: Lanes, const M: usize>(
    basis: &impl Basis<M>,
    at: PlaceVector<V>,
    ends: Ends<V, M>,
    order: usize,
    between_corners: bool,
) -> V {
    let [f0, f1] = ends[0];
    let result = Weights::of(basis, 0, at, order).apply(ends);
    if between_corners && order == 0 { result.within(f0.lesser(f1), f0.greater(f1)) } else { result }
}

/// A function of any rank over one basis.
pub(crate) struct Hermite<B, const M: usize> {
    pub basis: B,
    pub nodes: NodeTable<M>,
    pub between_corners: bool,
}

impl<B: Basis<M>, const M: usize> Hermite<B, M> {
    pub(crate) fn new(basis: B, nodes: Buffer, domain: &Domain) -> Self {
        Self { basis, nodes: NodeTable::new(nodes, domain.strides[0]), between_corners: false }
    }

    /// Clamps values between their cell's corners, where the pieces stay there but for rounding.
    pub(crate) fn between_corners(self, between_corners: bool) -> Self {
        Self { between_corners, ..self }
    }
}

impl<B: Basis<M>, const M: usize> Formula<1> for Hermite<B, M> {
    const IS_TUNED: bool = B::UNIFORM;

    #[inline(always)]
    fn eval<V: Lanes, const K: usize>(&self, [x]: [PlaceVector<V>; 1], orders: [[usize; 1]; K]) -> [V; K] {
        let mut nodes = [[x.t; M]; 2];
        let mut ends = [[x.t; 2]; M];
        x.t.gather_into(&self.nodes.table, x.interval, M, nodes.as_flattened_mut());
        for order in 0..M {
            ends[order] = [nodes[0][order], nodes[1][order]];
        }
        let mut results = [x.t; K];
        for (result, [order]) in results.iter_mut().zip(orders) {
            *result = on_interval(&self.basis, x, ends, order, self.between_corners);
        }
        results
    }
}

impl<B: Basis<M>, const M: usize> Formula<2> for Hermite<B, M> {
    const IS_TUNED: bool = B::UNIFORM;

    #[inline(always)]
    fn eval<V: Lanes, const K: usize>(&self, [x, y]: [PlaceVector<V>; 2], orders: [[usize; 2]; K]) -> [V; K] {
        let corners = self.nodes.corners([x, y]);
        let mut results = [x.t; K];
        for k in 0..K {
            let weights = [Weights::of(&self.basis, 0, x, orders[k][0]), Weights::of(&self.basis, 1, y, orders[k][1])];
            results[k] = tensor(weights, &corners);
        }
        if self.between_corners && orders[0] == [0, 0] {
            let [[a, b], [c, d]] = &corners;
            results[0] = clamp_to_corners([a[0][0], b[0][0], c[0][0], d[0][0]], results[0]);
        }
        results
    }

    /// As `eval`, with two lanes put to work on one point: first on its two axes, and then in [`tensor_of_one`].
    #[inline(always)]
    fn value<V: Lanes>(&self, lanes: V, places: &[Place; 2]) -> f64 {
        if const { V::WIDTH != 2 || !B::UNIFORM } {
            return value_in_all_lanes(lanes, self, places);
        }
        let [x, y] = places;
        let row = M * M * self.nodes.columns as usize;
        let both =
            PlaceVector { interval: &[0; 2], t: lanes.load(&[x.t, y.t]), width: lanes.load(&[x.width, y.width]) };
        let weights = Weights::of(&self.basis, 0, both, 0);
        let cell = &self.nodes.table[x.interval as usize * row + M * M * y.interval as usize..][..row + 2 * M * M];
        let value = tensor_of_one([weights, weights.of_lane(1)], lanes, [cell, &cell[row..]]);
        if self.between_corners {
            clamp_to_corners([cell[0], cell[M * M], cell[row], cell[row + M * M]], value)
        } else {
            value
        }
    }

    #[inline(always)]
    fn prefetch(&self, intervals: [&[u32; PACK]; 2]) {
        self.nodes.prefetch(intervals);
    }
}

impl<B: Basis<M>, const M: usize> Facts for Hermite<B, M> {
    fn bytes(&self) -> usize {
        self.nodes.bytes() + self.basis.bytes()
    }

    fn separable(&self) -> Option<&dyn Separable> {
        Some(self)
    }

    fn degree(&self) -> Option<usize> {
        B::DEGREE
    }

    fn parameter_names(&self) -> &'static [&'static str] {
        self.basis.parameter_names()
    }

    fn parameter(&self, name: &str, domain: &Domain) -> Result<Vec<f64>> {
        self.basis.parameter(name, domain)
    }
}

impl<B: Basis<M>, const M: usize> Separable for Hermite<B, M> {
    fn node_degree(&self) -> Degree {
        Degree::holding(M)
    }

    fn nodes(&self) -> &[f64] {
        &self.nodes.table
    }

    fn between_corners(&self) -> bool {
        self.between_corners
    }

    fn weights(&self, isa: Isa, axis: usize, places: &PlacePack, stored: &mut [[Pack; 2]]) {
        vectorized!(isa, |lanes| store_weights(lanes, &self.basis, axis, 0, places, stored));
    }
}
