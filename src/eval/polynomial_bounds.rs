//! Polynomial bounds, as one mechanism for every method.
//!
//! With one bound Z the method interpolates `g = F - Z` and keeps its sign. With two it keeps
//! `g = (F - L) / (U - L)` between 0 and 1, or the same less 1 if U is the smaller in magnitude, so that a far bound
//! costs no digits. `build/polynomial_bounds.rs` takes the polynomials out, and evaluation puts them back exactly.

use crate::settings::bounds::Bounds;
use crate::settings::polynomial::Polynomial;
use crate::support::simd::Lanes;

pub(crate) struct PolynomialBounds {
    /// The lower and upper bound, of which at least one is a polynomial.
    pub sides: [Option<Polynomial>; 2],
    /// The bound that `g` is measured from.
    pub base: Polynomial,
    /// `U - L`, if there are two. The function is then `base + separation * g`, and otherwise `base + g`.
    pub separation: Option<Polynomial>,
    /// The largest magnitude of either bound's terms on the grid.
    pub magnitude: f64,
    /// The bounds on `g`.
    pub range: Bounds,
    pub clamped: bool,
}

impl PolynomialBounds {
    /// The same bounds on the line of a surface where one axis has this coordinate.
    pub(crate) fn on_line(&self, axis: usize, coordinate: f64) -> BoundsOnLine<'_> {
        BoundsOnLine {
            bounds: self,
            sides: self.sides.each_ref().map(|side| side.as_ref().map(|side| side.on_line(axis, coordinate))),
        }
    }

    /// The function's value where the pieces give `g`.
    #[inline(always)]
    pub(crate) fn value<V: Lanes>(&self, point: &[V], g: V) -> V {
        let mut heights = [g.splat(f64::NEG_INFINITY), g.splat(f64::INFINITY)];
        for (height, side) in heights.iter_mut().zip(&self.sides) {
            if let Some(side) = side {
                *height = side.value(point);
            }
        }
        self.between(heights, g)
    }

    /// The function's value where the pieces give `g` and the bounds have these heights.
    #[inline(always)]
    fn between<V: Lanes>(&self, [lower, upper]: [V; 2], g: V) -> V {
        let offset = if self.separation.is_some() { (upper - lower) * g } else { g };
        let value = offset + if self.range.lower == 0.0 { lower } else { upper };
        if self.clamped { value.within(lower, upper) } else { value }
    }
}

/// The bounds along one line of a surface, where each is a cubic in one variable and cheap to evaluate.
pub(crate) struct BoundsOnLine<'a> {
    bounds: &'a PolynomialBounds,
    sides: [Option<[f64; 4]>; 2],
}

impl BoundsOnLine<'_> {
    /// As [`PolynomialBounds::value`].
    #[inline(always)]
    pub(crate) fn value<V: Lanes>(&self, x: V, g: V) -> V {
        let mut heights = [g.splat(f64::NEG_INFINITY), g.splat(f64::INFINITY)];
        for (height, side) in heights.iter_mut().zip(&self.sides) {
            if let Some([a, b, c, d]) = *side {
                *height = x.mul_add(x.splat(d), x.splat(c)).mul_add(x, x.splat(b)).mul_add(x, x.splat(a));
            }
        }
        self.bounds.between(heights, g)
    }
}
