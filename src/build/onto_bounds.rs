//! Moving values onto a bound that they cross only because they, or the bound, were rounded to a narrower format.
//!
//! It is done to a copy of the caller's array before anything else reads it, so no later step has a case for it. A
//! value that is farther out is left where it is, for those steps to refuse.

use super::input::InputArray;
use crate::domain::{Domain, Indexing};
use crate::settings::scheme::Bound;
use crate::support::memory;
use crate::{Precision, Result, Scheme};

/// The caller's values with those moved, or `None` if none needs to be.
pub(super) fn moved_values(
    scheme: &Scheme,
    domain: &Domain,
    indexing: &Indexing,
    fields: usize,
    values: &[f64],
) -> Result<Option<Vec<f64>>> {
    let precision = scheme.value_precision;
    let Some(bounds) = scheme.bounds.as_ref().filter(|_| precision != Precision::Double) else { return Ok(None) };
    let has_polynomial = scheme.polynomial_bounds().next().is_some();
    let point_of = |offset: usize| domain.point(&indexing.position(offset));

    let mut moved: Option<Vec<f64>> = None;
    for field in 0..fields {
        let largest = if has_polynomial { InputArray { name: "f", values, indexing, field }.largest() } else { 0.0 };
        for (bound, outward) in bounds.iter().zip([-1.0, 1.0]) {
            for offset in indexing.offsets(field) {
                let value = values[offset];
                let height = match bound {
                    Bound::Constant(height) => *height,
                    Bound::Polynomial(polynomial) => polynomial.value(&point_of(offset)),
                };
                let excess = outward * (value - height);
                // A hole's excess is NaN, which is not positive.
                let crosses = excess > 0.0;
                if !crosses {
                    continue;
                }
                let mut allowance = precision.rounding(value.abs().min(height.abs()));
                if let Bound::Polynomial(polynomial) = bound {
                    // The coefficients and the coordinates may have been rounded too, which shows in each term. Terms
                    // that cancel can dwarf the data, and must not excuse a real excess.
                    allowance += precision.formula_error(polynomial.magnitude(&point_of(offset)).min(largest));
                }
                if excess <= allowance {
                    let copy = match &mut moved {
                        Some(copy) => copy,
                        None => moved.insert(memory::collect(values.iter().copied())?),
                    };
                    copy[offset] = height;
                }
            }
        }
    }
    Ok(moved)
}
