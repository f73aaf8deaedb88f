//! A bound that is a polynomial, up to cubic in x and in y.

use crate::support::error::fail;
use crate::support::simd::Lanes;
use crate::{Part, Result};

/// The terms of a cubic.
const TERMS: usize = 4;

/// `FALLING[order][power]` is the factor that differentiating `order` times puts on that power.
const FALLING: [[f64; TERMS]; 3] = [[1.0; TERMS], [0.0, 1.0, 2.0, 3.0], [0.0, 0.0, 2.0, 6.0]];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Polynomial {
    /// The coefficient of `x^a y^b` at `[a][b]`.
    pub coefficients: [[f64; TERMS]; TERMS],
    /// The terms in x and in y up to the last that is not zero.
    terms: [usize; 2],
}

impl Polynomial {
    pub(crate) fn check_terms(terms_x: usize, terms_y: usize) -> Result<()> {
        for (name, terms) in [("terms_x", terms_x), ("terms_y", terms_y)] {
            if !(1..=TERMS).contains(&terms) {
                fail!(
                    Argument,
                    "{name} = {terms} must be from 1 to {TERMS}: a bound is at most cubic in each variable"
                );
            }
        }
        Ok(())
    }

    pub(crate) fn new(flat: &[f64], terms_y: usize) -> Result<Self> {
        let mut polynomial = Self::constant(0.0);
        for (index, &coefficient) in flat.iter().enumerate() {
            if !coefficient.is_finite() {
                fail!(
                    NotFinite,
                    [Part::argument("c").at(index), " is {coefficient}, but a bound's coefficients must be finite"]
                );
            }
            let a = index / terms_y;
            let b = index % terms_y;
            polynomial.coefficients[a][b] = coefficient;
            if coefficient != 0.0 {
                polynomial.terms = [polynomial.terms[0].max(a + 1), polynomial.terms[1].max(b + 1)];
            }
        }
        Ok(polynomial)
    }

    pub(crate) fn constant(value: f64) -> Self {
        let mut coefficients = [[0.0; TERMS]; TERMS];
        coefficients[0][0] = value;
        Self { coefficients, terms: [1, 1] }
    }

    pub(crate) fn as_constant(&self) -> Option<f64> {
        (self.terms == [1, 1]).then_some(self.coefficients[0][0])
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        Self {
            coefficients: [0, 1, 2, 3]
                .map(|a| [0, 1, 2, 3].map(|b| self.coefficients[a][b] - other.coefficients[a][b])),
            terms: [0, 1].map(|axis| self.terms[axis].max(other.terms[axis])),
        }
    }

    /// The degree along an axis.
    pub(crate) fn degree(&self, axis: usize) -> usize {
        self.terms[axis] - 1
    }

    /// The coefficients, lowest first, of the cubic that it is on the line where one axis has this coordinate.
    pub(crate) fn on_line(&self, axis: usize, coordinate: f64) -> [f64; TERMS] {
        let term = |fixed: usize, power: usize| {
            if axis == 0 { self.coefficients[fixed][power] } else { self.coefficients[power][fixed] }
        };
        std::array::from_fn(|power| {
            (0..self.terms[axis]).rfold(0.0, |sum, fixed| sum * coordinate + term(fixed, power))
        })
    }

    /// The derivative of the given orders, each at most 2, at a point of a curve or a surface, by Horner's rule.
    #[inline(always)]
    pub(crate) fn eval<V: Lanes>(&self, point: &[V], orders: &[usize]) -> V {
        let zero = point[0].splat(0.0);
        let y = *point.get(1).unwrap_or(&zero);
        let order_y = *orders.get(1).unwrap_or(&0);
        let mut sum = zero;
        for a in (orders[0]..self.terms[0]).rev() {
            let mut row = zero;
            for b in (order_y..self.terms[1]).rev() {
                row = row * y + self.coefficients[a][b] * FALLING[order_y][b];
            }
            sum = sum * point[0] + row * FALLING[orders[0]][a];
        }
        sum
    }

    #[inline(always)]
    pub(crate) fn value<V: Lanes>(&self, point: &[V]) -> V {
        self.eval(point, &[0, 0])
    }

    /// The sum of the terms' magnitudes, which bounds the value and sets the scale of its rounding.
    pub(crate) fn magnitude(&self, point: &[f64]) -> f64 {
        let x = point[0].abs();
        let y = point.get(1).map_or(0.0, |y| y.abs());
        let along_y = |row: &[f64; TERMS]| row[..self.terms[1]].iter().rfold(0.0, |sum, term| sum * y + term.abs());
        self.coefficients[..self.terms[0]].iter().rfold(0.0, |sum, row| sum * x + along_y(row))
    }
}
