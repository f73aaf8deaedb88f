//! Integrals, roots and inverses. A curve, or a polynomial surface, need offer no more than its values and derivatives.
//!
//! All of them work in each interval's own `t`, so that the rounding of `x` on a far-off axis costs nothing.
//!
//! | Task | Starts in | Goes on to |
//! |---|---|---|
//! | An integral | [`integral`] | [`legs`] and [`span`] cut it up; [`means`], [`rational`], [`running`] or [`cubature`] sum it |
//! | A curve's roots | [`roots`] | [`ranges`] finds the pieces, [`turns`] makes them monotone, and [`bracket`] narrows a root |
//! | An inverse | [`inverse`] | [`bracket`] |
//! | Any of these from coefficients | [`piecewise`] | [`polynomial`] |

mod bracket;
mod cubature;
mod function;
mod integral;
mod inverse;
mod legs;
mod means;
mod piecewise;
mod polynomial;
mod quadrature;
mod ranges;
mod rational;
mod ray;
mod roots;
mod running;
mod sampler;
mod span;
mod turns;

pub(crate) use integral::{integrate, running_integral};
pub(crate) use inverse::invert;
pub use piecewise::Piecewise;
pub(crate) use ranges::Ranges;
pub(crate) use roots::solve;
