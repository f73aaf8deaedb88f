//! Where a polynomial turns, and where it is zero.
//!
//! Its *terms* are its coefficients, lowest power first. Its *cuts* are the two ends of a range and the turns between
//! them, so it is monotone from each cut to the next, and has at most one root there.

use super::bracket::{Point, root_between, signs_differ};
use crate::Result;
use crate::eval::continued::derivative_at;
use crate::support::memory;
use std::f64::consts::PI;

/// A value this small beside the terms that it is summed from is zero but for rounding.
pub(super) const HORNER_ROUNDING: f64 = 16.0 * f64::EPSILON;

/// The most terms, and so cuts, of a polynomial that is given by its values: the second derivative of a piece of degree
/// 9 between cubic bounds.
pub(super) const MOST_CUTS: usize = 11;

/// The `k`-th of the `count` extremes of a Chebyshev polynomial, which run from 0 to 1.
pub(super) fn chebyshev_point(k: usize, count: usize) -> f64 {
    0.5 - 0.5 * (PI * (k as f64 / (count - 1) as f64)).cos()
}

/// The cuts of a polynomial from 0 to 1.
pub(super) struct Cuts {
    ts: [f64; MOST_CUTS],
    count: usize,
}

impl Cuts {
    /// `evaluate` writes the polynomial's values at the `t`s that it is given. They are Chebyshev points, and the terms
    /// are taken about the middle, because both keep the interpolation well conditioned.
    pub(super) fn from_values(polynomial_degree: usize, evaluate: &mut dyn FnMut(&[f64], &mut [f64])) -> Self {
        let term_count = polynomial_degree + 1;
        debug_assert!((2..=MOST_CUTS).contains(&term_count));
        let points = &mut [0.0; MOST_CUTS][..term_count];
        for (k, t) in points.iter_mut().enumerate() {
            *t = chebyshev_point(k, term_count);
        }
        let terms = &mut [0.0; MOST_CUTS][..term_count];
        evaluate(points, terms);
        values_to_terms(points, 0.5, terms);
        let mut ts = [0.0; MOST_CUTS];
        let count = write_cuts(terms, 0.5, 1.0, &mut ts);
        Self { ts, count }
    }

    pub(super) fn as_slice(&self) -> &[f64] {
        &self.ts[..self.count]
    }
}

/// Replaces a polynomial's values at `ts` by the terms, in powers of `t - centre`, of a multiple of it.
fn values_to_terms(ts: &[f64], centre: f64, numbers: &mut [f64]) {
    // The multiple's values are at most 1, so nothing overflows.
    let largest = numbers.iter().fold(f64::MIN_POSITIVE, |largest, value| largest.max(value.abs()));
    for number in numbers.iter_mut() {
        *number /= largest;
    }
    // Divided differences give Newton's form.
    for order in 1..ts.len() {
        for k in (order..ts.len()).rev() {
            numbers[k] = (numbers[k] - numbers[k - 1]) / (ts[k] - ts[k - order]);
        }
    }
    // Its nested factors are then multiplied out, from the innermost.
    for factor in (0..ts.len() - 1).rev() {
        for k in factor..ts.len() - 1 {
            numbers[k] -= (ts[factor] - centre) * numbers[k + 1];
        }
    }
}

/// Writes the cuts from 0 to `end` of a polynomial in powers of `t - centre`, ascending. Returns their number, which is
/// at most that of the terms, or 2.
fn write_cuts(terms: &[f64], centre: f64, end: f64, cuts: &mut [f64]) -> usize {
    cuts[..2].copy_from_slice(&[0.0, end]);
    let mut count = 2;
    // The highest derivative is constant. Each lower one is monotone between the zeros of the one above, so it has at
    // most one zero between two cuts, and those zeros can replace the cuts as they are read.
    for order in (1..terms.len().saturating_sub(1)).rev() {
        let point = |t: f64| Point { t, value: derivative_at(terms, order, t - centre) };
        let mut start = point(0.0);
        let mut found = 1;
        for index in 1..count {
            let stop = point(cuts[index]);
            if signs_differ(start.value, stop.value) {
                cuts[found] = root_between([start, stop], |t| point(t).value);
                found += 1;
            } else if stop.value == 0.0 && stop.t < end {
                cuts[found] = stop.t;
                found += 1;
            }
            start = stop;
        }
        cuts[found] = end;
        count = found + 1;
    }
    count
}

/// The value at `t`, or 0 if rounding could explain it.
pub(super) fn value_or_zero(terms: &[f64], t: f64) -> f64 {
    let value = derivative_at(terms, 0, t);
    let magnitude = terms.iter().rfold(0.0, |sum, term| sum * t.abs() + term.abs());
    if value.abs() <= HORNER_ROUNDING * magnitude && value.is_finite() { 0.0 } else { value }
}

/// A distance from 0 beyond which there is no root: twice Cauchy's bound.
pub(super) fn root_radius(terms: &[f64]) -> f64 {
    let Some(degree) = terms.iter().rposition(|&term| term != 0.0) else { return 0.0 };
    let largest = terms[..degree].iter().fold(0.0, |largest: f64, term| largest.max(term.abs()));
    (2.0 * (1.0 + largest / terms[degree].abs())).min(f64::MAX)
}

/// Appends the roots from 0 to `end`, ascending. A turn that comes within rounding of zero is one.
pub(super) fn append_roots(terms: &[f64], end: f64, cuts: &mut [f64], roots: &mut Vec<f64>) -> Result<()> {
    let count = write_cuts(terms, 0.0, end, cuts);
    let mut before = Point::default();
    for &t in &cuts[..count] {
        let point = Point { t, value: value_or_zero(terms, t) };
        if signs_differ(before.value, point.value) {
            memory::push(roots, root_between([before, point], |t| derivative_at(terms, 0, t)))?;
        } else if point.value == 0.0 {
            memory::push(roots, t)?;
        }
        before = point;
    }
    Ok(())
}
