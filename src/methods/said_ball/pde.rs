//! The polynomial of total degree `n + 1` with four given edges that solves
//! `A X_uuuv + B X_uuvv + C X_uvvv = 0` on the unit square (equation 19).
//!
//! It is the edges' bilinear Coons patch plus the *bubbles* `a_ij (u^i - u) (v^j - v) / (i! j!)`, with `i, j ≥ 2`
//! and `i + j ≤ n + 1`, which vanish on the edges. The PDE gives as many equations as there are bubbles. It ignores
//! `uv` and functions of one variable, so only the *bows* matter: how the difference of two opposite edges
//! departs from a straight line.

use super::ordinates::{BINOMIAL, EMPTY_NET, MOST_ORDINATES, Net, Ordinates};
use crate::Result;
use crate::support::error::{Number, fail};
use crate::support::memory;
use nalgebra::{SMatrix, SVector};

/// The bubbles of degree 9. Lower degrees pad the system with the identity.
const MOST_BUBBLES: usize = 28;

/// A system whose inverse is larger than this counts as singular: half the digits would be lost.
const LARGEST_INVERSE: f64 = 1e8;

/// Of a fixed size, because nalgebra then allocates nothing, and so cannot abort.
type System = SMatrix<f64, MOST_BUBBLES, MOST_BUBBLES>;

pub(super) struct Pde {
    /// The polynomial degree of the edges.
    pub n: usize,
    /// The offsets of the function `t`.
    line: Ordinates,
    /// The net for a bow of one Bernstein polynomial, by its index and then its axis.
    responses: Vec<[Net; 2]>,
}

fn factorial(n: usize) -> f64 {
    (1..=n).product::<usize>() as f64
}

/// Each bubble's place among the unknowns, and its `[i, j]`.
fn bubbles(n: usize) -> impl Iterator<Item = (usize, [usize; 2])> {
    (2..n).flat_map(move |i| (2..=n + 1 - i).map(move |j| [i, j])).enumerate()
}

/// The equation for `(i, j)` is the PDE's derivative of order `(i - 2, j - 2)` at the origin.
fn system(n: usize, [a, b, c]: [f64; 3]) -> System {
    // The derivative of (t^power - t) / power! at 0.
    let derivative =
        |power: usize, order: usize| if order == 1 { -1.0 / factorial(power) } else { f64::from(power == order) };
    let mut system = System::identity();
    for (row, [i, j]) in bubbles(n) {
        for (column, [p, q]) in bubbles(n) {
            let term = |i, j| derivative(p, i) * derivative(q, j);
            system[(row, column)] = a * term(i + 1, j - 1) + b * term(i, j) + c * term(i - 1, j + 1);
        }
    }
    system
}

/// A derivative at 0 of the Bernstein polynomial `index` of degree `n`.
fn bernstein_derivative(n: usize, index: usize, order: usize) -> f64 {
    let sign = if (order + index).is_multiple_of(2) { 1.0 } else { -1.0 };
    sign * BINOMIAL[order][index] * BINOMIAL[n][order] * factorial(order)
}

/// For each power from 2 on, the Bézier ordinates of degree `n` of `(t^power - t) / power!`.
fn bubble_factors(n: usize) -> [Ordinates; MOST_ORDINATES] {
    let mut factors = [[0.0; MOST_ORDINATES]; MOST_ORDINATES];
    for power in 2..n {
        for i in 1..n {
            factors[power][i] = (BINOMIAL[i][power] / BINOMIAL[n][power] - i as f64 / n as f64) / factorial(power);
        }
    }
    factors
}

impl Pde {
    pub(super) fn new(n: usize, coefficients: [f64; 3]) -> Result<Self> {
        let largest = coefficients.iter().fold(0.0, |largest, c| c.abs().max(largest));
        let scaled = coefficients.map(|coefficient| coefficient / largest);
        let inverse = system(n, scaled).lu().try_inverse();
        let Some(inverse) = inverse.filter(|inverse| inverse.iter().all(|entry| entry.abs() <= LARGEST_INVERSE)) else {
            let [a, b, c] = coefficients.map(Number);
            fail!(
                Parameter,
                "pde_a = {a}, pde_b = {b} and pde_c = {c} make the PDE of degree {n} singular, or nearly so; \
                 a pde_b larger in magnitude than the other two together never does"
            );
        };

        let mut line = [0.0; MOST_ORDINATES];
        for (i, offset) in line.iter_mut().enumerate().take(n).skip(1) {
            let from_nearer_end = if 2 * i < n { i as f64 } else { -((n - i) as f64) };
            *offset = from_nearer_end / n as f64;
        }
        let factors = bubble_factors(n);
        let response = |index: usize, axis: usize| {
            // The Coons patch of the bow P(u) is P(u) v, of which the PDE leaves A P‴(u).
            let mut residual = SVector::<f64, MOST_BUBBLES>::zeros();
            for (row, orders) in bubbles(n).filter(|(_, orders)| orders[1 - axis] == 2) {
                residual[row] = scaled[2 * axis] * bernstein_derivative(n, index, orders[axis] + 1);
            }
            // The bubbles cancel that residual.
            let mut net = EMPTY_NET;
            for (row, [p, q]) in bubbles(n) {
                let size = -inverse.row(row).tr_dot(&residual);
                for (ordinates, along_u) in net.iter_mut().zip(factors[p]) {
                    for (ordinate, along_v) in ordinates.iter_mut().zip(factors[q]) {
                        *ordinate += size * along_u * along_v;
                    }
                }
            }
            // The Coons patch itself is added to them.
            for (across, offset) in line.iter().enumerate().take(n).skip(1) {
                let [i, j] = if axis == 0 { [index, across] } else { [across, index] };
                net[i][j] += offset;
            }
            net
        };
        let responses = memory::collect((1..n).map(|index| [response(index, 0), response(index, 1)]))?;
        Ok(Self { n, line, responses })
    }

    /// Sets the inside of a net from its edges.
    pub(super) fn fill(&self, net: &mut Net) {
        let n = self.n;
        let line = &self.line;
        let twist = (net[n][n] - net[n][0]) - (net[0][n] - net[0][0]);
        let mut bows = [[0.0; 2]; MOST_ORDINATES];
        for i in 1..n {
            bows[i] = [net[i][n] - net[i][0], net[n][i] - net[0][i]].map(|difference| difference - line[i] * twist);
        }
        for i in 1..n {
            let mut row = line.map(|along_v| line[i] * along_v * twist);
            for ([along_u, along_v], bow) in self.responses.iter().zip(&bows[1..]) {
                for j in 0..MOST_ORDINATES {
                    row[j] += bow[0] * along_u[i][j] + bow[1] * along_v[i][j];
                }
            }
            net[i][1..n].copy_from_slice(&row[1..n]);
        }
    }
}
