//! A tensor product on an output grid, one axis at a time.
//!
//! [`contract`] interpolates a whole table along one axis, which leaves a table of one axis fewer. Once two are left,
//! the *inner* one is that along which the output is contiguous. A [`Resampler`] interpolates along it on the grid lines
//! on either side of an output row, and every row between those lines is a weighted sum of the same few arrays.

use crate::Result;
use crate::domain::PlacePack;
use crate::pieces::hermite::DISTANT_DOUBLES;
use crate::pieces::nodes::Degree;
use crate::pieces::rows::write_row;
use crate::pieces::weights::{Ends, Weights};
use crate::pieces::{Finish, Separable};
use crate::support::memory;
use crate::support::simd::{Isa, Lanes, PACK, Pack, prefetch_far, vectorized};

/// How many lines ahead the cache is asked for a large table, if the lines run along x and if they run along y.
const AHEAD: [usize; 2] = [4, 2];

/// A table of nodes, and if values are clamped between corners, the least and greatest value that each stands for.
#[derive(Clone, Copy)]
pub(super) struct Slab<'a> {
    pub nodes: &'a [f64],
    /// Empty while the nodes are still the table's own.
    pub extremes: &'a [[f64; 2]],
}

impl Slab<'_> {
    #[inline(always)]
    fn extremes_of(&self, node: usize, numbers: usize) -> [f64; 2] {
        self.extremes.get(node).copied().unwrap_or_else(|| [self.nodes[node * numbers]; 2])
    }
}

#[inline(always)]
fn join(a: [f64; 2], b: [f64; 2]) -> [f64; 2] {
    [a[0].lesser(b[0]), a[1].greater(b[1])]
}

/// Interpolates a slab with this shape along its first or its last axis, at the point in one lane of `weights`.
pub(super) fn contract<const M: usize>(
    isa: Isa,
    (slab, shape): (Slab, &[usize]),
    is_first: bool,
    (interval, weights, lane): (usize, &Ends<Pack, M>, usize),
    (nodes, extremes): (&mut [f64], &mut [[f64; 2]]),
) {
    let (run, count) =
        (Degree::holding(M).node_size(shape.len() - 1), nodes.len() / Degree::holding(M).node_size(shape.len() - 1));
    let (first, step, apart) =
        if is_first { (interval * count, 1, count) } else { (interval, shape[shape.len() - 1], 1) };
    let (weights, source) = (Weights::splat(0.0, weights, lane, 0), &slab.nodes[first * M * run..]);
    vectorized!(at_most_avx2 isa, |_lanes| {
        if is_first {
            // The first axis's orders are next to each other, all through the slab.
            let [starts, ends] = [source.as_chunks::<M>().0, source[apart * M * run..].as_chunks::<M>().0];
            for ((number, start), end) in nodes.iter_mut().zip(starts).zip(ends) {
                *number = weights.apply_to_nodes([start, end], 1, 0);
            }
        } else {
            for (k, node) in nodes.chunks_exact_mut(run).enumerate() {
                let (start, end) = source[k * step * M * run..][..2 * M * run].split_at(M * run);
                for (first, number) in node.iter_mut().enumerate() {
                    *number = weights.apply_to_nodes([start, end], run, first);
                }
            }
        }
    });
    for (k, both) in extremes.iter_mut().enumerate() {
        *both = join(slab.extremes_of(first + k * step, M * run), slab.extremes_of(first + k * step + apart, M * run));
    }
}

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Aligned<T>(T);

/// A tile of inner points, interpolated on one grid line.
struct Line<const M: usize> {
    index: usize,
    /// The value, and the derivatives along the outer axis.
    points: Vec<Aligned<[Pack; M]>>,
    /// The least and the greatest of each point's nodes; empty unless results are clamped to them.
    extremes: Vec<Aligned<[Pack; 2]>>,
}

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
    columns: usize,
    inner_is_y: bool,
    packs: Vec<InnerPack<M>>,
    lines: [Line<M>; 2],
}

impl<'a, const M: usize> Resampler<'a, M> {
    /// `places` are on the table's axis `inner`, which is the slab's y or else its x.
    pub(super) fn new(
        isa: Isa,
        tensor: &dyn Separable,
        (slab, columns): (Slab<'a>, usize),
        (inner, inner_is_y): (usize, bool),
        places: &[PlacePack],
    ) -> Result<Self> {
        let packs = memory::collect(places.iter().map(|places| {
            let mut weights = [[[0.0; PACK]; 2]; M];
            tensor.weights(isa, inner, places, &mut weights);
            InnerPack {
                weights,
                nodes: places.interval.map(|interval| interval * if inner_is_y { 1 } else { columns as u32 }),
            }
        }))?;
        let line = || -> Result<Line<M>> {
            let extremes =
                memory::filled(Aligned([[0.0; PACK]; 2]), if tensor.between_corners() { places.len() } else { 0 })?;
            Ok(Line { index: usize::MAX, points: memory::filled(Aligned([[0.0; PACK]; M]), places.len())?, extremes })
        };
        Ok(Self { isa, slab, columns, inner_is_y, packs, lines: [line()?, line()?] })
    }

    /// Makes `lines` those on either side of an interval of the outer axis, keeping any that it has.
    fn move_to(&mut self, interval: usize) {
        if self.lines[1].index == interval || self.lines[0].index == interval + 1 {
            self.lines.swap(0, 1);
        }
        let (slab, packs, is_large) = (self.slab, &self.packs, self.slab.nodes.len() > DISTANT_DOUBLES);
        for (index, line) in (interval..).zip(&mut self.lines).filter(|(index, line)| line.index != *index) {
            line.index = index;
            let (first, step) = if self.inner_is_y { (index * self.columns, 1) } else { (index, self.columns) };
            let nodes = &slab.nodes[M * M * first..];
            if self.inner_is_y {
                vectorized!(self.isa, |lanes| fill_line::<_, M, true>(
                    lanes,
                    nodes,
                    (1, is_large.then_some(AHEAD[1] * self.columns)),
                    packs,
                    &mut line.points
                ));
            } else {
                vectorized!(self.isa, |lanes| fill_line::<_, M, false>(
                    lanes,
                    nodes,
                    (step, is_large.then_some(AHEAD[0])),
                    packs,
                    &mut line.points
                ));
            }
            for (Aligned([least, most]), pack) in line.extremes.iter_mut().zip(packs) {
                for (lane, node) in pack.nodes.into_iter().map(|node| first + node as usize).enumerate() {
                    [least[lane], most[lane]] =
                        join(slab.extremes_of(node, M * M), slab.extremes_of(node + step, M * M));
                }
            }
        }
    }

    /// The row of the outer point in one lane of a pack with these weights. With no `finish`, the pieces' own values.
    pub(super) fn eval_row(
        &mut self,
        (interval, weights, lane): (usize, &Ends<Pack, M>, usize),
        finish: Option<&Finish>,
        out: &mut [f64],
    ) {
        self.move_to(interval);
        let [before, after] = &self.lines;
        vectorized!(self.isa, |lanes| {
            let weights = Weights::splat(lanes, weights, lane, 0);
            write_row(
                before.points.iter().zip(&after.points).enumerate(),
                finish,
                out,
                #[inline(always)]
                |(pack, (Aligned(start), Aligned(end))), lane| {
                    let value = weights.apply_to_nodes([start.as_flattened(), end.as_flattened()], PACK, lane);
                    let (Some(Aligned(before)), Some(Aligned(after))) =
                        (before.extremes.get(pack), after.extremes.get(pack))
                    else {
                        return value;
                    };
                    let least = lanes.load(&before[0][lane..]).lesser(lanes.load(&after[0][lane..]));
                    value.within(least, lanes.load(&before[1][lane..]).greater(lanes.load(&after[1][lane..])))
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
    (step, ahead): (usize, Option<usize>),
    packs: &[InnerPack<M>],
    points: &mut [Aligned<[Pack; M]>],
) {
    let (starts, ends) = (&nodes[..nodes.len() - M * M * step], &nodes[M * M * step..]);
    for (pack, Aligned(points)) in packs.iter().zip(points) {
        if let Some(ahead) = ahead {
            for node in pack.nodes {
                prefetch_far(nodes, M * M * (node as usize + ahead));
            }
        }
        for lane in (0..PACK).step_by(V::WIDTH) {
            let (weights, mut start, mut end) =
                (Weights::load(lanes, &pack.weights, lane), [[lanes; M]; M], [[lanes; M]; M]);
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
