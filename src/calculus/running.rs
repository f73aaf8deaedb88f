//! Long integrals on one axis, from the remembered means of whole blocks of intervals.
//!
//! A running integral asks for many long sections of one curve. Each is cut into a few intervals at its two ends, and
//! blocks of 8, 64, 512, … intervals between them. A block's mean is found when it is first needed and then kept, so
//! the nodes are read once. The blocks are summed, where a table of running totals would subtract two of its entries
//! and lose the digits of a small tail. A result does not depend on what was asked before.

use super::quadrature::CompensatedSum;
use crate::Result;
use crate::domain::Axis;
use crate::eval::{BlockMeans, Field};
use crate::support::memory;

/// A section of fewer intervals than this is quick to sum directly, so nothing is kept for it.
const SHORTEST: usize = 64;

/// Gives the mean between two coordinates by reading each piece.
type DirectMean<'a> = &'a dyn Fn([f64; 2]) -> Result<f64>;

struct Blocks<'a> {
    knots: &'a [f64],
    kept: &'a BlockMeans,
    direct_mean: DirectMean<'a>,
}

impl Blocks<'_> {
    /// The mean over the block of `size` intervals that starts at the node `first`, which is a multiple of that size.
    fn mean_of_block(&self, first: usize, size: usize) -> Result<f64> {
        if let Some(mean) = self.kept.get(first, size) {
            return Ok(mean);
        }
        let limits = [self.knots[first], self.knots[first + size]];
        let mean = if size == BlockMeans::BRANCHES {
            (self.direct_mean)(limits)?
        } else {
            let mut sum = CompensatedSum::default();
            self.add_blocks([first, first + size], size / BlockMeans::BRANCHES, limits[1] - limits[0], &mut sum)?;
            sum.total()
        };
        self.kept.set(first, size, mean);
        Ok(mean)
    }

    /// Adds what lies between two nodes to a mean over `length`, in the fewest blocks of at most `largest` intervals.
    fn add_blocks(
        &self,
        [mut first, last]: [usize; 2],
        largest: usize,
        length: f64,
        sum: &mut CompensatedSum,
    ) -> Result<()> {
        while first < last {
            let fits = |size: &usize| *size <= largest.min(last - first) && first.is_multiple_of(*size);
            let size = BlockMeans::sizes().take_while(fits).last().expect("both nodes start a block");
            let share = (self.knots[first + size] - self.knots[first]) / length;
            sum.add(share * self.mean_of_block(first, size)?);
            first += size;
        }
        Ok(())
    }
}

/// A field's mean between two points of its one axis.
pub(super) fn mean(axis: &Axis, field: &Field, [low, high]: [f64; 2], direct_mean: DirectMean) -> Result<f64> {
    let knots = axis.knots();
    // These are the first and last nodes in the section that start a block.
    let first = knots.partition_point(|&knot| knot < low).next_multiple_of(BlockMeans::BRANCHES);
    let last_inside = knots.partition_point(|&knot| knot <= high) - 1;
    let last = last_inside - last_inside % BlockMeans::BRANCHES;
    if last < first + SHORTEST {
        return direct_mean([low, high]);
    }
    let kept = match field.block_means.get() {
        Some(kept) => kept,
        None => {
            // It is allocated outside the lock, so that no thread waits for another, nor a forked child for its parent.
            let fresh = memory::boxed(BlockMeans::new(knots.len() - 1)?)?;
            field.block_means.get_or_init(|| fresh)
        }
    };
    let mut sum = CompensatedSum::default();
    for [start, end] in [[low, knots[first]], [knots[last], high]] {
        if start < end {
            sum.add((end - start) / (high - low) * direct_mean([start, end])?);
        }
    }
    Blocks { knots, kept, direct_mean }.add_blocks([first, last], usize::MAX, high - low, &mut sum)?;
    Ok(sum.total())
}
