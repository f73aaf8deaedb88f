//! How far a number can be from what it stands for, once it has passed through a narrower format than a double.

use crate::Precision;
use crate::support::units::{exponent, power_of_two};

/// The ulps that a short formula, such as `i * step` or `a + b * x`, may leave its result out by.
pub(crate) const FORMULA_ULPS: f64 = 4.0;

impl Precision {
    /// The digits of the format's significand, in bits.
    pub(crate) fn digits(self) -> i32 {
        match self {
            Self::Double => 53,
            Self::Single => 24,
            Self::Half => 11,
        }
    }

    /// The distance between the format's numbers at this magnitude. It is 0 for a double, because the library
    /// allows for the rounding of its own format wherever that matters.
    pub(crate) fn spacing(self, magnitude: f64) -> f64 {
        // Below the least normal number, the spacing stays the same.
        let least_exponent = match self {
            Self::Double => return 0.0,
            Self::Single => -126,
            Self::Half => -14,
        };
        power_of_two(exponent(magnitude).max(least_exponent) + 1 - self.digits())
    }

    /// The most that storing a number of this magnitude changes it by.
    pub(crate) fn rounding(self, magnitude: f64) -> f64 {
        self.spacing(magnitude) / 2.0
    }

    /// The error of a number of this magnitude that came from a short formula. Half precision gets only one rounding:
    /// it is a format for storage, and [`FORMULA_ULPS`] of its ulps would hide real differences.
    pub(crate) fn formula_error(self, magnitude: f64) -> f64 {
        if self == Self::Single { FORMULA_ULPS * self.spacing(magnitude) } else { self.rounding(magnitude) }
    }

    /// The precision that coordinates may have had beside values of this one: the narrowest format that holds them
    /// all exactly, but none narrower than the values' own.
    pub(crate) fn of_coordinates(self, coordinates: &[f64]) -> Self {
        let holds_all = |format: Self| coordinates.iter().all(|&x| x % format.spacing(x) == 0.0);
        match self {
            Self::Half if holds_all(Self::Half) => Self::Half,
            Self::Half | Self::Single if holds_all(Self::Single) => Self::Single,
            _ => Self::Double,
        }
    }

    /// The precision that values were computed in before they were stored in this one.
    pub(crate) fn of_arithmetic(self) -> Self {
        if self == Self::Half { Self::Single } else { self }
    }
}
