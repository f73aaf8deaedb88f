//! Hermite pieces on three axes or more.
//!
//! A node's numbers are ordered with the last axis slowest, so interpolating between two nodes along that axis is a
//! few operations on whole vectors, and leaves a node of one axis fewer. Each point is brought down in this way to
//! the four corners of a surface's cell, and the surface's formula finishes a pack of such cells at once.
//!
//! A gradient carries several *streams* through those steps: the value's, and one more for each axis passed.

use super::formula::compile;
use super::hermite::{CACHED_DOUBLES, Hermite, gather_corners, prefetch_node, tensor, tensor_of_one};
use super::nodes::Degree;
use super::weights::{Basis, Ends, Weights, store_weights};
use super::{Facts, Pieces, Want};
use crate::domain::{Domain, Place, PlacePack};
use crate::support::arrays::PerAxis;
use crate::support::memory;
use crate::support::simd::{Isa, Lanes, PACK, Pack, vectorized};
use crate::{MAX_RANK, Result};

/// In place of a rank: the kernel that serves both 5 and 6.
const MORE_AXES: usize = MAX_RANK;

/// The index of each lane, for gathering from records that lie in the order of the lanes.
const LANES: [u32; PACK] = [0, 1, 2, 3, 4, 5, 6, 7];

/// Cells of more doubles than this are long enough runs for the processor's own prefetching.
const LARGE_CELL: usize = 512;

/// The pieces of a function of any rank, over a uniform basis. A quintic has at most four axes.
pub(crate) fn compile_any_rank<B: Basis<M>, const M: usize>(
    hermite: Hermite<B, M>,
    domain: &Domain,
) -> Result<Box<dyn Pieces>> {
    let rank = domain.rank();
    if rank <= 2 {
        return if rank == 1 { compile::<1>(hermite) } else { compile::<2>(hermite) };
    }
    let strides = PerAxis::from_fn(rank, |axis| domain.strides[axis] * Degree::holding(M).node_size(rank));
    // The bits of a pair's index say which end of each axis it is at.
    let start = |pair: usize| (0..rank - 1).map(|axis| (pair >> (rank - 2 - axis) & 1) * strides[axis]).sum();
    let pairs = std::array::from_fn(start);
    Ok(match rank {
        3 => memory::boxed(Tensor::<B, M, 3> { hermite, strides, pairs })?,
        4 => memory::boxed(Tensor::<B, M, 4> { hermite, strides, pairs })?,
        _ if const { M < 3 } => memory::boxed(Tensor::<B, M, MORE_AXES> { hermite, strides, pairs })?,
        _ => unreachable!("a quintic has at most four axes"),
    })
}

struct Tensor<B, const M: usize, const RANK: usize> {
    hermite: Hermite<B, M>,
    /// In doubles.
    strides: PerAxis<usize>,
    /// Where the pairs of nodes along the last axis start in a cell, with the first axis slowest.
    pairs: [usize; 1 << (MAX_RANK - 1)],
}

/// The stored weights of one axis: of the order asked for, and for a gradient also of the slope.
type AxisWeights<const M: usize> = [Ends<Pack, M>; 2];

/// One point's weights along one axis.
#[derive(Clone, Copy)]
struct PointWeights<'a, const M: usize> {
    stored: &'a AxisWeights<M>,
    lane: usize,
    /// The order of the derivative that the first of the stored weights are for.
    order: usize,
}

/// The doubles of scratch that one point needs, over all its streams.
#[derive(Clone, Copy)]
struct ScratchSizes {
    /// For the surface's cell that is left at the end.
    cell: usize,
    /// For what the first step leaves, and the second. Later steps take turns to reuse the two.
    first_step: usize,
    second_step: usize,
}

/// Calls `work` with space for at least `length` doubles, and clears little more than that.
#[inline(always)]
fn with_scratch(length: usize, work: &mut dyn FnMut(&mut [f64])) {
    #[repr(align(64))]
    struct Aligned<const N: usize>([f64; N]);
    #[inline(never)]
    fn sized<const N: usize>(work: &mut dyn FnMut(&mut [f64])) {
        work(&mut Aligned([0.0; N]).0);
    }
    debug_assert!(length <= 4096, "the largest table's gradient fits");
    match length {
        0..=32 => sized::<32>(work),
        33..=256 => sized::<256>(work),
        257..=1024 => sized::<1024>(work),
        _ => sized::<4096>(work),
    }
}

impl<B: Basis<M>, const M: usize, const RANK: usize> Tensor<B, M, RANK> {
    #[inline(always)]
    fn rank(&self) -> usize {
        if RANK == MORE_AXES { self.strides.len().clamp(5, MAX_RANK) } else { RANK }
    }

    #[inline(always)]
    fn node_size(&self) -> usize {
        M.pow(self.rank() as u32)
    }

    #[inline(always)]
    fn pairs(&self) -> &[usize] {
        &self.pairs[..1 << (self.rank() - 1)]
    }

    #[inline(always)]
    fn scratch_sizes(&self, is_gradient: bool) -> ScratchSizes {
        let rank = self.rank();
        let streams_after = |steps: usize| if is_gradient { 1 + steps } else { 1 };
        // A step halves the corners, and leaves each with an Mth of its numbers. The last step writes the cell.
        let first_stream = (self.node_size() / M) << (rank - 1);
        ScratchSizes {
            cell: streams_after(rank - 2) * 4 * M * M,
            first_step: if rank > 3 { streams_after(1) * first_stream } else { 0 },
            second_step: if rank > 4 { streams_after(2) * first_stream / (2 * M) } else { 0 },
        }
    }

    /// Where a stream's result goes among the outputs. After the value's, the streams are those of the last axis, the
    /// last but one, and so on.
    #[inline(always)]
    fn output_of(&self, stream: usize) -> usize {
        if stream == 0 { 0 } else { self.rank() + 1 - stream }
    }

    #[inline(always)]
    fn prefetch(&self, start: usize) {
        let table = &self.hermite.nodes.table[..];
        let length = 2 * self.node_size();
        for pair in self.pairs() {
            // A cubic's pairs are whole cache lines, and two at the least.
            for two_lines in 0..length.div_ceil(2 * PACK) {
                prefetch_node(table, start + pair + two_lines * 2 * PACK);
                prefetch_node(table, start + pair + (two_lines * 2 * PACK + PACK).min(length - 1));
            }
        }
    }

    /// Interpolates along `AXIS`, the last that is left, from the streams in `source` to those in `out`.
    #[inline(always)]
    fn step<V: Lanes, const AXIS: usize, const GRADIENT: bool>(
        &self,
        lanes: V,
        PointWeights { stored, lane, order }: PointWeights<M>,
        source: &[f64],
        out: &mut [f64],
    ) {
        // A node is M runs, one for each order along this axis. Each pair of nodes along it becomes one run.
        let run = const { M.pow(AXIS as u32) };
        let pairs = 1 << AXIS;
        let reads_table = AXIS + 1 == self.rank();
        let streams = if GRADIENT { self.rank() - AXIS } else { 1 };
        let weights = Weights::splat(lanes, &stored[0], lane, order);
        let slopes = Weights::splat(lanes, &stored[1], lane, 1);
        // For a gradient, the slope of the value's stream along this axis starts a new stream.
        let (old_streams, new_stream) = out.split_at_mut(streams * pairs * run);
        for (stream, out) in old_streams.chunks_exact_mut(pairs * run).enumerate() {
            for pair in 0..pairs {
                let start = if reads_table { self.pairs[pair] } else { (stream * pairs + pair) * 2 * M * run };
                let nodes = source[start..start + 2 * M * run].split_at(M * run);
                for vector in 0..run.div_ceil(V::WIDTH) {
                    // The last vector may overlap the one before it.
                    let first = (vector * V::WIDTH).min(run - V::WIDTH);
                    let ends = weights.ends_of([nodes.0, nodes.1], run, first);
                    weights.apply(ends).store(&mut out[pair * run + first..]);
                    if GRADIENT && stream == 0 {
                        slopes.apply(ends).store(&mut new_stream[pair * run + first..]);
                    }
                }
            }
        }
    }

    /// Brings the cell at `start` down to a surface's, for each stream.
    #[inline(always)]
    fn reduce<'a, V: Lanes, const GRADIENT: bool>(
        &self,
        lanes: V,
        start: usize,
        weights: impl Fn(usize) -> PointWeights<'a, M>,
        [mut spare, mut latest]: [&mut [f64]; 2],
        cell: &mut [f64],
    ) {
        let rank = self.rank();
        let table = &self.hermite.nodes.table[start..];
        // A step's vectors must be no longer than the runs that it leaves.
        macro_rules! step {
            ($axis:literal, $out:expr) => {{
                let source = if $axis + 1 == rank { table } else { &*latest };
                if const { M == 1 } {
                    self.step::<_, $axis, GRADIENT>(0.0, weights($axis), source, $out);
                } else if const { M.pow($axis) < V::WIDTH } {
                    self.step::<_, $axis, GRADIENT>(lanes.at_most_four(), weights($axis), source, $out);
                } else {
                    self.step::<_, $axis, GRADIENT>(lanes, weights($axis), source, $out);
                }
            }};
        }
        if const { RANK > 5 } && rank > 5 {
            step!(5, spare);
            std::mem::swap(&mut spare, &mut latest);
        }
        if const { RANK > 4 } {
            step!(4, spare);
            std::mem::swap(&mut spare, &mut latest);
        }
        if const { RANK > 3 } {
            step!(3, spare);
            latest = spare;
        }
        step!(2, cell);
    }

    /// Absorbs the rounding of a value that is to lie between its cell's corners.
    fn clamp_to_corners(&self, start: usize, value: &mut f64) {
        let table = &self.hermite.nodes.table;
        let mut least = f64::INFINITY;
        let mut most = f64::NEG_INFINITY;
        for pair in self.pairs() {
            for corner in [table[start + pair], table[start + pair + self.node_size()]] {
                least = corner.lesser(least);
                most = corner.greater(most);
            }
        }
        *value = value.within(least, most);
    }

    /// Where each cell of a pack starts in the table.
    #[inline(always)]
    fn starts(&self, places: &[&[PlacePack]], pack: usize) -> [usize; PACK] {
        let mut starts = [0; PACK];
        for (places, stride) in places[..self.rank()].iter().zip(&*self.strides) {
            starts
                .iter_mut()
                .zip(places[pack].interval)
                .for_each(|(start, interval)| *start += interval as usize * stride);
        }
        starts
    }

    /// As [`Pieces::eval_packs`].
    #[inline(always)]
    fn packs<V: Lanes, const GRADIENT: bool>(
        &self,
        lanes: V,
        places: &[&[PlacePack]],
        want: &Want,
        scratch: &mut [f64],
        results: &mut [Pack],
    ) {
        let rank = self.rank();
        let basis = &self.hermite.basis;
        let packs = places[0].len();
        let sizes = self.scratch_sizes(GRADIENT);
        let (cells, rest) = scratch.split_at_mut(PACK * sizes.cell);
        let (first_step, second_step) = rest.split_at_mut(sizes.first_step);
        // These are for the axes from 2 on.
        let mut stored: [AxisWeights<M>; MAX_RANK - 2] = [[[[[0.0; PACK]; 2]; M]; 2]; _];
        let mut orders = [0; MAX_RANK];
        if !GRADIENT {
            orders[..rank].copy_from_slice(&want.orders(0, rank));
        }
        let prefetches = self.hermite.nodes.table.len() > CACHED_DOUBLES && self.node_size() << rank <= LARGE_CELL;
        let mut coming = self.starts(places, 0);
        if prefetches {
            coming.into_iter().for_each(|start| self.prefetch(start));
        }
        for pack in 0..packs {
            let starts = std::mem::replace(&mut coming, self.starts(places, (pack + 1).min(packs - 1)));
            for axis in 2..rank {
                store_weights(lanes, basis, axis, orders[axis], &places[axis][pack], &mut stored[axis - 2][0]);
                if GRADIENT {
                    store_weights(lanes, basis, axis, 1, &places[axis][pack], &mut stored[axis - 2][1]);
                }
            }
            for (lane, cell) in (0..PACK).zip(cells.chunks_exact_mut(sizes.cell)) {
                if prefetches {
                    self.prefetch(coming[lane]);
                }
                let weights = |axis: usize| {
                    let order = if GRADIENT { 0 } else { orders[axis] };
                    PointWeights { stored: &stored[axis - 2], lane, order }
                };
                self.reduce::<V, GRADIENT>(lanes, starts[lane], weights, [first_step, second_step], cell);
            }
            // Each point now has a surface's cell, and the rest is done with a point in each lane.
            for lane in (0..PACK).step_by(V::WIDTH) {
                let x = places[0][pack].vector(lanes, lane);
                let y = places[1][pack].vector(lanes, lane);
                let weights = [Weights::of(basis, 0, x, orders[0]), Weights::of(basis, 1, y, orders[1])];
                for stream in 0..if GRADIENT { rank - 1 } else { 1 } {
                    let corners =
                        gather_corners(lanes, &cells[4 * M * M * stream..], &LANES[lane..], sizes.cell, 2 * M * M);
                    let output = self.output_of(stream);
                    tensor(weights, &corners).store(&mut results[output * packs + pack][lane..]);
                    if GRADIENT && stream == 0 {
                        tensor([Weights::of(basis, 0, x, 1), weights[1]], &corners)
                            .store(&mut results[packs + pack][lane..]);
                        tensor([weights[0], Weights::of(basis, 1, y, 1)], &corners)
                            .store(&mut results[2 * packs + pack][lane..]);
                    }
                }
            }
            if self.hermite.between_corners && orders == [0; MAX_RANK] {
                starts
                    .into_iter()
                    .zip(&mut results[pack])
                    .for_each(|(start, value)| self.clamp_to_corners(start, value));
            }
        }
    }

    /// Where one point's cell starts in the table.
    #[inline(always)]
    fn start(&self, places: &[Place]) -> usize {
        places[..self.rank()].iter().zip(&*self.strides).map(|(place, stride)| place.interval as usize * stride).sum()
    }

    /// As [`Pieces::eval_one`], for a value or a gradient.
    #[inline(always)]
    fn one<V: Lanes, const GRADIENT: bool>(
        &self,
        lanes: V,
        places: &[Place],
        scratch: &mut [f64],
        results: &mut [f64],
    ) {
        let rank = self.rank();
        let basis = &self.hermite.basis;
        let pair = lanes.at_most_two();
        let sizes = self.scratch_sizes(GRADIENT);
        // The basis is uniform, so the axes can share one pack, a lane each.
        let mut axes = PlacePack::default();
        let mut stored = [[[[0.0; PACK]; 2]; M]; 2];
        for lane in (0..PACK).step_by(V::WIDTH) {
            let place = |k: usize| places.get(lane + k).unwrap_or(&places[0]);
            lanes.with_lanes(|k| place(k).t).store(&mut axes.t[lane..]);
            lanes.with_lanes(|k| place(k).width).store(&mut axes.width[lane..]);
        }
        store_weights(lanes, basis, 0, 0, &axes, &mut stored[0]);
        if GRADIENT {
            store_weights(lanes, basis, 0, 1, &axes, &mut stored[1]);
        }
        let (cell, rest) = scratch.split_at_mut(sizes.cell);
        let (first_step, second_step) = rest.split_at_mut(sizes.first_step);
        let along = |axis| PointWeights { stored: &stored, lane: axis, order: 0 };
        self.reduce::<V, GRADIENT>(lanes, self.start(places), along, [first_step, second_step], cell);
        let weights = |axis: usize, order: usize| Weights::splat(pair, &stored[order], axis, order);
        let x = weights(0, 0);
        let y = weights(1, 0);
        for stream in 0..if GRADIENT { rank - 1 } else { 1 } {
            let rows = cell[stream * 4 * M * M..][..4 * M * M].split_at(2 * M * M).into();
            results[self.output_of(stream)] = tensor_of_one([x, y], pair, rows);
            if GRADIENT && stream == 0 {
                results[1] = tensor_of_one([weights(0, 1), y], pair, rows);
                results[2] = tensor_of_one([x, weights(1, 1)], pair, rows);
            }
        }
        if self.hermite.between_corners {
            self.clamp_to_corners(self.start(places), &mut results[0]);
        }
    }
}

impl<B: Basis<M>, const M: usize, const RANK: usize> Pieces for Tensor<B, M, RANK> {
    fn eval_packs(&self, isa: Isa, places: &[&[PlacePack]], want: &Want, results: &mut [Pack]) {
        let sizes = self.scratch_sizes(matches!(want, Want::Gradient));
        with_scratch(PACK * sizes.cell + sizes.first_step + sizes.second_step, &mut |scratch| match want {
            Want::Gradient => vectorized!(isa, |lanes| self.packs::<_, true>(lanes, places, want, scratch, results)),
            _ => vectorized!(isa, |lanes| self.packs::<_, false>(lanes, places, want, scratch, results)),
        });
    }

    fn eval_one(&self, isa: Isa, places: &[Place], want: &Want, results: &mut [f64]) {
        if let Want::Derivative(_) = want {
            let packs = PerAxis::from_fn(places.len(), |axis| [PlacePack::repeat(0.0, places[axis])]);
            let mut outputs = [[0.0; PACK]];
            self.eval_packs(isa, &PerAxis::from_fn(places.len(), |axis| &packs[axis][..]), want, &mut outputs);
            results[0] = outputs[0][0];
            return;
        }
        let sizes = self.scratch_sizes(matches!(want, Want::Gradient));
        with_scratch(sizes.cell + sizes.first_step + sizes.second_step, &mut |scratch| match want {
            Want::Gradient => {
                vectorized!(at_most_avx2 isa, |lanes| self.one::<_, true>(lanes, places, scratch, results))
            }
            _ => vectorized!(at_most_avx2 isa, |lanes| self.one::<_, false>(lanes, places, scratch, results)),
        });
    }

    fn prefetch_one(&self, places: &[Place]) {
        if self.node_size() << self.rank() <= LARGE_CELL {
            self.prefetch(self.start(places));
        }
    }

    fn facts(&self) -> &dyn Facts {
        &self.hermite
    }
}
