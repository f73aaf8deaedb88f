//! What a method is given.

use crate::domain::{Domain, Extent};
use crate::settings::bounds::Bounds;
use crate::support::arrays::positions;
use crate::support::error::fail;
use crate::support::memory::{self, Buffer};
use crate::support::parallel::Threads;
use crate::support::simd::Isa;
use crate::{Part, Result, Scheme};

/// One field to make pieces for: checked, ascending, row-major and in working units, with any log scale or
/// polynomial bounds turned into plain values and constant bounds.
pub(crate) struct Problem<'a> {
    pub scheme: &'a Scheme,
    pub domain: &'a Domain,
    /// The value at each node, within `bounds`; NaN at a hole. `LINEAR` is not given them.
    pub values: &'a [f64],
    pub has_holes: bool,
    /// The values are the caller's, or their logarithms, times two to this power.
    pub unit: i32,
    /// The [nodes](crate::pieces::nodes), with derivatives that know nothing of the bounds.
    pub nodes: Buffer,
    pub slopes_are_supplied: bool,
    pub bounds: Bounds,
    /// The largest magnitude of the nodes' Bézier ordinates.
    pub largest_ordinate: f64,
    /// Whether they are all so far within `bounds` that no node needs a closer look.
    pub is_plainly_in_bounds: bool,
    /// The magnitude above which a result overflows the caller's units.
    pub ceiling: f64,
    pub isa: Isa,
    pub threads: Threads,
}

/// A parameter's value on every interval or edge, in ascending, row-major order.
pub(super) struct ParameterValues {
    /// Empty if they are all the same.
    each: Vec<f64>,
    uniform: f64,
}

impl ParameterValues {
    #[inline]
    pub(super) fn get(&self, index: usize) -> f64 {
        *self.each.get(index).unwrap_or(&self.uniform)
    }
}

impl Problem<'_> {
    /// Whichever of `names` was set last, or else `default`, on every interval or edge.
    pub(super) fn parameter(&self, names: &[&str], extent: Extent, default: f64) -> Result<ParameterValues> {
        let (name, given) = match self.scheme.parameters.given(names) {
            None => return Ok(ParameterValues { each: Vec::new(), uniform: default }),
            Some((_, &[uniform])) => return Ok(ParameterValues { each: Vec::new(), uniform }),
            Some(given) => given,
        };
        let indexing = self.domain.indexing(extent);
        if given.len() != indexing.len() {
            let count = given.len();
            let expected = indexing.len();
            let (each, axis) = match extent {
                Extent::Intervals(axis) => ("interval of", axis),
                Extent::Edges(axis) => ("edge along", axis),
                Extent::Nodes | Extent::Cells => unreachable!("a parameter that can be set runs along an axis"),
            };
            let along = self.domain.kind.axis_name(axis);
            fail!(
                Parameter,
                [Part::argument(name), " has {count} values, but needs 1, or {expected}: one for each {each} ", along]
            );
        }
        let mut each = memory::with_capacity(indexing.len())?;
        each.extend(positions(indexing.shape).map(|at| given[indexing.offset(0, &at)]));
        Ok(ParameterValues { each, uniform: f64::NAN })
    }
}
