//! A first look at how far the estimated derivatives reach, before a method is given them.

use super::context::Context;
use crate::Result;
use crate::limit::room::Room;
use crate::pieces::nodes::Degree;
use crate::pieces::swings::{NodeSwing, for_each_swing};
use crate::settings::bounds::Bounds;
use crate::support::error::fail;
use crate::support::parallel::ITEMS_PER_JOB;
use crate::support::simd::Lanes;

/// The methods add and multiply ordinates, so they need some powers of two to spare below overflow.
pub(super) const LARGEST_ORDINATE: f64 = f64::MAX / 65536.0;

/// What is known of a field's Bézier ordinates.
pub(super) struct Ordinates {
    /// A bound on their magnitudes.
    pub largest: f64,
    /// Whether every node's swing is within its room.
    pub is_plainly_in_bounds: bool,
}

/// What a look at each of some nodes finds.
#[derive(Clone, Copy)]
struct Findings {
    largest_ordinate: f64,
    /// The least index of a node that is too large to work with, or [`NO_NODE`].
    first_too_large: usize,
    crosses_bound: bool,
}

const NO_NODE: usize = usize::MAX;

impl Ordinates {
    /// Fails if an ordinate is too large for the methods to work with.
    pub(super) fn survey(context: &Context, field: usize, nodes: &[f64], bounds: Bounds) -> Result<Self> {
        let Context { domain, degree, threads, .. } = *context;
        let bands = nodes.chunks(ITEMS_PER_JOB * degree.node_size(domain.rank())).enumerate();
        let look_at_band = |(job, band)| Ok(Findings::of(context, bounds, job * ITEMS_PER_JOB, band));
        let findings = threads.reduce(bands, Findings::NONE, look_at_band, Findings::merge)?;
        if findings.first_too_large != NO_NODE {
            let node = context.label(field, &domain.position(findings.first_too_large));
            fail!(
                TooLarge,
                ["the slopes at ", node, " overflow a double: the values and widths span too many orders of magnitude"]
            );
        }
        Ok(Self { largest: findings.largest_ordinate, is_plainly_in_bounds: !findings.crosses_bound })
    }
}

impl Findings {
    const NONE: Self = Self { largest_ordinate: 0.0, first_too_large: NO_NODE, crosses_bound: false };

    /// The first of `nodes` has the index `first`.
    fn of(context: &Context, bounds: Bounds, first: usize, nodes: &[f64]) -> Self {
        let Context { domain, degree, .. } = *context;
        let mut found = Self::NONE;
        for_each_swing(domain, degree, first, nodes, |NodeSwing { index, value, swing, narrowness }| {
            let room = Room::published(bounds, value);
            found.crosses_bound |= swing > room.narrower_side();
            // Beside a narrow interval a derivative is larger than the ordinate that it sets, and it must fit too.
            let narrowness = if degree == Degree::Quintic { narrowness * narrowness } else { narrowness };
            let ordinate = value.abs() + swing;
            if ordinate <= LARGEST_ORDINATE * narrowness {
                found.largest_ordinate = ordinate.greater(found.largest_ordinate);
            } else if !value.is_nan() {
                found.first_too_large = found.first_too_large.min(index);
            }
        });
        found
    }

    fn merge(self, other: Self) -> Self {
        Self {
            largest_ordinate: self.largest_ordinate.max(other.largest_ordinate),
            first_too_large: self.first_too_large.min(other.first_too_large),
            crosses_bound: self.crosses_bound | other.crosses_bound,
        }
    }
}
