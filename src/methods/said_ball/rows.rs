//! A surface along the rows of an output grid. For each strip of cells, every point of a row is reduced once to the
//! ordinates of a curve across the strip, and each row in the strip is then a weighted sum of those.

use super::piece::{Bernstein, DOUBLES_PER_LINE, Polynomials, Sum, record_length};
use crate::Result;
use crate::domain::{Place, PlacePack};
use crate::pieces::Finish;
use crate::pieces::rows::{ByRows, Rows, write_row};
use crate::support::memory::{self, Buffer};
use crate::support::simd::{Isa, Lanes, PACK, prefetch_far, vectorized};

impl<const DEGREE: usize> ByRows for Polynomials<DEGREE> {
    fn rows<'a>(&'a self, isa: Isa, inner: usize, places: &'a [PlacePack]) -> Result<Box<dyn Rows + 'a>> {
        Ok(memory::boxed(Strips::new(self, isa, inner, places)?)?)
    }
}

struct Strips<'a, const DEGREE: usize> {
    pieces: &'a Polynomials<DEGREE>,
    isa: Isa,
    inner_is_y: bool,
    places: &'a [PlacePack],
    /// The cells that the points are in, along the row.
    cells: Vec<u32>,
    strip: Option<u32>,
    /// For each pack of points, the tiers of its curves.
    tiers: Buffer,
}

impl<'a, const DEGREE: usize> Strips<'a, DEGREE> {
    fn new(pieces: &'a Polynomials<DEGREE>, isa: Isa, inner: usize, places: &'a [PlacePack]) -> Result<Self> {
        let mut cells = memory::with_capacity(places.len() * PACK)?;
        cells.extend(places.iter().flat_map(|places| places.interval));
        cells.dedup();
        let tiers = Buffer::zeroed(places.len() * PACK * (pieces.n() + 1))?;
        Ok(Self { pieces, isa, inner_is_y: inner == 1, places, cells, strip: None, tiers })
    }

    /// Finds the curves across a strip.
    #[inline(always)]
    fn reduce<V: Lanes, const INNER_IS_Y: bool>(&mut self, lanes: V, strip: u32) {
        let pieces = self.pieces;
        let n = self.pieces.n();
        let columns = self.pieces.columns as u32;
        let length = record_length(n, 2);
        let tier_count = n.div_ceil(2);
        let [across, along] = if INNER_IS_Y { [columns, 1] } else { [1, columns] };
        // Each pack asks the cache for its share of the next strip.
        let mut coming = self.cells.chunks(self.cells.len().div_ceil(self.places.len()));
        for (places, tiers) in self.places.iter().zip(self.tiers.records_mut::<PACK>().chunks_exact_mut(n + 1)) {
            for cell in coming.next().unwrap_or_default() {
                let first = ((strip + 1) * across + cell * along) as usize * length;
                for line in 0..length.div_ceil(DOUBLES_PER_LINE) {
                    prefetch_far(&pieces.table, first + line * DOUBLES_PER_LINE);
                }
            }
            let mut cells = [0; PACK];
            for (cell, interval) in cells.iter_mut().zip(&places.interval) {
                *cell = strip * across + interval * along;
            }
            for lane in (0..PACK).step_by(V::WIDTH) {
                let weights = Bernstein::new(n, lanes.load(&places.t[lane..]), 0);
                for outer in 0..tier_count {
                    let mut start = Sum::new(lanes);
                    let mut end = Sum::new(lanes);
                    for inner in 0..tier_count {
                        let group = if INNER_IS_Y { outer * tier_count + inner } else { inner * tier_count + outer };
                        let [a, b, c, d] = pieces.four(lanes, &cells[lane..], length, group);
                        weights.add(&mut start, inner, [a, if INNER_IS_Y { b } else { c }]);
                        weights.add(&mut end, inner, [if INNER_IS_Y { c } else { b }, d]);
                    }
                    start.total().store(&mut tiers[2 * outer][lane..]);
                    end.total().store(&mut tiers[2 * outer + 1][lane..]);
                }
            }
        }
    }

    /// The row at `t` across the present strip.
    #[inline(always)]
    fn sum<V: Lanes>(&self, lanes: V, t: f64, finish: Option<&Finish>, out: &mut [f64]) {
        let n = self.pieces.n();
        let weights = Bernstein::new(n, lanes.splat(t), 0);
        write_row(
            self.tiers.records::<PACK>().chunks_exact(n + 1),
            finish,
            out,
            #[inline(always)]
            |tiers, lane| {
                let mut sum = Sum::new(lanes);
                for tier in 0..n.div_ceil(2) {
                    let ends = [lanes.load(&tiers[2 * tier][lane..]), lanes.load(&tiers[2 * tier + 1][lane..])];
                    weights.add(&mut sum, tier, ends);
                }
                sum.total()
            },
        );
    }
}

impl<const DEGREE: usize> Rows for Strips<'_, DEGREE> {
    fn eval(&mut self, outer: Place, finish: Option<&Finish>, out: &mut [f64]) {
        if self.strip.replace(outer.interval) != Some(outer.interval) {
            if self.inner_is_y {
                vectorized!(self.isa, |lanes| self.reduce::<_, true>(lanes, outer.interval));
            } else {
                vectorized!(self.isa, |lanes| self.reduce::<_, false>(lanes, outer.interval));
            }
        }
        vectorized!(self.isa, |lanes| self.sum(lanes, outer.t, finish, out));
    }
}
