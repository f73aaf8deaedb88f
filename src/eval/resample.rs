//! A tensor product on an output grid, one axis at a time.
//!
//! [`contract`] interpolates a whole table along one axis, which leaves a table of one axis fewer. Once two are left,
//! the *inner* one is that along which the output is contiguous. A [`Resampler`] interpolates along it on the grid lines
//! on either side of an output row, and every row between those lines is a weighted sum of the same few arrays.

use crate::Result;
use crate::domain::{Domain, PlacePack};
use crate::pieces::hermite::DISTANT_DOUBLES;
use crate::pieces::nodes::Degree;
use crate::pieces::rows::write_row;
use crate::pieces::weights::{Ends, Weights};
use crate::pieces::{Finish, Separable};
use crate::support::memory;
use crate::support::simd::{Isa, Lanes, PACK, Pack, prefetch_far, vectorized};

/// How many lines ahead the cache is asked for a large table. A line along x is scattered over it, and takes longer to
/// come.
const LINES_AHEAD_ALONG_X: usize = 4;
const LINES_AHEAD_ALONG_Y: usize = 2;

/// A table of nodes, and if values are clamped between corners, the least and greatest value that each stands for.
#[derive(Clone, Copy)]
pub(super) struct Slab<'a> {
    pub nodes: &'a [f64],
    /// Empty while the nodes are still the table's own.
    pub extremes: &'a [[f64; 2]],
}

impl Slab<'_> {
    /// The least and the greatest value that two nodes stand for.
    #[inline(always)]
    fn extremes_of(&self, nodes: [usize; 2], node_size: usize) -> [f64; 2] {
        let of_node =
            |node: usize| self.extremes.get(node).copied().unwrap_or_else(|| [self.nodes[node * node_size]; 2]);
        let first = of_node(nodes[0]);
        let second = of_node(nodes[1]);
        [first[0].lesser(second[0]), first[1].greater(second[1])]
    }
}

/// A pack of the output's points along one axis, and a tensor product's weights at them.
pub(super) struct WeightedPack<const M: usize> {
    pub places: PlacePack,
    weights: Ends<Pack, M>,
}

/// One of those points.
#[derive(Clone, Copy)]
pub(super) struct Point<'a, const M: usize> {
    interval: usize,
    weights: &'a Ends<Pack, M>,
    lane: usize,
}

impl<const M: usize> WeightedPack<M> {
    pub(super) fn new() -> Self {
        Self { places: PlacePack::default(), weights: [[[0.0; PACK]; 2]; M] }
    }

    pub(super) fn locate(
        &mut self,
        isa: Isa,
        domain: &Domain,
        tensor: Option<&dyn Separable>,
        axis: usize,
        queries: &[f64],
    ) {
        domain.axes[axis].locate(isa, queries, std::slice::from_mut(&mut self.places));
        if let Some(tensor) = tensor {
            tensor.weights(isa, axis, &self.places, &mut self.weights);
        }
    }

    pub(super) fn point(&self, lane: usize) -> Point<'_, M> {
        Point { interval: self.places.interval[lane] as usize, weights: &self.weights, lane }
    }
}

/// Interpolates a slab with this shape at a point of its first axis, or else of its last. `nodes` and `extremes` get the
/// slab that is left.
pub(super) fn contract<const M: usize>(
    isa: Isa,
    slab: Slab,
    shape: &[usize],
    along_first: bool,
    point: Point<M>,
    nodes: &mut [f64],
    extremes: &mut [[f64; 2]],
) {
    let new_size = Degree::holding(M).node_size(shape.len() - 1);
    let old_size = M * new_size;
    // The new node `k` lies between the old nodes `first + k * step` and the one `apart` beyond it.
    let step = if along_first { 1 } else { shape[shape.len() - 1] };
    let apart = if along_first { nodes.len() / new_size } else { 1 };
    let first = point.interval * apart;
    let source = &slab.nodes[first * old_size..];
    let weights = Weights::splat(0.0, point.weights, point.lane, 0);
    vectorized!(at_most_avx2 isa, |_lanes| {
        if along_first {
            // The derivatives along the first axis are next to each other, all through the slab.
            let starts = source.as_chunks::<M>().0;
            let ends = source[apart * old_size..].as_chunks::<M>().0;
            for ((number, start), end) in nodes.iter_mut().zip(starts).zip(ends) {
                *number = weights.apply_to_nodes([start, end], 1, 0);
            }
        } else {
            for (k, node) in nodes.chunks_exact_mut(new_size).enumerate() {
                let (start, end) = source[k * step * old_size..][..2 * old_size].split_at(old_size);
                for (place, number) in node.iter_mut().enumerate() {
                    *number = weights.apply_to_nodes([start, end], new_size, place);
                }
            }
        }
    });
    for (k, both) in extremes.iter_mut().enumerate() {
        let start = first + k * step;
        *both = slab.extremes_of([start, start + apart], old_size);
    }
}

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Aligned<T>(T);

/// A tile of inner points, interpolated on one grid line.
struct Line<const M: usize> {
    /// Its node on the outer axis.
    index: usize,
    /// The value, and the derivatives along the outer axis.
    points: Vec<Aligned<[Pack; M]>>,
    /// The least and the greatest of each point's nodes; empty unless results are clamped to them.
    extremes: Vec<Aligned<[Pack; 2]>>,
}

/// A pack of a tile's points.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct InnerPack<const M: usize> {
    weights: Ends<Pack, M>,
    /// The index of each point's first node on line 0.
    nodes: [u32; PACK],
}

/// The state of a surface's evaluation over one tile of inner points.
pub(super) struct Resampler<'a, const M: usize> {
    isa: Isa,
    slab: Slab<'a>,
    inner_is_y: bool,
    /// How many nodes apart two neighbours in the slab are, along the inner axis and along the outer.
    inner_step: usize,
    outer_step: usize,
    packs: Vec<InnerPack<M>>,
    lines: [Line<M>; 2],
}

impl<'a, const M: usize> Resampler<'a, M> {
    /// The slab is the table on the axes `outer` and `inner`, of which the earlier is its x. `tile` is on the inner one.
    pub(super) fn new(
        isa: Isa,
        domain: &Domain,
        tensor: &dyn Separable,
        slab: Slab<'a>,
        outer: usize,
        inner: usize,
        tile: &[PlacePack],
    ) -> Result<Self> {
        let inner_is_y = inner > outer;
        let inner_step = if inner_is_y { 1 } else { domain.shape[outer] };
        let outer_step = if inner_is_y { domain.shape[inner] } else { 1 };
        let packs = memory::collect(tile.iter().map(|places| {
            let mut weights = [[[0.0; PACK]; 2]; M];
            tensor.weights(isa, inner, places, &mut weights);
            InnerPack { weights, nodes: places.interval.map(|interval| interval * inner_step as u32) }
        }))?;
        let clamped_packs = if tensor.between_corners() { tile.len() } else { 0 };
        let empty_line = || -> Result<Line<M>> {
            let points = memory::filled(Aligned([[0.0; PACK]; M]), tile.len())?;
            let extremes = memory::filled(Aligned([[0.0; PACK]; 2]), clamped_packs)?;
            Ok(Line { index: usize::MAX, points, extremes })
        };
        Ok(Self { isa, slab, inner_is_y, inner_step, outer_step, packs, lines: [empty_line()?, empty_line()?] })
    }

    /// Makes `lines` those on either side of an interval of the outer axis, keeping any that it has.
    fn move_to(&mut self, interval: usize) {
        if self.lines[1].index == interval || self.lines[0].index == interval + 1 {
            self.lines.swap(0, 1);
        }
        let Self { isa, slab, inner_is_y, inner_step, outer_step, ref packs, .. } = *self;
        let lines_ahead = if inner_is_y { LINES_AHEAD_ALONG_Y } else { LINES_AHEAD_ALONG_X };
        let ahead = (slab.nodes.len() > DISTANT_DOUBLES).then_some(lines_ahead * outer_step);
        for (index, line) in (interval..).zip(&mut self.lines).filter(|(index, line)| line.index != *index) {
            line.index = index;
            let first = index * outer_step;
            let nodes = &slab.nodes[M * M * first..];
            let points = &mut line.points;
            if inner_is_y {
                vectorized!(isa, |lanes| fill_line::<_, M, true>(lanes, nodes, 1, ahead, packs, points));
            } else {
                vectorized!(isa, |lanes| fill_line::<_, M, false>(lanes, nodes, inner_step, ahead, packs, points));
            }
            for (Aligned([least, most]), pack) in line.extremes.iter_mut().zip(packs) {
                for lane in 0..PACK {
                    let start = first + pack.nodes[lane] as usize;
                    [least[lane], most[lane]] = slab.extremes_of([start, start + inner_step], M * M);
                }
            }
        }
    }

    /// The row of one outer point. With no `finish`, the pieces' own values.
    pub(super) fn eval_row(&mut self, outer: Point<M>, finish: Option<&Finish>, out: &mut [f64]) {
        self.move_to(outer.interval);
        let [before, after] = &self.lines;
        vectorized!(self.isa, |lanes| {
            let weights = Weights::splat(lanes, outer.weights, outer.lane, 0);
            write_row(
                before.points.iter().zip(&after.points).enumerate(),
                finish,
                out,
                #[inline(always)]
                |(pack, (Aligned(start), Aligned(end))), lane| {
                    let value = weights.apply_to_nodes([start.as_flattened(), end.as_flattened()], PACK, lane);
                    let Some(Aligned(before)) = before.extremes.get(pack) else { return value };
                    let Some(Aligned(after)) = after.extremes.get(pack) else { return value };
                    let least = lanes.load(&before[0][lane..]).lesser(lanes.load(&after[0][lane..]));
                    let most = lanes.load(&before[1][lane..]).greater(lanes.load(&after[1][lane..]));
                    value.within(least, most)
                },
            );
        });
    }
}

/// Interpolates along y, or else x, on the line that starts `nodes`, whose nodes are `step` apart. The cache is asked for
/// the nodes that are `ahead` further on.
#[inline(always)]
fn fill_line<V: Lanes, const M: usize, const ALONG_Y: bool>(
    lanes: V,
    nodes: &[f64],
    step: usize,
    ahead: Option<usize>,
    packs: &[InnerPack<M>],
    points: &mut [Aligned<[Pack; M]>],
) {
    // Views of one length share their bounds checks.
    let starts = &nodes[..nodes.len() - M * M * step];
    let ends = &nodes[M * M * step..];
    for (pack, Aligned(points)) in packs.iter().zip(points) {
        if let Some(ahead) = ahead {
            for node in pack.nodes {
                prefetch_far(nodes, M * M * (node as usize + ahead));
            }
        }
        for lane in (0..PACK).step_by(V::WIDTH) {
            let weights = Weights::load(lanes, &pack.weights, lane);
            // A node's numbers are by their order along y, and then along x.
            let mut start = [[lanes; M]; M];
            let mut end = [[lanes; M]; M];
            lanes.gather_into(starts, &pack.nodes[lane..], M * M, start.as_flattened_mut());
            lanes.gather_into(ends, &pack.nodes[lane..], M * M, end.as_flattened_mut());
            for across in 0..M {
                let mut along = [[lanes; 2]; M];
                for k in 0..M {
                    along[k] =
                        if ALONG_Y { [start[k][across], end[k][across]] } else { [start[across][k], end[across][k]] };
                }
                weights.apply(along).store(&mut points[across][lane..]);
            }
        }
    }
}
