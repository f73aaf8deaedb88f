//! Second and mixed derivatives through log scales.
//!
//! With the values on a log scale the function is `exp(g)`, and on a log axis `g` is a function of `ln x`. Every term of a
//! derivative then has the factors `df / dg`, and `1 / x` for each order along a log axis. The caller applies those.

use super::leibniz;
use crate::MAX_RANK;
use crate::domain::Domain;
use crate::pieces::Orders;
use crate::support::arrays::{PerAxis, positions};

/// How many derivatives there are with orders from 0 to 2 along each axis.
const MOST_DERIVATIVES: usize = 3_usize.pow(MAX_RANK as u32);

/// Derivatives are kept below these, so that no sum leaves infinity minus infinity. The exponential multiplies two of them,
/// and log axes add up to 64.
const LARGEST_FACTOR: f64 = 1e150;
const LARGEST_TERM: f64 = f64::MAX / 128.0;

/// Whether a derivative depends on more than that of `g` with the same orders.
pub(super) fn has_several_terms(domain: &Domain, has_log_values: bool, orders: &[usize]) -> bool {
    has_log_values && orders.iter().sum::<usize>() > 1
        || domain.axes.iter().zip(orders).any(|(axis, &order)| order == 2 && axis.is_log())
}

/// The place of a derivative in a list of them all: its orders are the digits, in base 3.
fn slot(orders: &[usize]) -> usize {
    orders.iter().rev().fold(0, |slot, order| 3 * slot + order)
}

/// The sum of a derivative's terms, without their common factors. `derivative_of_g` is with respect to each axis's scale.
#[inline(never)]
pub(super) fn sum(
    domain: &Domain,
    has_log_values: bool,
    orders: Orders,
    derivative_of_g: &dyn Fn(Orders) -> f64,
) -> f64 {
    let rank = orders.len();
    let largest = if has_log_values { LARGEST_FACTOR } else { LARGEST_TERM };
    let mut of_g = [0.0; MOST_DERIVATIVES];
    // Those of the function, divided by `df / dg`. Each is found from those of lower orders.
    let mut of_function = [1.0; MOST_DERIVATIVES];
    for lower in positions(PerAxis::from_fn(rank, |axis| orders[axis] + 1)).skip(1) {
        of_g[slot(&lower)] = derivative_of_g(lower).clamp(-largest, largest);
        if !has_log_values {
            of_function[slot(&lower)] = of_g[slot(&lower)];
            continue;
        }
        // One derivative of exp(g) is the product exp(g) g′, and Leibniz's rule gives the remaining ones of that.
        let axis = lower.iter().position(|&order| order > 0).unwrap_or(0);
        let terms = leibniz::terms(lower.with(axis, lower[axis] - 1)).map(|(on_function, on_slope, ways)| {
            ways * of_function[slot(&on_function)] * of_g[slot(&on_slope.with(axis, on_slope[axis] + 1))]
        });
        of_function[slot(&lower)] = terms.sum::<f64>().clamp(-largest, largest);
    }

    // On a log axis, x² d²/dx² is the second derivative with respect to ln x, less the first.
    let terms_along = PerAxis::from_fn(rank, |axis| 1 + usize::from(orders[axis] == 2 && domain.axes[axis].is_log()));
    let term = |lowered_by: Orders| {
        let sign = if lowered_by.iter().sum::<usize>() % 2 == 0 { 1.0 } else { -1.0 };
        of_function[slot(&orders) - slot(&lowered_by)] * sign
    };
    positions(terms_along).map(term).sum()
}
