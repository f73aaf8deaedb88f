//! Our own methods, which differ only in degree: Hermite pieces over estimated derivatives, which
//! [`limit`](crate::limit) reduces until the bounds and the shape are proved.

use super::{Problem, Spec, convex};
use crate::limit::{self, Limits};
use crate::pieces::Pieces;
use crate::pieces::bases::{CubicBasis, LinearBasis, QuinticBasis};
use crate::pieces::hermite::Hermite;
use crate::pieces::nodes::Degree;
use crate::pieces::tensor::compile_any_rank;
use crate::pieces::weights::Basis;
use crate::settings::bounds::Bounds;
use crate::slopes::Rule;
use crate::support::arrays::PerAxis;
use crate::support::units::power_of_two;
use crate::{MAX_RANK, Result, Scale, Shape};

/// Continuous, and second order.
pub(super) const LINEAR: Spec = Spec { degree: Degree::Linear, build: |problem| build(LinearBasis, problem), ..CUBIC };

/// C1, and fourth order.
pub(super) const CUBIC: Spec = Spec {
    most_axes: MAX_RANK,
    degree: Degree::Cubic,
    slopes: [Rule::Adaptive; 2],
    build: |problem| {
        if problem.scheme.shape == Shape::Convex { convex::build(problem) } else { build(CubicBasis, problem) }
    },
};

/// C2, and sixth order. A fifth axis would make a node nearly 2 kB.
pub(super) const QUINTIC: Spec =
    Spec { most_axes: 4, degree: Degree::Quintic, build: |problem| build(QuinticBasis, problem), ..CUBIC };

fn build<const M: usize>(basis: impl Basis<M>, mut problem: Problem) -> Result<Box<dyn Pieces>> {
    let Problem { scheme, domain, values, has_holes, bounds, isa, threads, .. } = problem;
    let rank = domain.rank();
    // Straight lines keep every bound and shape as they are.
    if M > 1 {
        // A cell that runs one way along every axis stays between its corners, so the bounds then need no thought.
        let is_monotone_throughout = scheme.shape == Shape::Monotone || rank == 1 && scheme.is_monotone_along(0);
        let limits = Limits {
            domain,
            degree: Degree::holding(M),
            values,
            has_holes,
            bounds: if is_monotone_throughout { Bounds::NONE } else { bounds },
            between_corners: scheme.shape == Shape::NoOvershoot && !is_monotone_throughout,
            monotone: PerAxis::from_fn(rank, |axis| scheme.is_monotone_along(axis)),
            slopes_are_supplied: problem.slopes_are_supplied,
            uses_default_rule: scheme.method.spec().rule(scheme, rank) == Rule::Adaptive,
            set_ends: PerAxis::from_fn(rank, |axis| scheme.axes[axis].end_slopes.map(|slope| slope.is_some())),
            isa,
            threads,
        };
        if scheme.value_scale == Scale::Log {
            limit::restrain_on_log_scale(&limits, power_of_two(problem.unit), &mut problem.nodes)?;
        }
        limit::enforce(&limits, problem.is_plainly_in_bounds, &mut problem.nodes)?;
    }
    compile_any_rank(
        Hermite::new(basis, problem.nodes, domain).between_corners(scheme.clamps_between_corners(rank)),
        domain,
    )
}
