//! The derivatives that the caller gives, on their way to log scales.
//!
//! The pieces interpolate `g`, the logarithm of the values, whose slope is `f′ / f`. Beside a value that is zero or
//! tiny, a modest `f′` is thus a vast slope in `g`, and a cubic with that slope would overshoot by hundreds of decades.
//! Two things prevent that. Zeros are shifted far enough for the slopes that are given at them, as long as that costs
//! the other values little. And a given slope that is still too steep for the values around it is reduced.

use super::context::Context;
use super::planes::Planes;
use crate::Result;
use crate::domain::{Axis, Domain};
use crate::eval::log_values::LogValues;
use crate::limit::room::{Room, safe_slope};
use crate::limit::tuning::FREE_E_FOLDS;
use crate::pieces::nodes::Degree;
use crate::support::interrupt;
use crate::support::units::PowerOfTwo;

/// Where there are zeros, the pieces interpolate `ln(f + shift)`. This is the least shift at which no slope that is given
/// at a zero sets a cubic's first ordinate more than one e-fold above that zero: the largest slope times its reach.
pub(super) fn shift_for_slopes(context: &Context, field: usize, values: &[f64]) -> f64 {
    let Context { input, domain, indexing, scheme, .. } = *context;
    let mut shift: f64 = 0.0;
    if !input.has_derivatives() && !scheme.has_end_slopes() {
        return shift;
    }
    for index in (0..values.len()).filter(|&index| values[index] == 0.0) {
        let at = domain.position(index);
        for (axis, along) in domain.axes.iter().enumerate() {
            let node = at[axis];
            // A slope can rise from a zero only if there is no interval on the other side, where it would fall below.
            let [before, after] = along.widths_around(node);
            if before != 0.0 && after != 0.0 {
                continue;
            }
            let end = if before == 0.0 { 0 } else { 1 };
            let inward_width = if before == 0.0 { after } else { -before };

            let is_at_end = node == along.end_node(end) && !along.is_lone(end);
            let set_at_end = scheme.axes[axis].end_slopes[end].filter(|_| is_at_end);
            let supplied = match axis {
                0 => input.fx,
                1 => input.fy,
                _ => None,
            };
            if let Some(slope) = supplied.map(|slopes| slopes[indexing.offset(field, &at)]).or(set_at_end) {
                let callers_width = PowerOfTwo::new(-along.exponent()).apply(inward_width) * pace(along, node);
                shift = shift.max(slope * callers_width * Degree::Cubic.reach_share());
            }
        }
    }
    shift
}

/// How fast the caller's coordinate changes with the axis's own, at a node: x on a log axis, and otherwise 1.
pub(super) fn pace(axis: &Axis, node: usize) -> f64 {
    if axis.is_log() { axis.knots()[node] } else { 1.0 }
}

/// A field whose values are on a log scale.
#[derive(Clone, Copy)]
pub(super) struct LogField<'a> {
    pub scale: &'a LogValues,
    /// The caller's own value at each node.
    pub values: &'a [f64],
}

impl LogField<'_> {
    /// `df / dg` at the node with this index.
    pub(super) fn rate_at(self, index: usize) -> f64 {
        self.scale.rate(self.values[index])
    }

    /// A slope of `g` along an axis, reduced until the ordinates that it sets are within [`FREE_E_FOLDS`] of the node's
    /// own value, or else no farther off than the next node is.
    pub(super) fn bearable_slope(self, domain: &Domain, index: usize, axis: usize, slope: f64) -> f64 {
        let along = &domain.axes[axis];
        let node = domain.position(index)[axis];
        let start_of_line = index - node * domain.strides[axis];
        let log_at = |node: usize| self.scale.to_log(self.values[start_of_line + node * domain.strides[axis]]);
        let rooms = along.neighbours(node).map(|neighbour| match neighbour {
            Some(neighbour) => Room::reaching_at_least(log_at(neighbour) - log_at(node), FREE_E_FOLDS),
            None => Room::UNLIMITED,
        });
        let in_axis_units = PowerOfTwo::new(-along.exponent());
        let reach = along.widths_around(node).map(|width| in_axis_units.apply(width) * Degree::Cubic.reach_share());
        safe_slope(slope, reach, rooms)
    }
}

/// Makes the supplied derivatives of a curve or surface those of the logarithm of the values, or with respect to the
/// logarithm of an axis, wherever a log scale is set.
pub(super) fn scale_supplied_derivatives(context: &Context, log: Option<LogField>, planes: &mut Planes) -> Result<()> {
    let domain = context.domain;
    let plane_of = |wanted: [usize; 2]| {
        let is_supplied = context.input.derivatives().any(|derivative| derivative.orders == wanted);
        is_supplied.then_some(context.degree.number_of(&wanted))
    };
    let supplied_planes = [[1, 0], [0, 1], [1, 1], [2, 0]].map(plane_of);
    for index in 0..domain.node_count() {
        interrupt::poll(1)?;
        let at = domain.position(index);
        let x_pace = pace(&domain.axes[0], at[0]);
        let y_pace = if domain.rank() > 1 { pace(&domain.axes[1], at[1]) } else { 1.0 };
        let rate = log.map_or(1.0, |log| log.rate_at(index));
        let [fx, fy, fxy, fxx] =
            supplied_planes.map(|plane| plane.map_or(0.0, |plane| planes.plane_mut(plane)[index] / rate));

        // The chain rule through the axes: on a log axis, d²/d(ln x)² is x² d²/dx² + x d/dx.
        let mut slopes = [fx * x_pace, fy * y_pace];
        let mut twist = fxy * x_pace * y_pace;
        let mut bend = fxx * x_pace * x_pace + if domain.axes[0].is_log() { slopes[0] } else { 0.0 };
        // And through the values: g″ is f″ / f less the square of g′.
        if let Some(log) = log {
            twist -= slopes[0] * slopes[1];
            bend -= slopes[0] * slopes[0];
            for (axis, slope) in slopes.iter_mut().enumerate().take(domain.rank()) {
                *slope = log.bearable_slope(domain, index, axis, *slope);
            }
        }
        for (plane, derivative) in supplied_planes.into_iter().zip([slopes[0], slopes[1], twist, bend]) {
            if let Some(plane) = plane {
                planes.plane_mut(plane)[index] = derivative;
            }
        }
    }
    Ok(())
}
