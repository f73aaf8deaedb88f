//! The recipe that curves, surfaces and tables are built from.

use super::bounds::Bounds;
use super::mentions::{CONVEX, LOG_AXIS, LOG_VALUES};
use super::parameters::Parameters;
use super::polynomial::Polynomial;
use crate::support::error::{Number, check_length, fail};
use crate::{
    Instructions, MAX_RANK, Method, Missing, Outside, Part, Precision, Repeats, Result, Scale, Shape, Side, Slopes,
};

/// A method and its settings. One scheme can build any number of curves, surfaces and tables, which do not depend
/// on it afterwards. A setter that fails changes nothing.
///
/// ```
/// use shapekeep::{Curve, Outside, Scheme};
///
/// let mut scheme = Scheme::default();
/// scheme.set_bounds(0.0, 1.0)?.set_outside(Outside::Hold);
/// let humidity = Curve::new(&scheme, &[0.0, 6.0, 12.0, 18.0], &[0.7, 1.0, 0.98, 0.4])?;
/// assert!(humidity.at(8.0) <= 1.0);
/// assert_eq!(humidity.at(24.0), 0.4);
/// # Ok::<(), shapekeep::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Scheme {
    pub(crate) method: Method,
    /// The lower and the upper bound; `None` keeps the sign of the data.
    pub(crate) bounds: Option<[Bound; 2]>,
    pub(crate) shape: Shape,
    pub(crate) slopes: Slopes,
    pub(crate) outside: Outside,
    pub(crate) missing: Missing,
    pub(crate) threads: usize,
    pub(crate) instructions: Instructions,
    pub(crate) as_published: bool,
    pub(crate) clamp: bool,
    pub(crate) parameters: Parameters,
    pub(crate) axes: [AxisSettings; MAX_RANK],
    pub(crate) value_scale: Scale,
    pub(crate) value_precision: Precision,
    pub(crate) repeats: Repeats,
    pub(crate) fill: f64,
}

/// What was set for one axis. Pairs are for its lower and its upper end.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct AxisSettings {
    pub monotone: bool,
    pub scale: Scale,
    pub period: Option<f64>,
    /// `None` follows the scheme's mode.
    pub outside: Option<[Outside; 2]>,
    pub tolerance: f64,
    pub precision: Precision,
    pub end_slopes: [Option<f64>; 2],
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Bound {
    /// Infinite for no bound.
    Constant(f64),
    Polynomial(Polynomial),
}

const UNBOUNDED: [Bound; 2] = [Bound::Constant(f64::NEG_INFINITY), Bound::Constant(f64::INFINITY)];

impl Default for Scheme {
    fn default() -> Self {
        Self::new(Method::default())
    }
}

impl Scheme {
    /// The method with its default settings.
    ///
    /// Until a bound is set the sign is kept: data with no negative value get the lower bound 0, and data
    /// with no positive value the upper bound 0. Data that cross zero by at most 1e-12 of their largest magnitude
    /// are bounded by their own extreme instead.
    pub fn new(method: Method) -> Self {
        Self {
            method,
            bounds: None,
            shape: Shape::default(),
            slopes: Slopes::default(),
            outside: Outside::default(),
            missing: Missing::default(),
            threads: 1,
            instructions: Instructions::default(),
            as_published: false,
            clamp: true,
            parameters: Parameters::default(),
            axes: [AxisSettings::default(); MAX_RANK],
            value_scale: Scale::default(),
            value_precision: Precision::default(),
            repeats: Repeats::default(),
            fill: 0.0,
        }
    }

    /// As `clone`, but with an error if memory runs out.
    pub(crate) fn try_clone(&self) -> Result<Self> {
        Ok(Self { parameters: self.parameters.try_clone()?, ..*self })
    }

    /// Keeps every result in `lower..=upper`; an infinity means no constant bound on that side.
    ///
    /// A side has one bound, so a finite value replaces that side's polynomial. An infinite one leaves the
    /// polynomial in place, save that two infinities remove all bounds.
    ///
    /// # Errors
    /// If a bound is NaN, or no finite number lies between the two.
    pub fn set_bounds(&mut self, lower: f64, upper: f64) -> Result<&mut Self> {
        if !(lower <= upper && lower < f64::INFINITY && upper > f64::NEG_INFINITY) {
            let [lower, upper] = [lower, upper].map(Number);
            fail!(
                Argument,
                [
                    "the ",
                    Part::setting("bounds"),
                    " lower = {lower} and upper = {upper} leave no finite value between them"
                ]
            );
        }
        let mut bounds = self.bounds.filter(|_| lower.is_finite() || upper.is_finite()).unwrap_or(UNBOUNDED);
        for (bound, value) in bounds.iter_mut().zip([lower, upper]) {
            if value.is_finite() || matches!(bound, Bound::Constant(_)) {
                *bound = Bound::Constant(value);
            }
        }
        self.bounds = Some(bounds);
        Ok(self)
    }

    /// Makes one side's bound the sum of `c[a * terms_y + b] * x^a * y^b`, with 1 to 4 terms in each
    /// variable (`terms_y` is 1 for a curve). It holds to the rounding of that sum. Two bounds must not meet
    /// on the grid.
    ///
    /// # Errors
    /// If a count is out of range or disagrees with `c`, or a coefficient is not finite.
    pub fn set_polynomial_bound(&mut self, side: Side, c: &[f64], terms_x: usize, terms_y: usize) -> Result<&mut Self> {
        Polynomial::check_terms(terms_x, terms_y)?;
        check_length("c", c.len(), terms_x * terms_y, "terms_x times terms_y")?;
        let polynomial = Polynomial::new(c, terms_y)?;
        self.bounds.get_or_insert(UNBOUNDED)[side as usize] =
            polynomial.as_constant().map_or(Bound::Polynomial(polynomial), Bound::Constant);
        Ok(self)
    }

    /// Sets one of the method's free parameters: one value, or one for each interval or edge in the
    /// caller's order. The count is checked when a curve or surface is built.
    ///
    /// # Errors
    /// If the method has no such parameter, or a value is out of its range.
    pub fn set_parameter(&mut self, name: &str, values: &[f64]) -> Result<&mut Self> {
        self.parameters.set(self.method, name, values)?;
        Ok(self)
    }

    /// Leaves out the clamp that absorbs rounding, so that tests can see the function itself.
    #[doc(hidden)]
    pub fn without_clamp(&mut self) -> &mut Self {
        self.clamp = false;
        self
    }

    /// Whether the shape makes the function monotone along an axis.
    pub(crate) fn shape_is_monotone_along(&self, axis: usize) -> bool {
        matches!((self.shape, axis), (Shape::Monotone, _) | (Shape::MonotoneX, 0) | (Shape::MonotoneY, 1))
    }

    /// Whether the shape, or the axis's own setting, makes the function monotone along it.
    pub(crate) fn is_monotone_along(&self, axis: usize) -> bool {
        self.shape_is_monotone_along(axis) || self.axes[axis].monotone
    }

    /// Whether each cell of a table of this rank stays between its corner values, which is then clamped to.
    pub(crate) fn clamps_between_corners(&self, rank: usize) -> bool {
        // Only on a curve can no cell rise in one place and fall in another.
        let follows = |axis| if rank == 1 { self.is_monotone_along(axis) } else { self.shape_is_monotone_along(axis) };
        self.clamp && (self.shape == Shape::NoOvershoot || (0..rank).all(follows))
    }

    /// The constant bounds, if any bound was set. A side that has a polynomial has no constant bound.
    pub(crate) fn constant_bounds(&self) -> Option<Bounds> {
        let [lower, upper] = self.bounds.as_ref()?;
        let constant = |bound: &Bound, none: f64| if let Bound::Constant(value) = bound { *value } else { none };
        Some(Bounds { lower: constant(lower, f64::NEG_INFINITY), upper: constant(upper, f64::INFINITY) })
    }

    /// Each bound that is a polynomial, with the word for its side.
    pub(crate) fn polynomial_bounds(&self) -> impl Iterator<Item = (&'static str, &Polynomial)> {
        let sides = ["lower", "upper"].into_iter().zip(self.bounds.iter().flatten());
        sides.filter_map(|(side, bound)| if let Bound::Polynomial(bound) = bound { Some((side, bound)) } else { None })
    }

    /// The setting, if any, that keeps the function from being a polynomial in the caller's coordinates that the
    /// derivatives at a cell's corners define.
    #[inline]
    pub(crate) fn obstacle_to_polynomials(&self) -> Option<Part> {
        if self.method.is_published() {
            Some(self.method.mention())
        } else if self.shape == Shape::Convex {
            Some(CONVEX)
        } else if self.value_scale == Scale::Log {
            Some(LOG_VALUES)
        } else if self.axes.iter().any(|axis| axis.scale == Scale::Log) {
            Some(LOG_AXIS)
        } else {
            let (side, _) = self.polynomial_bounds().next()?;
            let setting = if side == "lower" { "lower_polynomial" } else { "upper_polynomial" };
            Some(Part::setting(setting).worded("a polynomial bound"))
        }
    }

    pub(crate) fn has_end_slopes(&self) -> bool {
        self.axes.iter().any(|axis| axis.end_slopes != [None; 2])
    }

    /// Whether results are clamped to the bounds.
    pub(crate) fn is_clamped(&self) -> bool {
        self.clamp && !self.is_as_published()
    }

    pub(crate) fn is_as_published(&self) -> bool {
        self.as_published && self.method.is_published()
    }
}
