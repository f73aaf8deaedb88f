//! Scattered points, in blocks and on threads.

use super::block::BLOCK;
use super::{Field, Interpolant, Outputs, Query};
use crate::domain::PlacePack;
use crate::pieces::{Shortcut, Want};
use crate::support::arrays::PerAxis;
use crate::support::error::check_length;
use crate::support::interrupt;
use crate::support::parallel::{ITEMS_PER_JOB, Threads};
use crate::support::simd::{PACK, Pack};
use crate::{MAX_RANK, Result};

/// A run of points in one interval repays a loop of its own from this length on.
const SHORTEST_RUN: usize = 4 * PACK;

/// A run is cut off here, so that even one over the whole batch is polled for interrupts now and then.
const LONGEST_RUN: usize = 1 << 20;

/// Some of a call's points, and the places for their results.
struct Batch<'a> {
    /// The caller's index of the first point.
    first: usize,
    count: usize,
    queries: &'a [Query<'a>],
    outputs: Outputs<'a>,
}

impl Batch<'_> {
    fn split_off_front(&mut self, most: usize) -> Result<Self> {
        let first = self.first;
        let count = most.min(self.count);
        self.first += count;
        self.count -= count;
        Ok(Self { first, count, queries: self.queries, outputs: self.outputs.split_off_front(count)? })
    }

    /// The coordinates along an axis of `count` points from `start` on. Any that lie apart are copied to `spare`.
    #[inline(always)]
    fn coordinates<'s>(&'s mut self, axis: usize, start: usize, count: usize, spare: &'s mut [f64]) -> &'s [f64] {
        match self.queries[axis] {
            Query::Given { coordinates, stride: 1 } => &coordinates[self.first + start..][..count],
            Query::Given { coordinates, stride } => {
                (0..count).for_each(|k| spare[k] = coordinates[(self.first + start + k) * stride]);
                &spare[..count]
            }
            Query::InPlace(array) => &self.outputs.list(array).unwrap_or_default()[start..][..count],
        }
    }
}

/// A point that lies beyond an end whose mode is `Error`.
#[derive(Clone)]
struct Refusal {
    /// The caller's index of the point.
    index: usize,
    axis: usize,
    coordinate: f64,
}

impl Interpolant {
    /// Evaluates a curve or a surface, whose arguments' lengths have yet to be checked. `names` are the outputs'.
    #[inline(always)]
    pub(crate) fn eval_lists<'a>(
        &self,
        want: Want,
        queries: &'a [Query<'a>],
        mut outs: [Option<&'a mut [f64]>; 3],
        names: [&'static str; 3],
    ) -> Result<()> {
        let length = |query: Query| match query {
            Query::Given { coordinates, .. } => coordinates.len(),
            Query::InPlace(output) => outs[output].as_ref().map_or(0, |out| out.len()),
        };
        // A curve's y is its x again.
        let x = queries[0];
        let y = queries[queries.len() - 1];
        let count = length(x);
        check_length("y", length(y), count, "as many as x")?;
        for (out, name) in outs.iter().zip(names) {
            check_length(name, out.as_ref().map_or(count, |out| out.len()), count, "one for each query")?;
        }

        // Each pass over a block waits for the one before it, which only many points make up for.
        if count <= PACK
            && matches!(want, Want::Value)
            && let Query::Given { coordinates: x, .. } = x
            && let Query::Given { coordinates: y, .. } = y
            && let Some(out) = &mut outs[0]
            && let field = &*self.fields[0]
            && field.is_plain
            && field.pieces.at_each(self.isa, self.shortcut(field), [x, y], out).is_some()
        {
            return Ok(());
        }
        self.eval(&want, queries, count, Outputs::separate(outs))
    }

    #[inline(always)]
    fn shortcut<'a>(&'a self, field: &'a Field) -> Shortcut<'a> {
        Shortcut { axes: &self.domain.axes, finish: &field.finish }
    }

    /// Evaluates every field at `count` points. A point that is refused does not stop the rest, and the first such point
    /// is then the error.
    pub(crate) fn eval<'a>(
        &self,
        want: &Want,
        queries: &'a [Query<'a>],
        count: usize,
        outputs: Outputs<'a>,
    ) -> Result<()> {
        let mut batch = Batch { first: 0, count, queries, outputs };
        // Each axis beyond a surface's at least doubles the work at a point.
        let work_per_point = self.fields.len() << self.domain.rank().saturating_sub(2);
        let threads = Threads::new(self.threads, count.saturating_mul(work_per_point));
        let refusal = if threads.is_single() {
            self.eval_batch(want, batch)?
        } else {
            let points_per_job = (ITEMS_PER_JOB / work_per_point).max(BLOCK * PACK);
            let jobs = std::iter::from_fn(|| (batch.count > 0).then(|| batch.split_off_front(points_per_job)));
            let earlier = |a: Option<Refusal>, b| a.into_iter().chain(b).min_by_key(|refusal| refusal.index);
            threads.reduce(jobs, None, |job| self.eval_batch(want, job?), earlier)?
        };
        let Some(Refusal { index, axis, coordinate }) = refusal else { return Ok(()) };
        self.domain.refuse_outside("the query", self.domain.kind.query_name(axis).at(index), axis, coordinate)
    }

    /// A block lies on the stack and must be cleared first, so a small batch or one of few axes gets a smaller one.
    fn eval_batch(&self, want: &Want, batch: Batch) -> Result<Option<Refusal>> {
        match (batch.count <= PACK, self.domain.rank() <= 2) {
            (true, true) => self.eval_in_blocks_of::<1, 2, 3>(want, batch),
            (true, false) => self.eval_in_blocks_of::<1, MAX_RANK, { 1 + MAX_RANK }>(want, batch),
            (false, true) => self.eval_in_blocks_of::<BLOCK, 2, 3>(want, batch),
            (false, false) => self.eval_in_blocks_of::<BLOCK, MAX_RANK, { 1 + MAX_RANK }>(want, batch),
        }
    }

    #[inline(never)]
    fn eval_in_blocks_of<const PACKS: usize, const AXES: usize, const OUTPUTS: usize>(
        &self,
        want: &Want,
        batch: Batch,
    ) -> Result<Option<Refusal>> {
        let mut places = [[PlacePack::default(); PACKS]; AXES];
        let mut results = [[[0.0; PACK]; PACKS]; OUTPUTS];
        self.eval_blocks(want, batch, PACKS, places.as_flattened_mut(), results.as_flattened_mut())
    }

    /// `places` has `block` packs for each axis, and `results` as many for each output.
    fn eval_blocks(
        &self,
        want: &Want,
        mut batch: Batch,
        block: usize,
        places: &mut [PlacePack],
        results: &mut [Pack],
    ) -> Result<Option<Refusal>> {
        let rank = self.domain.rank();
        let may_have_runs = rank == 1 && matches!((want, &self.fields[..]), (Want::Value, [field]) if field.is_plain);
        let mut refusal = None;
        let mut start = 0;
        while start < batch.count {
            let run = if may_have_runs { self.eval_run(&mut batch, start) } else { 0 };
            start += run;
            // After a run, one pack reaches the next interval, where another run may start.
            let most = if run > 0 { PACK } else { block * PACK };
            let count = most.min(batch.count - start);
            if count == 0 {
                break;
            }
            let packs = count.div_ceil(PACK);

            let mut all_inside = true;
            for (axis, along) in self.domain.axes.iter().enumerate() {
                let coordinates = batch.coordinates(axis, start, count, results.as_flattened_mut());
                all_inside &= along.locate(self.isa, coordinates, &mut places[axis * block..][..packs]);
            }
            let located = PerAxis::from_fn(rank, |axis| &places[axis * block..][..packs]);

            let results = &mut results[..want.outputs(rank) * packs];
            for (index, field) in self.fields.iter().enumerate() {
                // Each further axis gives a cell four times as many numbers.
                interrupt::poll(run + (count << (2 * (rank - 1))))?;
                self.eval_block(field, &located, want, results);
                if !all_inside || field.data.is_some() {
                    self.redo_irregular(field, &located, count, all_inside, want, results);
                }
                for (output, results) in results.chunks_exact(packs).enumerate() {
                    batch.outputs.write(index, output, start, &results.as_flattened()[..count]);
                }
            }
            if !all_inside && refusal.is_none() {
                refusal = self.first_refusal(&located, batch.first + start, count);
            }
            start += count;
        }
        Ok(refusal)
    }

    /// The first of a block's `count` points that is refused. The block starts at the caller's index `first`.
    fn first_refusal(&self, located: &[&[PlacePack]], first: usize, count: usize) -> Option<Refusal> {
        (0..count).find_map(|k| {
            let point = PerAxis::from_fn(located.len(), |axis| located[axis][k / PACK].query[k % PACK]);
            let axis = self.domain.refused_axis(&point)?;
            Some(Refusal { index: first + k, axis, coordinate: point[axis] })
        })
    }

    /// Evaluates the *run* of points from `start` on that share an interval of a curve, as dense sorted queries do, and
    /// so need no lookup. Returns how many it did, which is none if the run is short.
    #[inline]
    fn eval_run(&self, batch: &mut Batch, start: usize) -> usize {
        let axis = &self.domain.axes[0];
        let field = &*self.fields[0];
        let queries = match batch.queries[0] {
            Query::Given { coordinates, stride: 1 } => Some(&coordinates[batch.first + start..]),
            Query::Given { .. } => return 0,
            Query::InPlace(_) => None,
        };
        let Some(out) = batch.outputs.list(0) else { return 0 };
        let longest = LONGEST_RUN.min(out.len() - start);
        if longest < SHORTEST_RUN {
            return 0;
        }
        let out = &mut out[start..][..longest];
        let interval_of = |k: usize| axis.place(axis.nearest(queries.unwrap_or(out)[k])).interval;
        let interval = interval_of(0);
        if interval != interval_of(SHORTEST_RUN - 1) {
            return 0;
        }
        field.pieces.eval_run(self.isa, self.shortcut(field), interval, queries, out)
    }
}
