//! Said-Ball curves of odd degree `n = 2k + 1`, and patches that fill four of them by solving a PDE.
//!
//! Kherd, Saaban and Man, *An improved positivity preserving odd degree-n Said-Ball boundary curves on
//! rectangular grid using partial differential equation*, 2016. Curves are C^k and in bounds; surfaces are C0,
//! and as published only their edges are in bounds.

mod allowance;
mod derivatives;
mod ordinates;
mod patch;
mod pde;
mod piece;
mod repair;
mod rows;

use super::tension::needs_repair;
use super::{Problem, Spec};
use crate::domain::Extent;
use crate::pieces::Pieces;
use crate::pieces::formula::{Formula, compile};
use crate::pieces::nodes::Degree;
use crate::slopes::Rule;
use crate::support::error::fail;
use crate::support::interrupt;
use crate::support::memory::Buffer;
use crate::support::parallel::bands;
use crate::{Result, Scheme};
use derivatives::Derivatives;
use patch::{Patch, Proofs};
use pde::Pde;
use piece::{ANY_DEGREE, Polynomials};
use repair::Repair;

pub(super) const SPEC: Spec = Spec {
    most_axes: 2,
    degree: Degree::Cubic,
    slopes: [Rule::Central; 2],
    build: |problem| if problem.domain.rank() == 1 { curve(problem) } else { surface(problem) },
};

const DEFAULT_DEGREE: usize = 5;

/// The paper's coefficients A, B and C of the PDE.
const PUBLISHED_PDE: [f64; 3] = [0.0003, 2.0, 0.005];

/// Swapping the axes swaps A and C, so the repair takes the mean of the paper's for both.
const SYMMETRIC_PDE: [f64; 3] = [0.00265, 2.0, 0.00265];

/// Above this, a second derivative in both variables could overflow.
const LARGEST_IN_NET: f64 = f64::MAX / (1 << 20) as f64;

/// A parameter that has one value for the whole grid.
fn setting(scheme: &Scheme, name: &str, default: f64) -> Result<f64> {
    match scheme.parameters.given(&[name]) {
        None => Ok(default),
        Some((_, &[value])) => Ok(value),
        Some((name, values)) => {
            let count = values.len();
            fail!(Parameter, [crate::Part::argument(name), " has {count} values, but needs 1"])
        }
    }
}

fn polynomial_degree(scheme: &Scheme) -> Result<usize> {
    Ok(setting(scheme, "degree", DEFAULT_DEGREE as f64)? as usize)
}

fn curve(problem: Problem) -> Result<Box<dyn Pieces>> {
    let n = polynomial_degree(problem.scheme)?;
    let derivatives = Derivatives::new(&problem, n);
    let table = derivatives.within_bounds()?;
    tabulate::<1>(&problem, n, |_, interval, record| {
        piece::store_curve(n, &derivatives.edge(&table, interval, 0, interval), record);
        Ok(())
    })
}

fn surface(problem: Problem) -> Result<Box<dyn Pieces>> {
    let scheme = problem.scheme;
    let n = polynomial_degree(problem.scheme)?;
    let [a, b, c] = if scheme.is_as_published() { PUBLISHED_PDE } else { SYMMETRIC_PDE };
    let coefficients = [setting(scheme, "pde_a", a)?, setting(scheme, "pde_b", b)?, setting(scheme, "pde_c", c)?];
    let pde = Pde::new(n, coefficients)?;
    let derivatives = Derivatives::new(&problem, n);
    let mut table = derivatives.within_bounds()?;
    let repair = if needs_repair(&problem) { Some(Repair::new(&derivatives, &pde, &mut table)?) } else { None };
    tabulate::<2>(&problem, n, |proofs, cell, record| {
        let patch = match &repair {
            Some(repair) => repair.patch(proofs, &table, cell)?,
            None => Patch::new(&derivatives, &table, &pde, cell),
        };
        piece::store_patch(n, &patch.net, record);
        Ok(())
    })
}

/// Makes the pieces from the record that `fill` writes for each cell, given the index of its first corner.
fn tabulate<const D: usize>(
    problem: &Problem,
    n: usize,
    fill: impl Fn(&mut Proofs, usize, &mut [f64]) -> Result<()> + Sync,
) -> Result<Box<dyn Pieces>>
where
    Polynomials<DEFAULT_DEGREE>: Formula<D>,
    Polynomials<ANY_DEGREE>: Formula<D>,
{
    let domain = problem.domain;
    let length = piece::record_length(n, D);
    let columns = if D == 1 { 1 } else { domain.shape[1] - 1 };
    let mut table = Buffer::zeroed(((domain.shape[0] - 1) * columns).saturating_mul(length))?;
    // A value is a corner plus offsets along each axis.
    let largest = LARGEST_IN_NET.min(problem.ceiling / 4.0);
    // This gives the first cell of its band that overflows, if any does.
    let fill_band = |(first, band): (usize, &mut [f64])| {
        let mut proofs = Proofs::new(n, problem.isa);
        for (count, record) in (first..).zip(band.chunks_exact_mut(length)) {
            interrupt::poll(length)?;
            // A row has one node more than it has cells.
            let cell = if D == 1 { count } else { count + count / columns };
            fill(&mut proofs, cell, record)?;
            if !record.iter().all(|ordinate| ordinate.abs() <= largest) {
                return Ok(Some(cell));
            }
        }
        Ok(None)
    };
    let earlier = |a: Option<usize>, b| a.into_iter().chain(b).min();
    if let Some(cell) = problem.threads.reduce(bands(&mut table, length), None, fill_band, earlier)? {
        let indexing = domain.indexing(Extent::Nodes);
        fail!(
            TooLarge,
            [
                "the piece of degree {n} beside ",
                indexing.label("f", indexing.offset(0, &domain.position(cell))),
                " overflows a double: the values and widths span too many orders of magnitude"
            ]
        );
    }
    if n == DEFAULT_DEGREE {
        compile(Polynomials::<DEFAULT_DEGREE>::new(n, table, columns))
    } else {
        compile(Polynomials::<ANY_DEGREE>::new(n, table, columns))
    }
}
