//! Estimating every derivative that the caller did not supply, by running the slope rule along the planes.
//!
//! A mixed derivative is the mean, over its axes, of the rule applied last along that axis, so the order of the axes
//! does not matter.

use super::context::Context;
use super::draft::Draft;
use super::planes::Planes;
use crate::pieces::nodes::Degree;
use crate::slopes::{Estimator, Line};
use crate::support::memory::{self, Buffer};
use crate::{Result, Scale};

/// One run of the slope rule, which differentiates the plane `source` along an axis.
#[derive(Clone, Copy)]
struct Pass {
    source: usize,
    axis: usize,
}

/// Fills the planes of a group of fields, which has one draft for each.
pub(super) fn fill_planes(context: &Context, drafts: &[Draft], planes: &mut Planes) -> Result<()> {
    let Context { input, domain, degree, threads, .. } = *context;
    // Unless slopes were supplied, one pass gives both of a quintic's derivatives along an axis.
    let is_paired = degree == Degree::Quintic && !input.has_derivatives();
    let orders_per_pass = if is_paired { 2 } else { 1 };
    let mut scratch = is_paired.then(|| Buffer::shared(planes.plane_length, threads)).transpose()?;

    // A plane gets all its terms from earlier ones, so it is complete by the time that it is the source.
    for source in 0..degree.node_size(domain.rank()) {
        for axis in 0..domain.rank() {
            let is_held_by_nodes = degree.order_along(source, axis) + orders_per_pass < degree.derivatives();
            if is_held_by_nodes && !context.is_supplied(source + degree.stride(axis)) {
                Pass { source, axis }.run(context, drafts, planes, scratch.as_deref_mut())?;
            }
        }
    }
    Ok(())
}

impl Pass {
    /// Adds this axis's term to the plane of the derivative. Given `scratch`, it does so for the second derivative too.
    fn run(self, context: &Context, drafts: &[Draft], planes: &mut Planes, scratch: Option<&mut [f64]>) -> Result<()> {
        let Context { scheme, domain, degree, isa, threads, .. } = *context;
        let Self { source, axis } = self;
        let along = &domain.axes[axis];
        let lower_slopes = self.end_slopes(context, drafts, 0)?;
        let upper_slopes = self.end_slopes(context, drafts, 1)?;
        let line = Line {
            widths: along.widths(),
            periodic: along.period().is_some(),
            end_slopes: [lower_slopes.as_deref(), upper_slopes.as_deref()],
        };

        let rule_for_values = scheme.method.spec().rule(scheme, domain.rank());
        let rule = if source == 0 { rule_for_values } else { rule_for_values.for_twists(scheme.is_as_published()) };
        let holes = drafts.iter().any(|draft| draft.survey.has_holes);
        let estimator = Estimator { rule, holes, isa, threads };

        let target = source + degree.stride(axis);
        let terms_in_mean = (0..domain.rank()).filter(|&k| degree.order_along(target, k) > 0).count();
        let weight = 1.0 / terms_in_mean as f64;
        if let Some(scratch) = scratch {
            let spans = [source, target, target + degree.stride(axis)].map(|number| planes.span(number));
            let [values, slopes, bends] = planes.table.get_disjoint_mut(spans).expect("planes do not overlap");
            estimator.add_slopes_and_bends(line, domain.strides[axis], values, weight, [slopes, bends, scratch])
        } else {
            let spans = [source, target].map(|number| planes.span(number));
            let [values, slopes] = planes.table.get_disjoint_mut(spans).expect("planes do not overlap");
            estimator.add_slopes(line, domain.strides[axis], values, weight, slopes)
        }
    }

    /// The slopes that the source must have at the lower (0) or the upper (1) end of the axis, one for each line of each
    /// field. `None` leaves them to the rule.
    fn end_slopes(self, context: &Context, drafts: &[Draft], end: usize) -> Result<Option<Vec<f64>>> {
        let Context { scheme, domain, degree, .. } = *context;
        let Self { source, axis } = self;
        let along = &domain.axes[axis];
        let Some(slope) = scheme.axes[axis].end_slopes[end] else { return Ok(None) };
        if along.is_lone(end) || degree.order_along(source, axis) > 0 {
            return Ok(None);
        }

        let lines = domain.node_count() / along.len();
        if source > 0 {
            // The slope is the same all over the end, so its derivatives along the other axes are 0. On a log scale it
            // has been divided by the values, and so it varies with them.
            let varies = slope != 0.0 && scheme.value_scale == Scale::Log;
            return if varies { Ok(None) } else { memory::filled(0.0, drafts.len() * lines).map(Some) };
        }

        let stride = domain.strides[axis];
        let mut slopes = memory::with_capacity(drafts.len() * lines)?;
        for draft in drafts {
            for line in 0..lines {
                let start_of_line = line / stride * along.len() * stride + line % stride;
                let index = start_of_line + along.end_node(end) * stride;
                slopes.push(draft.working_end_slope(context, axis, end, index, slope));
            }
        }
        Ok(Some(slopes))
    }
}
