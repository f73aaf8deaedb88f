//! The last two axes of an [output grid](super::grid).
//!
//! The output is contiguous along the *inner* axis, whose points make a row, and each point of the *outer* axis has one
//! row. The inner points are taken a *tile* at a time. A tensor product's rows are [resampled](super::resample), and other
//! surfaces have [rows](crate::pieces::rows) of their own. Failing both, a row is evaluated in blocks.

use super::block::BLOCK;
use super::resample::{Resampler, Slab, WeightedPack};
use super::{Field, Interpolant, Transform};
use crate::Result;
use crate::domain::{Place, PlacePack};
use crate::pieces::{Separable, Want};
use crate::support::arrays::PerAxis;
use crate::support::simd::{PACK, Pack, prefetch};
use crate::support::{interrupt, memory};

/// The points in a tile, so that two lines of them stay in the first cache.
const TILE: usize = 1024;

/// The tile when the inner axis is x and the table outgrows the caches. Each inner point then reads a row of
/// nodes of its own, and the caches hold only so many.
const NARROW_TILE: usize = 64;

/// The nodes from which a table needs narrow tiles.
const LARGE_TABLE: usize = 1 << 18;

pub(super) struct Plane<'a> {
    pub function: &'a Interpolant,
    pub field: &'a Field,
    pub outer: usize,
    pub inner: usize,
    /// The distance between the field's results in the output.
    pub step: usize,
    /// Where the row in hand lies along every axis but the inner one.
    pub coordinates: PerAxis<f64>,
    pub places: PerAxis<Place>,
}

impl Plane<'_> {
    /// `contracted` is a tensor product and its table on these two axes, if the rows are to be resampled.
    pub(super) fn fill<const M: usize>(
        mut self,
        contracted: Option<(&dyn Separable, Slab)>,
        [outer_queries, inner_queries]: [&[f64]; 2],
        out: &mut [f64],
    ) -> Result<()> {
        let Self { function, field, outer, inner, step, .. } = self;
        let Interpolant { ref domain, isa, .. } = *function;
        let rank = domain.rank();
        let tensor = contracted.map(|(tensor, _)| tensor);
        let by_rows = field.pieces.facts().by_rows();
        let has_rows = tensor.is_some() || by_rows.is_some();
        let is_narrow = inner < outer && domain.shape[outer] * domain.shape[inner] >= LARGE_TABLE;
        let tile_length = if is_narrow { NARROW_TILE } else { TILE };
        let row_length = inner_queries.len() * step;
        let mut tile = memory::filled(PlacePack::default(), inner_queries.len().min(tile_length).div_ceil(PACK))?;

        // A row goes straight to the output if it can. Otherwise it is finished in `row`, with the help of `repeated`.
        let is_direct = has_rows && step == 1 && matches!(field.transform, Transform::None);
        let mut row = memory::filled([0.0; PACK], if is_direct { 0 } else { tile.len() })?;
        let mut repeated = memory::filled([PlacePack::default(); BLOCK], if is_direct { 0 } else { rank })?;

        let mut located = WeightedPack::<M>::new();
        for (start, queries) in (0..).step_by(tile_length).zip(inner_queries.chunks(tile_length)) {
            let count = queries.len();
            let tile = &mut tile[..count.div_ceil(PACK)];
            domain.axes[inner].locate(isa, queries, tile);
            let irregular = self.irregular_columns(tile, count)?;
            let new_resampler = |(tensor, slab)| Resampler::<M>::new(isa, domain, tensor, slab, outer, inner, tile);
            let mut resampler = contracted.map(new_resampler).transpose()?;
            let mut own_rows = by_rows.map(|surface| surface.rows(isa, inner, tile)).transpose()?;

            for (queries, out) in outer_queries.chunks(PACK).zip(out.chunks_mut(PACK * row_length)) {
                // Each axis beyond a surface's gives a cell four times as many numbers.
                interrupt::poll((queries.len() * count) << (2 * (rank - 2)))?;
                located.locate(isa, domain, tensor, outer, queries);
                for (lane, out) in out.chunks_mut(row_length).enumerate() {
                    // The processor does not foresee writes that are so short and so far apart.
                    if is_narrow {
                        (0..=NARROW_TILE).step_by(PACK).for_each(|k| prefetch(out, PACK * row_length + start + k));
                    }
                    self.coordinates[outer] = located.places.query[lane];
                    self.places[outer] = located.places.place(lane);
                    let mut eval_row = |finish, out: &mut [f64]| match (&mut resampler, &mut own_rows) {
                        (Some(resampler), _) => resampler.eval_row(located.point(lane), finish, out),
                        (_, Some(rows)) => rows.eval(self.places[outer], finish, out),
                        (None, None) => {}
                    };
                    let out = &mut out[start * step..];
                    if is_direct {
                        eval_row(Some(&field.finish), &mut out[..count]);
                        self.redo_irregular(tile, &irregular, &mut out[..count]);
                    } else {
                        let row = &mut row[..tile.len()];
                        eval_row(None, row.as_flattened_mut());
                        self.finish_row(tile, has_rows, &mut repeated, row);
                        let row = &mut row.as_flattened_mut()[..count];
                        self.redo_irregular(tile, &irregular, row);
                        self.write_out(row, out);
                    }
                }
            }
        }
        Ok(())
    }

    fn write_out(&self, row: &[f64], out: &mut [f64]) {
        if self.step == 1 {
            out[..row.len()].copy_from_slice(row);
        } else {
            out.iter_mut().step_by(self.step).zip(row).for_each(|(out, value)| *out = *value);
        }
    }

    /// Gives `row` the function's values. It holds the pieces' already if `has_rows`. `repeated` has space for a block of
    /// places on each axis.
    fn finish_row(&self, tile: &[PlacePack], has_rows: bool, repeated: &mut [[PlacePack; BLOCK]], row: &mut [Pack]) {
        let Self { function, field, outer, inner, .. } = *self;
        if has_rows {
            if let Some(bounds) = field.polynomial_bounds() {
                let bounds = bounds.on_line(outer, function.domain.axes[outer].nearest(self.coordinates[outer]));
                return function.add_polynomials_on_line(field, &bounds, inner, tile, row);
            }
            // Of what is left to do, only a clamp between the data looks at the places.
            if !field.log_values().is_some_and(|log| log.between_corners) {
                return function.finish_values(field, &[], row);
            }
        }
        for (axis, block) in repeated.iter_mut().enumerate() {
            block[..tile.len().min(BLOCK)].fill(PlacePack::repeat(self.coordinates[axis], self.places[axis]));
        }
        for (block, row) in tile.chunks(BLOCK).zip(row.chunks_mut(BLOCK)) {
            let located = PerAxis::from_fn(repeated.len(), |axis| &repeated[axis][..block.len()]).with(inner, block);
            if !has_rows {
                field.pieces.eval_packs(function.isa, &located, &Want::Value, row);
            }
            function.finish_values(field, &located, row);
        }
    }

    /// Those of a tile's `count` points that are off the grid, or on a node where that may matter.
    fn irregular_columns(&self, tile: &[PlacePack], count: usize) -> Result<Vec<usize>> {
        let axis = &self.function.domain.axes[self.inner];
        let mut columns = Vec::new();
        for column in 0..count {
            let pack = &tile[column / PACK];
            let lane = column % PACK;
            if !axis.contains(pack.query[lane]) || self.field.data.is_some() && pack.place(lane).node().is_some() {
                memory::push(&mut columns, column)?;
            }
        }
        Ok(columns)
    }

    /// As [`Interpolant::redo_irregular`], for a row.
    #[inline]
    fn redo_irregular(&self, tile: &[PlacePack], irregular_columns: &[usize], row: &mut [f64]) {
        let axes = &self.function.domain.axes;
        let rank = axes.len();
        let query = |column: usize| tile[column / PACK].query[column % PACK];
        let redone = |column: usize| {
            let point = self.coordinates.with(self.inner, query(column));
            self.function.anywhere(self.field, &point, PerAxis::zeros(rank))
        };
        let other_axes = || (0..rank).filter(|&axis| axis != self.inner);
        if other_axes().any(|axis| !axes[axis].contains(self.coordinates[axis])) {
            return (0..row.len()).for_each(|column| row[column] = redone(column));
        }
        let grid_lines = other_axes().filter(|&axis| self.places[axis].node().is_some()).count();
        if self.field.has_holes && grid_lines > 0 {
            for (column, value) in row.iter_mut().enumerate().filter(|(_, value)| value.is_nan()) {
                *value = redone(column);
            }
        }
        let passes_through_nodes = grid_lines + 1 == rank;
        for &column in irregular_columns {
            if passes_through_nodes || row[column].is_nan() || !axes[self.inner].contains(query(column)) {
                row[column] = redone(column);
            }
        }
    }
}
