//! A first look at how far the estimated derivatives reach, before a method is given them.

use super::context::Context;
use crate::Result;
use crate::limit::room::Room;
use crate::pieces::bezier::extremes;
use crate::pieces::nodes::Degree;
use crate::pieces::swings::{NodeSwing, for_each_swing};
use crate::settings::bounds::Bounds;
use crate::support::error::fail;
use crate::support::parallel::ITEMS_PER_JOB;
use crate::support::simd::Lanes;

/// The methods add and multiply ordinates, so they need some powers of two to spare below overflow.
pub(super) const LARGEST_ORDINATE: f64 = f64::MAX / 65536.0;

/// While values and derivatives are below this, about the square root of the largest double, no node can come near
/// [`LARGEST_ORDINATE`].
const FAR_FROM_OVERFLOW: f64 = 1e150;

/// What is known of a field's Bézier ordinates.
pub(super) struct Ordinates {
    /// Their largest magnitude. Below the ceiling, it may be up to twice too large.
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
    pub(super) fn survey(context: &Context, field: usize, nodes: &[f64], bounds: Bounds, ceiling: f64) -> Result<Self> {
        let Context { domain, degree, threads, .. } = *context;
        if let Some(largest) = quick_bound(context, nodes, bounds)
            && largest <= ceiling
        {
            return Ok(Self { largest, is_plainly_in_bounds: true });
        }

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

/// A bound on the ordinates of a cubic curve or surface, if it shows at once that all is well. It sets the largest
/// derivatives and the widest intervals against the most extreme values, which spares a look at each node.
fn quick_bound(context: &Context, nodes: &[f64], bounds: Bounds) -> Option<f64> {
    let Context { scheme, domain, degree, threads, .. } = *context;
    if degree != Degree::Cubic || domain.rank() > 2 || scheme.method.is_published() || !threads.is_single() {
        return None;
    }
    let longest_reach = |axis: usize| extremes(domain.axes[axis].widths())[1] * degree.reach_share();
    let values;
    let swing;
    let steepest;
    if domain.rank() == 1 {
        let [f, slopes] = ranges_of::<2>(nodes);
        values = f;
        steepest = magnitude(slopes);
        swing = longest_reach(0) * steepest;
    } else {
        let [f, derivatives @ ..] = ranges_of::<4>(nodes);
        let [fx, fy, fxy] = derivatives.map(magnitude);
        values = f;
        steepest = fx + fy + fxy;
        swing = longest_reach(0) * fx + longest_reach(1) * (fy + longest_reach(0) * fxy);
    }

    let least_room = Room::published(bounds, values.lower).below.lesser(Room::published(bounds, values.upper).above);
    let largest_value = magnitude(values);
    // The second test keeps the bound within a factor of 2 of the truth.
    let is_well = swing <= least_room && swing <= largest_value && largest_value + steepest < FAR_FROM_OVERFLOW;
    is_well.then_some(largest_value + swing)
}

fn magnitude(range: Bounds) -> f64 {
    (-range.lower).greater(range.upper)
}

/// The range of each of the `N` numbers of some nodes. Its upper end is NaN if that number is not finite everywhere.
#[inline(always)]
fn ranges_of<const N: usize>(nodes: &[f64]) -> [Bounds; N] {
    let mut least = [f64::INFINITY; N];
    let mut greatest = [f64::NEG_INFINITY; N];
    // The comparisons pass over a NaN, but this sum keeps it, with no branch.
    let mut zero_or_nan = [0.0; N];
    for node in nodes.as_chunks::<N>().0 {
        for k in 0..N {
            least[k] = node[k].lesser(least[k]);
            greatest[k] = node[k].greater(greatest[k]);
            zero_or_nan[k] += node[k] * 0.0;
        }
    }
    std::array::from_fn(|k| Bounds { lower: least[k], upper: greatest[k] + zero_or_nan[k] })
}
