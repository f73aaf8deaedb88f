//! Evaluation on an output grid.
//!
//! The axes are taken in the order of the output's layout, the slowest first. The last is the *inner* axis; its points
//! make a row. A tensor product is [resampled](super::resample) one axis at a time, and other surfaces have
//! [rows](crate::pieces::rows) of their own. A sparse grid in a table is evaluated point by point, with the lookups shared.

use super::block::BLOCK;
use super::resample::{Resampler, Slab, contract};
use super::{Field, Interpolant, Outputs, Query, Transform};
use crate::domain::{Place, PlacePack};
use crate::pieces::nodes::Degree;
use crate::pieces::{Separable, Want};
use crate::support::arrays::PerAxis;
use crate::support::error::{check_length, fail};
use crate::support::interrupt;
use crate::support::memory::{self, Buffer};
use crate::support::parallel::Threads;
use crate::support::simd::{PACK, Pack, prefetch};
use crate::{Layout, Outside, Result};

/// Inner points taken at a time, so that two lines of them stay in the first cache.
const TILE: usize = 1024;

/// The tile when the inner axis is x and the table outgrows the caches. Each inner point then reads a row of
/// nodes of its own, and the caches hold only so many.
const NARROW_TILE: usize = 64;

/// The nodes from which a table needs narrow tiles.
const LARGE_TABLE: usize = 1 << 18;

/// One field on some of an output grid.
#[derive(Clone, Copy)]
struct Job<'a> {
    function: &'a Interpolant,
    field: &'a Field,
    tensor: Option<&'a dyn Separable>,
    is_row_major: bool,
    queries: PerAxis<&'a [f64]>,
    /// The distance between the field's results in the output.
    step: usize,
    /// The coordinate and the place along each axis that has been passed.
    fixed: PerAxis<(f64, Place)>,
}

impl Interpolant {
    pub(crate) fn eval_grid(&self, queries: &[&[f64]], layout: Layout, out: &mut [f64]) -> Result<()> {
        let (rank, fields, queries) = (queries.len(), self.fields.len(), PerAxis::of(queries));
        let lengths = PerAxis::from_fn(rank, |axis| queries[axis].len());
        let count = if lengths.contains(&0) {
            Some(0)
        } else {
            lengths.iter().try_fold(fields, |count, &length| count.checked_mul(length))
        };
        let Some(count) = count else {
            fail!(TooLarge, "an output grid with the lengths {:?} overflows a size", &*lengths)
        };
        check_length("out", out.len(), count, "one for each field at each point of the output grid")?;
        if count == 0 {
            return Ok(());
        }
        if rank == 1 {
            return self.eval(
                &Want::Value,
                &[Query::of(queries[0])],
                lengths[0],
                Outputs::of_table([Some(out), None], [fields, 1], layout),
            );
        }
        let is_row_major = layout == Layout::RowMajor;
        let (outer, together) = if is_row_major { (0, fields) } else { (rank - 1, 1) };
        // A point here is a small part of a scattered one, and each job locates the inner points afresh.
        let threads = Threads::new(self.threads, count / 4);
        let band = if threads.is_single() { lengths[outer] } else { lengths[outer].div_ceil(4 * threads.count()) };
        let per_query = count / fields / lengths[outer] * together;
        let groups = self.fields.chunks(together).zip(out.chunks_mut(per_query * lengths[outer]));
        let jobs = groups.flat_map(|(group, out)| {
            queries[outer].chunks(band).zip(out.chunks_mut(band * per_query)).map(move |part| (group, part))
        });
        threads.try_for_each(jobs, |(group, (part, out))| {
            group.iter().enumerate().try_for_each(|(k, field)| {
                let (queries, fixed) = (queries.with(outer, part), PerAxis::zeros(rank));
                Job { function: self, field, tensor: None, is_row_major, queries, step: together, fixed }
                    .run(&mut out[k..])
            })
        })?;

        if queries.iter().all(|along| along.iter().any(|x| !x.is_nan())) {
            for (k, axis) in self.domain.axes.iter().enumerate() {
                if let Some(index) = queries[k].iter().position(|&x| axis.outside(x) == Some(Outside::Error)) {
                    let name = self.domain.kind.axis_name(k).at(index);
                    return self.domain.refuse_outside("the query", name, k, queries[k][index]);
                }
            }
        }
        Ok(())
    }
}

impl Job<'_> {
    /// The axis that comes at a depth, counted from the slowest.
    fn axis(&self, depth: usize) -> usize {
        if self.is_row_major { depth } else { self.queries.len() - 1 - depth }
    }

    /// Whether contracting whole slabs is less work than taking the points one by one.
    fn is_dense(&self) -> bool {
        let (rank, shape) = (self.queries.len(), &self.function.domain.shape);
        let points =
            |depths: usize| (0..depths).map(|depth| self.queries[self.axis(depth)].len() as f64).product::<f64>();
        let nodes = |depth: usize| (depth..rank).map(|depth| shape[self.axis(depth)] as f64).product::<f64>();
        (1..rank - 1).map(|depth| points(depth) * nodes(depth)).sum::<f64>()
            <= points(rank) * Degree::Cubic.node_size(rank) as f64
    }

    fn run(mut self, out: &mut [f64]) -> Result<()> {
        self.tensor = self.field.pieces.facts().separable().filter(|_| self.is_dense());
        let slab = self.tensor.map(|tensor| Slab { nodes: tensor.nodes(), extremes: &[] });
        match self.tensor.map(Separable::node_degree) {
            Some(Degree::Linear) => self.descend::<1>(0, slab, out),
            Some(Degree::Quintic) => self.descend::<3>(0, slab, out),
            _ => self.descend::<2>(0, slab, out),
        }
    }

    /// Fills the output for the axes from `depth` on. `slab` is the table on those axes, if there is one.
    fn descend<const M: usize>(mut self, depth: usize, slab: Option<Slab>, out: &mut [f64]) -> Result<()> {
        let (rank, domain, isa) = (self.queries.len(), &self.function.domain, self.function.isa);
        if depth + 2 == rank {
            return self.fill_plane::<M>(slab, out);
        }
        let (axis, shape) =
            (self.axis(depth), if self.is_row_major { &domain.shape[depth..] } else { &domain.shape[..rank - depth] });
        let left = if slab.is_some() { shape.iter().product::<usize>() / domain.shape[axis] } else { 0 };
        let mut nodes = Buffer::zeroed(left * Degree::holding(M).node_size(shape.len() - 1))?;
        let mut extremes =
            memory::filled([0.0; 2], if self.tensor.is_some_and(Separable::between_corners) { left } else { 0 })?;
        let block = self.step * (depth + 1..rank).map(|depth| self.queries[self.axis(depth)].len()).product::<usize>();
        let (mut places, mut weights) = ([PlacePack::default()], [[[0.0; PACK]; 2]; M]);
        for (queries, out) in self.queries[axis].chunks(PACK).zip(out.chunks_mut(PACK * block)) {
            domain.axes[axis].locate(isa, queries, &mut places);
            self.tensor.inspect(|tensor| tensor.weights(isa, axis, &places[0], &mut weights));
            for (lane, out) in out.chunks_mut(block).enumerate() {
                interrupt::poll(nodes.len())?;
                self.fixed[axis] = (places[0].query[lane], places[0].place(lane));
                if let Some(slab) = slab {
                    let at = (places[0].interval[lane] as usize, &weights, lane);
                    contract(isa, (slab, shape), self.is_row_major, at, (&mut nodes, &mut extremes));
                }
                self.descend::<M>(depth + 1, slab.map(|_| Slab { nodes: &nodes, extremes: &extremes }), out)?;
            }
        }
        Ok(())
    }

    /// Fills the output for the last two axes.
    fn fill_plane<const M: usize>(mut self, slab: Option<Slab>, out: &mut [f64]) -> Result<()> {
        let (rank, domain, isa) = (self.queries.len(), &self.function.domain, self.function.isa);
        let (outer, inner) = (self.axis(rank - 2), self.axis(rank - 1));
        let (columns, row_length) = (self.queries[inner], self.queries[inner].len() * self.step);
        let is_large = domain.shape[outer] * domain.shape[inner] >= LARGE_TABLE;
        let width = if !self.is_row_major && is_large { NARROW_TILE } else { TILE };
        let mut places = memory::filled(PlacePack::default(), columns.len().min(width).div_ceil(PACK))?;
        let facts = self.field.pieces.facts();
        let has_rows = slab.is_some() || facts.by_rows().is_some();
        let is_direct = has_rows && self.step == 1 && matches!(self.field.transform, Transform::None);
        let mut row = memory::filled([0.0; PACK], if is_direct { 0 } else { places.len() })?;
        let mut repeated = memory::with_capacity(if is_direct { 0 } else { rank })?;
        repeated.resize_with(if is_direct { 0 } else { rank }, Default::default);
        let (mut outer_places, mut weights) = ([PlacePack::default()], [[[0.0; PACK]; 2]; M]);
        for (start, tile) in (0..).step_by(width).zip(columns.chunks(width)) {
            let places = &mut places[..tile.len().div_ceil(PACK)];
            domain.axes[inner].locate(isa, tile, places);
            let irregular = self.irregular_columns(places, tile.len())?;
            let resampler = self.tensor.zip(slab).map(|(tensor, slab)| {
                Resampler::<M>::new(
                    isa,
                    tensor,
                    (slab, domain.shape[outer.max(inner)]),
                    (inner, self.is_row_major),
                    places,
                )
            });
            let mut resampler = resampler.transpose()?;
            let mut own_rows = facts.by_rows().map(|surface| surface.rows(isa, inner, places)).transpose()?;
            for (rows, out) in self.queries[outer].chunks(PACK).zip(out.chunks_mut(PACK * row_length)) {
                interrupt::poll((rows.len() * tile.len()) << (2 * (rank - 2)))?;
                domain.axes[outer].locate(isa, rows, &mut outer_places);
                self.tensor.inspect(|tensor| tensor.weights(isa, outer, &outer_places[0], &mut weights));
                for (lane, out) in out.chunks_mut(row_length).enumerate() {
                    if width == NARROW_TILE {
                        (0..=width).step_by(PACK).for_each(|k| prefetch(out, PACK * row_length + start + k));
                    }
                    self.fixed[outer] = (outer_places[0].query[lane], outer_places[0].place(lane));
                    let (out, at) =
                        (&mut out[start * self.step..], (outer_places[0].interval[lane] as usize, &weights, lane));
                    let mut eval_row = |finish, out: &mut [f64]| match (&mut resampler, &mut own_rows) {
                        (Some(resampler), _) => resampler.eval_row(at, finish, out),
                        (_, Some(rows)) => rows.eval(self.fixed[outer].1, finish, out),
                        (None, None) => {}
                    };
                    if is_direct {
                        eval_row(Some(&self.field.finish), &mut out[..tile.len()]);
                        self.redo_irregular(places, &irregular, &mut out[..tile.len()]);
                        continue;
                    }
                    let row = &mut row[..places.len()];
                    eval_row(None, row.as_flattened_mut());
                    self.finish_row(places, has_rows, &mut repeated, row);
                    let row = &mut row.as_flattened_mut()[..tile.len()];
                    self.redo_irregular(places, &irregular, row);
                    if self.step == 1 {
                        out[..row.len()].copy_from_slice(row);
                    } else {
                        out.iter_mut().step_by(self.step).zip(&*row).for_each(|(out, value)| *out = *value);
                    }
                }
            }
        }
        Ok(())
    }

    /// Gives `row` the function's values. It holds the pieces' already if it was `resampled`. `repeated` has room for
    /// a block of places on each axis.
    fn finish_row(&self, places: &[PlacePack], resampled: bool, repeated: &mut [[PlacePack; BLOCK]], row: &mut [Pack]) {
        let (function, rank, inner) = (self.function, self.queries.len(), self.axis(self.queries.len() - 1));
        if let Some(bounds) = self.field.polynomial_bounds().filter(|_| resampled) {
            let bounds = bounds.on_line(1 - inner, function.domain.axes[1 - inner].nearest(self.fixed[1 - inner].0));
            return function.add_polynomials_on_line(self.field, &bounds, (inner, places), row);
        }
        // Only the pieces, and a clamp between the data, look at the places.
        if resampled && !self.field.log_values().is_some_and(|log| log.between_corners) {
            return function.finish_values(self.field, &[], row);
        }
        for (block, &(query, place)) in repeated.iter_mut().zip(&*self.fixed) {
            block[..places.len().min(BLOCK)].fill(PlacePack::repeat(query, place));
        }
        for (places, row) in places.chunks(BLOCK).zip(row.chunks_mut(BLOCK)) {
            let located =
                PerAxis::from_fn(rank, |axis| if axis == inner { places } else { &repeated[axis][..places.len()] });
            if !resampled {
                self.field.pieces.eval_packs(function.isa, &located, &Want::Value, row);
            }
            function.finish_values(self.field, &located, row);
        }
    }

    /// The inner points that are off the grid, or on a node where that may matter.
    fn irregular_columns(&self, places: &[PlacePack], count: usize) -> Result<Vec<usize>> {
        let (axis, mut columns) = (&self.function.domain.axes[self.axis(self.queries.len() - 1)], Vec::new());
        for column in 0..count {
            let (pack, lane) = (&places[column / PACK], column % PACK);
            if !axis.contains(pack.query[lane]) || self.field.data.is_some() && pack.place(lane).node().is_some() {
                memory::push(&mut columns, column)?;
            }
        }
        Ok(columns)
    }

    /// Corrects the results in a row that a block or a resampler cannot answer.
    #[inline]
    fn redo_irregular(&self, places: &[PlacePack], irregular: &[usize], row: &mut [f64]) {
        let (rank, axes, inner) = (self.queries.len(), &self.function.domain.axes, self.axis(self.queries.len() - 1));
        let outer_axes = || (0..rank).filter(|&axis| axis != inner);
        let is_outside = outer_axes().any(|axis| !axes[axis].contains(self.fixed[axis].0));
        let on_lines = outer_axes().filter(|&axis| self.fixed[axis].1.node().is_some()).count();
        let query = |column: usize| places[column / PACK].query[column % PACK];
        let redone = |column: usize| {
            let point = PerAxis::from_fn(rank, |axis| if axis == inner { query(column) } else { self.fixed[axis].0 });
            self.function.anywhere(self.field, &point, PerAxis::zeros(rank))
        };
        if is_outside || self.field.has_holes && on_lines > 0 {
            row.iter_mut()
                .enumerate()
                .filter(|(_, value)| is_outside || value.is_nan())
                .for_each(|(column, value)| *value = redone(column));
        }
        for &column in irregular.iter().filter(|_| !is_outside) {
            if on_lines + 1 == rank || row[column].is_nan() || !axes[inner].contains(query(column)) {
                row[column] = redone(column);
            }
        }
    }
}
