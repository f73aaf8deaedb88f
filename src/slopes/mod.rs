//! Estimating derivatives at the nodes from the values. No rule knows about bounds.
//!
//! Slopes are taken along one axis of a row-major table at a time. The table is then a set of parallel *lines*, which
//! share their widths. A *break* is an end of a line, a hole or a jump, and the nodes between two breaks are a *run*.
//! Whatever lies beyond a break reaches a rule as NaN, so the three kinds need no cases of their own.
//!
//! | Files | Job |
//! |---|---|
//! | `adaptive/`, `classic.rs` | The local rules, which look at a few nodes on each side |
//! | `spline.rs` | The rules that solve for a whole run at once |
//! | `quintic/` | First and second derivatives together |
//! | `tuning.rs` | Every number that was chosen or fitted, with its reason |
//! | `regions.rs`, `tile.rs`, `kernel.rs` | Sharing a table among threads, and bringing it to a rule in vectors |
//!
//! A change to a rule must keep four properties, which `tests/` checks:
//!
//! - A line gets the same bits in every layout, on any number of threads and with every instruction set. So there is
//!   no fused multiply-add here, and a shortcut for a whole vector gives the bits of the long way.
//! - Slopes are continuous in the data. A rule fades from one formula to another, and never switches.
//! - A mirrored line gets exactly mirrored slopes from a local rule. So terms from the two sides are added to each
//!   other before they are added to anything else.
//! - Slopes may come near the largest double, and small values near the least. So use ratios, and never products of two.

mod adaptive;
mod arithmetic;
mod classic;
mod kernel;
mod quintic;
mod regions;
mod rule;
mod spline;
mod task;
#[cfg(test)]
mod tests;
mod tile;
mod tuning;

pub(crate) use rule::Rule;
pub(crate) use task::Line;

use crate::Result;
use crate::support::parallel::Threads;
use crate::support::simd::Isa;
use regions::Partition;
use task::Task;

/// Applies a rule to row-major tables.
#[derive(Clone, Copy)]
pub(crate) struct Estimator {
    pub rule: Rule,
    /// Whether NaN may split lines into runs.
    pub holes: bool,
    pub isa: Isa,
    pub threads: Threads,
}

impl Estimator {
    /// Adds `weight` times the slope along the middle axis to `slopes`, for `values` seen as (outer, nodes, `inner`).
    ///
    /// A hole, and a node with no neighbour on its line, get NaN if there are `holes`, and otherwise 0.
    pub(crate) fn add_slopes(
        &self,
        line: Line,
        inner: usize,
        values: &[f64],
        weight: f64,
        slopes: &mut [f64],
    ) -> Result<()> {
        debug_assert_eq!(slopes.len(), values.len());
        let task = self.task(line, inner, values, weight);
        let partition = Partition { nodes: line.nodes(), inner, keeps_lines_whole: self.rule.is_spline() };
        partition.for_each_region(self.threads, slopes, |region| match self.rule {
            Rule::Adaptive => adaptive::add_slopes::<{ tuning::WINDOW_DEGREE }>(&task, region),
            Rule::AdaptiveTwist => adaptive::add_slopes::<{ tuning::TWIST_WINDOW_DEGREE }>(&task, region),
            Rule::Spline | Rule::Natural => spline::add_slopes(&task, region),
            _ => classic::add_slopes(&task, region),
        })
    }

    /// As [`Self::add_slopes`], for a quintic's first and second derivatives together. `scratch` is as long as they.
    pub(crate) fn add_slopes_and_bends(
        &self,
        line: Line,
        inner: usize,
        values: &[f64],
        weight: f64,
        [slopes, bends, scratch]: [&mut [f64]; 3],
    ) -> Result<()> {
        debug_assert!(slopes.len() == values.len() && bends.len() == values.len());
        // The series knows nothing of end slopes, and on straight data rounding decides how far it is trusted. So the
        // cubic that it improves on must know nothing of them either, and they are imposed last.
        let end_slopes = if quintic::has_series(self.rule) { [None; 2] } else { line.end_slopes };
        let cubic_slopes = scratch;
        self.threads.for_bands(cubic_slopes, 1, |_, band| band.fill(0.0))?;
        self.add_slopes(Line { end_slopes, ..line }, inner, values, 1.0, cubic_slopes)?;

        let task = self.task(line, inner, values, weight);
        let partition = Partition { nodes: line.nodes(), inner, keeps_lines_whole: false };
        let slope_regions = partition.regions(self.threads, slopes)?;
        let bend_regions = partition.regions(self.threads, bends)?;
        self.threads.try_for_each(slope_regions.into_iter().zip(bend_regions), |(slope_region, bend_region)| {
            quintic::add_slopes_and_bends(&task, cubic_slopes, [slope_region, bend_region])
        })
    }

    fn task<'a>(&self, line: Line<'a>, inner: usize, values: &'a [f64], weight: f64) -> Task<'a> {
        debug_assert!(values.len().is_multiple_of(line.nodes() * inner), "a table has whole lines");
        debug_assert!(
            line.end_slopes.iter().flatten().all(|slopes| slopes.len() == values.len() / line.nodes()),
            "an end has a slope for each line"
        );
        let periodic = line.periodic && line.nodes() > 1;
        let end_slopes = if periodic { [None; 2] } else { line.end_slopes };
        Task {
            rule: self.rule,
            isa: self.isa,
            line: Line { periodic, end_slopes, ..line },
            inner,
            values,
            weight,
            lone_slope: if self.holes { f64::NAN } else { 0.0 },
        }
    }
}
