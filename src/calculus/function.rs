//! A field as integrals, roots and inverses see it.
//!
//! Usually the function is what its pieces give, `g`. Under one polynomial bound it is `base + g`, and between two it
//! is `base + separation * g`, where the *base* is a bound and the *separation* is the distance between the two.

use crate::domain::Domain;
use crate::eval::{Field, Interpolant};
use crate::methods::as_rational;
use crate::methods::quotient::Rational;
use crate::settings::polynomial::Polynomial;

/// One field, with the interpolant that it belongs to.
#[derive(Clone, Copy)]
pub(super) struct Function<'a> {
    pub owner: &'a Interpolant,
    pub domain: &'a Domain,
    pub field: &'a Field,
}

impl<'a> Function<'a> {
    pub(super) fn new(owner: &'a Interpolant, field: &'a Field) -> Self {
        Self { owner, domain: &owner.domain, field }
    }

    pub(super) fn base(&self) -> Option<&'a Polynomial> {
        Some(&self.field.polynomial_bounds()?.base)
    }

    pub(super) fn separation(&self) -> Option<&'a Polynomial> {
        self.field.polynomial_bounds()?.separation.as_ref()
    }

    pub(super) fn separation_degree(&self, axis: usize) -> usize {
        self.separation().map_or(0, |separation| separation.degree(axis))
    }

    /// The highest power of an axis's `t`, polynomial bounds included, if the pieces are polynomials. A log scale for
    /// the values does not count, as it moves no turn.
    pub(super) fn polynomial_degree(&self, axis: usize) -> Option<usize> {
        let of_pieces = self.field.pieces.facts().degree()?;
        let of_base = self.base().map_or(0, |base| base.degree(axis));
        Some((of_pieces + self.separation_degree(axis)).max(of_base))
    }

    pub(super) fn rational(&self) -> Option<&'a dyn Rational> {
        as_rational(self.field.pieces.facts())
    }

    #[inline]
    pub(super) fn in_callers_units(&self, value: f64) -> f64 {
        self.field.finish.to_callers_units.apply(value)
    }

    /// What an integral sums at a point where the pieces give `g`. That is `separation * g` in the caller's units if
    /// there is a separation, and otherwise `g` in working units. The base is integrated apart.
    #[inline]
    pub(super) fn integrand(&self, g: f64, point: &[f64]) -> f64 {
        self.separation().map_or(g, |separation| self.in_callers_units(g) * separation.value(point))
    }
}
