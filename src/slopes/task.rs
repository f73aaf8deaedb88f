//! What a rule is given.

use super::rule::Rule;
use crate::support::simd::Isa;

/// The axis that slopes are taken along.
#[derive(Clone, Copy)]
pub(crate) struct Line<'a> {
    /// One fewer than the nodes. A zero is a jump, which splits the line into runs built from their own nodes alone.
    pub widths: &'a [f64],
    /// Whether the last node is the first again. Such a line has no ends, and so no end slopes.
    pub periodic: bool,
    /// The slopes at the first and last nodes, one for each line of the table. NaN leaves one to the rule. An
    /// end that has a slope must have an interval too.
    pub end_slopes: [Option<&'a [f64]>; 2],
}

impl Line<'_> {
    #[inline]
    pub(super) fn nodes(&self) -> usize {
        self.widths.len() + 1
    }

    /// The node at end 0 or 1.
    #[inline]
    pub(super) fn end_node(&self, end: usize) -> usize {
        end * self.widths.len()
    }

    /// An interval's width, or NaN at a jump.
    #[inline(always)]
    pub(super) fn width(&self, interval: usize) -> f64 {
        let width = self.widths[interval];
        if width > 0.0 { width } else { f64::NAN }
    }
}

/// What every region of one call shares.
pub(super) struct Task<'a> {
    pub rule: Rule,
    pub isa: Isa,
    pub line: Line<'a>,
    /// The distance in `values` from one node of a line to the next.
    pub inner: usize,
    pub values: &'a [f64],
    /// The factor on the results as they are added to their table.
    pub weight: f64,
    /// The slope of a node with no neighbour.
    pub lone_slope: f64,
}
