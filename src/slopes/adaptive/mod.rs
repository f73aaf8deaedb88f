//! The default slopes: high order on smooth data, and quiet on rough data, rounded values and uneven axes.
//!
//! A *window* is two to seven consecutive nodes, and its *degree* is that of the polynomial through them. Each window
//! that holds a node offers it that polynomial's slope.
//!
//! 1. `differences` estimates how rough the data are over each window, and `spacing` how much a window's shape
//!    magnifies that at each of its nodes. The product is the likely error of the polynomial's slope there.
//! 2. `windows` takes the mean of those slopes at a node, each weighted by one over the square of its error.
//! 3. `filter` keeps steps from ringing.

mod differences;
mod filter;
mod spacing;
mod windows;

use super::kernel::{self, COMMON_ROWS, LocalRule};
use super::regions::Region;
use super::task::Task;
use super::tile::{Block, Cursor, Tile};
use super::tuning::WINDOW_DEGREE;
use crate::Result;
use crate::support::simd::{Isa, Lanes, vectorized};
use differences::Differences;
use spacing::Spacing;

/// The filter's row of bows, and then the rows of [`Differences`].
const OWN_ROWS: usize = 1 + differences::ROWS;

/// Uses windows up to the degree `TOP`.
pub(super) fn add_slopes<const TOP: usize>(task: &Task, region: Region) -> Result<()> {
    // `windows` has a centred window of the highest degree, and `filter` asks about those of degree 4.
    const { assert!(TOP.is_multiple_of(2) && 4 <= TOP && TOP <= WINDOW_DEGREE) };
    kernel::run::<{ COMMON_ROWS + OWN_ROWS }>(task, &mut [region], &mut Adaptive::<TOP> { spacing: Spacing::new() })
}

struct Adaptive<const TOP: usize> {
    spacing: Spacing<TOP>,
}

impl<const TOP: usize> LocalRule for Adaptive<TOP> {
    /// Beside a break a whole window lies to one side, and its roughness takes one node more.
    const HALO: usize = TOP + 1;

    fn prepare(&mut self, isa: Isa, block: &Block) {
        vectorized!(isa, |lanes| self.spacing.write(Tile::shared(lanes, block)));
    }

    #[inline(always)]
    fn write_rows<V: Lanes, const LINES: usize, const ROW: usize>(
        &self,
        tile: Tile<V, LINES>,
        secants: &[f64; ROW],
        rows: &mut [[f64; ROW]],
    ) {
        let [bows, rows @ ..]: &mut [_; OWN_ROWS] = rows.try_into().expect("the rows that were asked for");
        differences::write(tile, &self.spacing, secants, rows);
        filter::write_bows(tile, Differences { secants, rows }, bows);
    }

    #[inline(always)]
    fn slope<V: Lanes, const LINES: usize, const ROW: usize>(
        &self,
        at: Cursor<V, LINES>,
        secants: &[f64; ROW],
        rows: &[[f64; ROW]],
    ) -> V {
        let [bows, rows @ ..]: &[_; OWN_ROWS] = rows.try_into().expect("the rows that were asked for");
        let differences = Differences { secants, rows };
        let estimate = windows::mean(at, &self.spacing, differences);
        filter::apply(at, differences, bows, estimate)
    }
}
