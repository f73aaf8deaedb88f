//! Calculus on pieces that are given by their coefficients, and so may have any degree and may jump.
//!
//! The *breaks* are the coordinates between which the pieces lie. A piece is a [polynomial](super::polynomial) in the
//! *offset* from its first break, and several *curves* may share the breaks.

use super::bracket::signs_differ;
use super::polynomial::{HORNER_ROUNDING, append_roots, root_radius, value_or_zero};
use super::quadrature::CompensatedSum;
use crate::eval::continued::derivative_at;
use crate::support::error::{check_length, fail};
use crate::support::{interrupt, memory};
use crate::{Part, Result};

/// A root this close to one on a break, in widths of the piece, is the same root.
const NEAR_A_BREAK: f64 = 1e-9;

/// Piecewise polynomials with the layout and the conventions of SciPy's `PPoly`, for the Python package's twin of it.
/// It is no part of the released interface.
#[doc(hidden)]
pub struct Piecewise<'a> {
    breaks: &'a [f64],
    /// The indices are (power, piece, curve), with the highest power of the distance from the piece's start first.
    coefficients: &'a [f64],
    term_count: usize,
    curves: usize,
    /// Whether the end pieces continue. If not, there is NaN beyond the breaks.
    extends: bool,
}

impl<'a> Piecewise<'a> {
    /// `shape` is that of the coefficients.
    pub fn new(breaks: &'a [f64], coefficients: &'a [f64], shape: [usize; 3], extends: bool) -> Result<Self> {
        let [term_count, pieces, curves] = shape;
        if term_count == 0 || pieces == 0 {
            fail!(Argument, [Part::argument("c"), " needs at least one power and one piece"]);
        }
        check_length("x", breaks.len(), pieces.saturating_add(1), "one more than the pieces")?;
        let count = term_count.saturating_mul(pieces).saturating_mul(curves);
        check_length("c", coefficients.len(), count, "as its shape says")?;
        Ok(Self { breaks, coefficients, term_count, curves, extends })
    }

    fn pieces(&self) -> usize {
        self.breaks.len() - 1
    }

    fn width(&self, piece: usize) -> f64 {
        self.breaks[piece + 1] - self.breaks[piece]
    }

    /// The piece that answers at `x`, if any does.
    fn piece_at(&self, x: f64) -> Option<usize> {
        let is_inside = self.breaks[0] <= x && x <= self.breaks[self.pieces()];
        let piece = self.breaks[1..self.pieces()].partition_point(|&start| start <= x);
        (is_inside || self.extends && !x.is_nan()).then_some(piece)
    }

    /// Reads a piece's coefficients, lowest power first.
    fn read(&self, piece: usize, curve: usize, terms: &mut [f64]) {
        for (row, term) in terms.iter_mut().rev().enumerate() {
            *term = self.coefficients[(row * self.pieces() + piece) * self.curves + curve];
        }
    }

    /// As `read`, for the integral from the piece's start, which has one term more.
    fn read_integral(&self, piece: usize, curve: usize, terms: &mut [f64]) {
        terms[0] = 0.0;
        self.read(piece, curve, &mut terms[1..]);
        for (power, term) in terms.iter_mut().enumerate().skip(1) {
            *term /= power as f64;
        }
    }

    /// The derivative of this order, with the indices (point, curve).
    pub fn eval(&self, order: usize, x: &[f64]) -> Result<Vec<f64>> {
        let mut terms = memory::filled(0.0, self.term_count)?;
        let mut results = memory::filled(f64::NAN, x.len().saturating_mul(self.curves))?;
        for (&x, results) in x.iter().zip(results.chunks_mut(self.curves.max(1))) {
            interrupt::poll(self.curves)?;
            let Some(piece) = self.piece_at(x) else { continue };
            for (curve, result) in results.iter_mut().enumerate() {
                self.read(piece, curve, &mut terms);
                *result = derivative_at(&terms, order, x - self.breaks[piece]);
            }
        }
        Ok(results)
    }

    /// The coefficients of the running integral from the first break, which have one power more.
    pub fn running_integral(&self) -> Result<Vec<f64>> {
        let mut terms = memory::filled(0.0, self.term_count + 1)?;
        let per_power = self.pieces() * self.curves;
        let mut results = memory::filled(0.0, terms.len() * per_power)?;
        for curve in 0..self.curves {
            let mut total = CompensatedSum::default();
            for piece in 0..self.pieces() {
                interrupt::poll(1)?;
                self.read_integral(piece, curve, &mut terms);
                let across = derivative_at(&terms, 0, self.width(piece));
                terms[0] = total.total();
                total.add(across);
                for (row, term) in terms.iter().rev().enumerate() {
                    results[row * per_power + piece * self.curves + curve] = *term;
                }
            }
        }
        Ok(results)
    }

    /// Each curve's integral. Only the pieces between the limits are summed, so large ones elsewhere cost no digits.
    pub fn integrate(&self, a: f64, b: f64) -> Result<Vec<f64>> {
        let mut results = memory::filled(f64::NAN, self.curves)?;
        let [low, high] = if b < a { [b, a] } else { [a, b] };
        let Some(first) = self.piece_at(low) else { return Ok(results) };
        let Some(last) = self.piece_at(high) else { return Ok(results) };
        let mut terms = memory::filled(0.0, self.term_count + 1)?;
        for (curve, result) in results.iter_mut().enumerate() {
            let mut total = CompensatedSum::default();
            for piece in first..=last {
                interrupt::poll(1)?;
                self.read_integral(piece, curve, &mut terms);
                let from = if piece == first { low - self.breaks[piece] } else { 0.0 };
                let to = if piece == last { high - self.breaks[piece] } else { self.width(piece) };
                total.add(derivative_at(&terms, 0, to) - derivative_at(&terms, 0, from));
            }
            *result = if b < a { -total.total() } else { total.total() };
        }
        Ok(results)
    }

    /// Where a curve meets `level`, ascending. A piece that does so throughout gives its start and then NaN. With
    /// `counts_jumps`, a break at which the curve jumps across the level is a root too.
    pub fn solve(&self, curve: usize, level: f64, counts_jumps: bool) -> Result<Vec<f64>> {
        if curve >= self.curves {
            fail!(Argument, [Part::argument("curve"), " = {curve} does not exist"]);
        }
        let mut terms = memory::filled(0.0, self.term_count)?;
        let mut cuts = memory::filled(0.0, self.term_count + 1)?;
        let mut offsets = Vec::new();
        let mut roots: Vec<f64> = Vec::new();
        // This is the latest piece's value at its end, less the level.
        let mut at_end = 0.0;
        for piece in 0..self.pieces() {
            interrupt::poll(self.term_count)?;
            self.read(piece, curve, &mut terms);
            terms[0] -= level;
            let start = self.breaks[piece];
            let end = self.breaks[piece + 1];
            let width = end - start;
            let jumps_across = counts_jumps && signs_differ(at_end, terms[0]);
            at_end = value_or_zero(&terms, width);
            if terms.iter().all(|&term| term == 0.0) {
                memory::push(&mut roots, start)?;
                memory::push(&mut roots, f64::NAN)?;
                continue;
            }
            self.find_offsets(piece, &mut terms, &mut cuts, &mut offsets)?;
            let root_at = |offset: &f64| {
                if terms[0] == 0.0 && offset.abs() <= NEAR_A_BREAK * width {
                    start
                } else if at_end == 0.0 && (offset - width).abs() <= NEAR_A_BREAK * width {
                    end
                } else {
                    start + offset
                }
            };
            for root in jumps_across.then_some(start).into_iter().chain(offsets.iter().map(root_at)) {
                let is_repeat = roots.last().is_some_and(|last| root - last <= HORNER_ROUNDING * width);
                if !is_repeat {
                    memory::push(&mut roots, root)?;
                }
            }
        }
        Ok(roots)
    }

    /// Makes `offsets` the roots of a piece with these terms, as distances from its start.
    fn find_offsets(&self, piece: usize, terms: &mut [f64], cuts: &mut [f64], offsets: &mut Vec<f64>) -> Result<()> {
        // An end piece that continues is searched as far out as it can have a root.
        let radius_if = |is_end: bool| if self.extends && is_end { root_radius(terms) } else { 0.0 };
        let backward = radius_if(piece == 0);
        let forward = radius_if(piece + 1 == self.pieces()).max(self.width(piece));
        offsets.clear();
        if backward > 0.0 {
            // Roots are found forward only, so those before the first break are found in the polynomial's mirror image.
            mirror(terms);
            append_roots(terms, backward, cuts, offsets)?;
            mirror(terms);
            offsets.reverse();
            for offset in offsets.iter_mut() {
                *offset = -*offset;
            }
        }
        append_roots(terms, forward, cuts, offsets)
    }
}

/// Turns the terms of `p(x)` into those of `p(-x)`.
fn mirror(terms: &mut [f64]) {
    for odd_term in terms.iter_mut().skip(1).step_by(2) {
        *odd_term = -*odd_term;
    }
}
