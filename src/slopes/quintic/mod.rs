//! A quintic's first and second derivatives (*bends*), from the values and the slopes that a rule gave them.
//!
//! 1. `cubic` takes the bend from the cubic pieces with those slopes. That keeps a quintic as quiet as the cubic, and
//!    makes it the cubic where that is C2. Any rule but the default stops here.
//! 2. `series` proposes derivatives of high order, from the `terms` of Newton's form.
//! 3. `cubic` moves both derivatives toward the proposal, as far as it can be trusted.

mod cubic;
mod series;
mod terms;

use super::kernel::{self, Kernel};
use super::regions::{Group, Region};
use super::rule::Rule;
use super::task::Task;
use super::tile::{Block, Tile};
use super::tuning::{MOST_HALO, SERIES_DEGREE, TWIST_SERIES_DEGREE};
use crate::Result;
use crate::support::simd::{Isa, Lanes, vectorized};
use cubic::Cubic;
use series::Series;

/// The values, the slopes, the bends, the cubic's slopes, and the divided differences.
const ROWS: usize = 4 + SERIES_DEGREE;

/// The highest degree of the series that goes with a rule, or 1 for none.
fn series_degree(rule: Rule) -> usize {
    match rule {
        Rule::Adaptive => SERIES_DEGREE,
        Rule::AdaptiveTwist => TWIST_SERIES_DEGREE,
        _ => 1,
    }
}

#[inline]
pub(super) fn has_series(rule: Rule) -> bool {
    series_degree(rule) > 1
}

/// `cubic_slopes` are laid out as the values are. The regions are the same nodes of the slopes and of the bends.
pub(super) fn add_slopes_and_bends(task: &Task, cubic_slopes: &[f64], mut regions: [Region; 2]) -> Result<()> {
    let series = &mut Series::new(series_degree(task.rule));
    kernel::run::<ROWS>(task, &mut regions, &mut Quintic { cubic_slopes, series })
}

struct Quintic<'a> {
    cubic_slopes: &'a [f64],
    series: &'a mut Series,
}

impl Kernel for Quintic<'_> {
    fn halo(&self) -> usize {
        self.series.top_degree().min(MOST_HALO)
    }

    fn prepare(&mut self, isa: Isa, block: &Block) {
        vectorized!(at_most_avx2 isa, |lanes| self.series.prepare(Tile::shared(lanes, block)));
    }

    fn write_results<const LINES: usize, const ROW: usize>(
        &self,
        task: &Task,
        block: &Block,
        group: &Group<LINES>,
        values: &[f64; ROW],
        rows: &mut [[f64; ROW]],
    ) {
        let rows: &mut [_; ROWS - 1] = rows.try_into().expect("the rows that were asked for");
        let [_, _, cubic_slopes, ..] = rows;
        let with_neighbours = block.filled.start.max(block.nodes.start - 1)..block.filled.end.min(block.nodes.end + 1);
        block.gather(self.cubic_slopes, group, with_neighbours, cubic_slopes);

        vectorized!(at_most_avx2 task.isa, |lanes| self.write_derivatives(lanes, task, block, group, values, rows));

        let [slopes, bends, ..] = rows;
        block.for_given_slopes(task, group, values, |end, index, given| {
            // The bend changes as a cubic piece's does.
            let change = given - slopes[index];
            if change.abs() > 0.0 {
                let end_width = task.line.widths[task.line.end_node(end) - end];
                bends[index] += [-4.0, 4.0][end] * change / end_width;
            }
            slopes[index] = given;
        });
    }
}

impl Quintic<'_> {
    #[inline(always)]
    fn write_derivatives<V: Lanes, const LINES: usize, const ROW: usize>(
        &self,
        lanes: V,
        task: &Task,
        block: &Block,
        group: &Group<LINES>,
        values: &[f64; ROW],
        [slopes, bends, cubic_slopes, differences @ ..]: &mut [[f64; ROW]; ROWS - 1],
    ) {
        let series = &*self.series;
        for first_line in (0..group.count).step_by(V::WIDTH) {
            let tile = Tile::<V, LINES>::new(lanes, block, first_line);
            tile.write_secants(values, &mut differences[0]);
            series.write_differences(tile, differences);
            for at in tile.nodes() {
                let cubic = Cubic::new(at, series, &differences[0], cubic_slopes, task.lone_slope);
                let mut derivatives = cubic.derivatives;
                if has_series(task.rule) {
                    derivatives = cubic.improved(at, differences, series.propose(at, differences, derivatives));
                }
                at.set_of_all(slopes, derivatives.slope);
                at.set_of_all(bends, derivatives.bend);
            }
        }
    }
}
