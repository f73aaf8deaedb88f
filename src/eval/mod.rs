//! Evaluation, written once for every method and every rank.
//!
//! Points go through in blocks: they are located on each axis, each field evaluates its pieces, and the
//! results return to the caller's units. The few points that need more (those outside the grid, and those
//! on nodes whose data are kept apart) are then redone one at a time. `docs/architecture.md` lists the other ways, and
//! what each gains.

mod anywhere;
mod batch;
mod block;
mod block_means;
mod chain_rule;
mod coefficients;
pub(crate) mod continued;
mod direct;
mod grid;
mod interpolant;
pub(crate) mod leibniz;
pub(crate) mod log_values;
mod outputs;
mod plane;
mod point;
pub(crate) mod polynomial_bounds;
mod probe;
mod resample;
mod singly;

pub(crate) use block_means::BlockMeans;
pub(crate) use direct::{Direct, Hint};
#[cfg(feature = "serde")]
pub(crate) use interpolant::Origin;
pub(crate) use interpolant::{Course, Field, Interpolant, Transform, check_orders};
pub(crate) use outputs::{Outputs, Query};
pub(crate) use probe::Probe;
pub(crate) use singly::Singly;
