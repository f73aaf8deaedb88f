//! One field on its way through a build: first checked and brought to working units, and then, once its derivatives
//! are estimated, given to the method.

use super::context::Context;
use super::input::{InputArray, Survey, course};
use super::planes::Planes;
use super::polynomial_bounds::Source;
use super::{log_scales, ordinates};
use crate::eval::log_values::LogValues;
use crate::eval::polynomial_bounds::PolynomialBounds;
use crate::eval::{Course, Field, Transform};
use crate::methods::Problem;
use crate::pieces::Finish;
use crate::pieces::nodes::Degree;
use crate::settings::bounds::Bounds;
use crate::settings::scheme::Bound;
use crate::support::arrays::PerAxis;
use crate::support::error::{Number, fail};
use crate::support::memory::{self, Buffer};
use crate::support::units::{PowerOfTwo, WORKING_EXPONENT, exponent, value_exponent};
use crate::{Method, Missing, Part, Result, Scale};
use std::ops::Range;
use std::sync::OnceLock;

/// Beside data this small, results are often subnormal.
const NEARLY_SUBNORMAL: f64 = 1e-280;

pub(super) struct Draft {
    field: usize,
    pub survey: Survey,
    bounds: Bounds,
    transform: Transform,
    data: Option<Buffer>,
    /// Working values are the caller's, or their logarithms, times two to this power.
    unit: i32,
    courses: PerAxis<Course>,
}

impl Draft {
    /// Checks a field whose values are in `range` of the first plane. Leaves them, and any supplied derivatives, in
    /// working units.
    pub(super) fn new(context: &Context, field: usize, planes: &mut Planes, range: Range<usize>) -> Result<Self> {
        let (Context { scheme, domain, threads, .. }, f) = (*context, context.values_of(field));
        let values = &planes.plane_mut(0)[range.clone()];
        let survey = Survey::of(values, threads)?;
        f.check_finite(&survey, |_| scheme.missing == Missing::Holes)?;
        super::seams::check(&f, domain, &survey, scheme)?;
        let keeping_sign = Bounds::keeping_sign(survey.range, scheme.value_precision);
        let mut bounds = scheme.bounds.map_or(keeping_sign, |[lower, upper]| {
            let constant = |bound, none| if let Bound::Constant(value) = bound { value } else { none };
            Bounds { lower: constant(lower, f64::NEG_INFINITY), upper: constant(upper, f64::INFINITY) }
        });
        f.check_within(&survey, bounds)?;
        let transform = match PolynomialBounds::new(scheme, domain)? {
            Some(polynomials) => Transform::Polynomials(memory::boxed(polynomials)?),
            None if scheme.value_scale == Scale::Log => {
                f.check_not_negative(&survey)?;
                bounds.lower = bounds.lower.max(0.0);
                let between_corners = scheme.clamps_between_corners(domain.rank());
                let shift = log_scales::shift_for_slopes(context, field, values);
                Transform::Log(LogValues::new(survey.range, survey.smallest_nonzero, shift, between_corners))
            }
            None => Transform::None,
        };
        let mut courses = PerAxis::zeros(domain.rank());
        for axis in (0..domain.rank()).filter(|&axis| scheme.is_monotone_along(axis) || scheme.method == Method::Linear)
        {
            courses[axis] = course(domain, values, axis, survey.has_holes);
            if courses[axis] == Course::Turning && domain.rank() > 1 && scheme.shape_is_monotone_along(axis) {
                f.refuse_turn(domain, axis)?;
            }
        }
        let keeps_data = survey.has_holes || !matches!(transform, Transform::None);
        let data = keeps_data.then(|| Buffer::copy_of(values)).transpose()?;
        let mut draft = Self { field, survey, bounds, transform, data, unit: WORKING_EXPONENT, courses };

        // The exponent of the largest value, or of the change that a derivative makes across a cell.
        let polynomials = if let Transform::Polynomials(bounds) = &draft.transform { bounds.magnitude } else { 0.0 };
        let mut largest = exponent(survey.largest().max(polynomials));
        let mut note = |size: f64, orders: &[usize], x: f64| {
            if size != 0.0 {
                largest = largest.max(exponent(size) + exponent(x) - domain.derivative_exponent(orders));
            }
        };
        for (name, orders, given) in context.input.derivatives() {
            let (array, plane) =
                (InputArray { name, values: given, ..f }, planes.plane_mut(context.degree.number_of(&orders)));
            array.import(domain, threads, plane)?;
            let survey = Survey::of(plane, threads)?;
            array.check_finite(&survey, |offset| f.values[offset].is_nan())?;
            let log_ends = domain.axes.iter().zip(orders).filter(|(axis, _)| axis.is_log());
            note(survey.largest(), &orders, log_ends.map(|(axis, order)| axis.ends()[1].powi(order as i32)).product());
        }
        for (k, axis) in domain.axes.iter().enumerate() {
            for (slope, x) in scheme.axes[k].end_slopes.into_iter().zip(axis.ends()) {
                note(slope.unwrap_or(0.0), &PerAxis::zeros(k + 1).with(k, 1), if axis.is_log() { x } else { 1.0 });
            }
        }
        if draft.log().is_none() {
            let nonzero_bounds = [bounds.lower, bounds.upper].into_iter().filter(|&bound| bound != 0.0);
            draft.unit = value_exponent(
                largest,
                nonzero_bounds.fold(survey.smallest_nonzero, |least, bound| least.min(bound.abs())),
            );
        }
        draft.enter_working_units(context, planes, range)?;
        Ok(draft)
    }

    fn log(&self) -> Option<&LogValues> {
        if let Transform::Log(log) = &self.transform { Some(log) } else { None }
    }

    /// If the values are on a log scale: that scale, and the caller's own values.
    fn log_and_data(&self) -> Option<(&LogValues, &[f64])> {
        self.log().zip(self.data.as_deref())
    }

    fn enter_working_units(&self, context: &Context, planes: &mut Planes, range: Range<usize>) -> Result<()> {
        let domain = context.domain;
        if context.input.has_derivatives() && (self.log().is_some() || domain.axes.iter().any(|axis| axis.is_log())) {
            log_scales::scale_supplied_derivatives(context, self.log_and_data(), planes)?;
        }
        for (_, orders, _) in context.input.derivatives() {
            let scale = PowerOfTwo::new(self.unit - domain.derivative_exponent(&orders));
            scale.apply_to_all(planes.plane_mut(context.degree.number_of(&orders)));
        }
        let log = self.log().map(|log| (log, log.bounds(self.bounds)));
        context.threads.for_bands(&mut planes.plane_mut(0)[range], 1, |_, values| {
            if let Some((log, bounds)) = log {
                values.iter_mut().for_each(|value| *value = bounds.clamp(log.to_log(*value)));
            }
            PowerOfTwo::new(self.unit).apply_to_all(values);
        })
    }

    /// A slope that the caller set at an end of an axis, in working units, for the node with this index.
    pub(super) fn working_slope(
        &self,
        context: &Context,
        (axis, end): (usize, usize),
        slope: f64,
        index: usize,
    ) -> f64 {
        let along = &context.domain.axes[axis];
        let pace = log_scales::pace(context, axis, end * (along.len() - 1));
        let scaled = match self.log_and_data() {
            Some((log, data)) => {
                log_scales::bearable_slope(context, (log, data), index, axis, slope / log.rate(data[index]) * pace)
            }
            None => slope * pace,
        };
        PowerOfTwo::new(self.unit - along.exponent()).apply(scaled)
    }

    /// Has the method make the pieces.
    pub(super) fn finish(self, context: &Context, values: &mut [f64], mut nodes: Buffer) -> Result<Field> {
        let Context { scheme, domain, indexing, degree, isa, threads, .. } = *context;
        let in_working_units = |value: f64| PowerOfTwo::new(self.unit).apply(value);
        let ((bounds, unit), room) = match (&self.transform, &self.data) {
            (Transform::Polynomials(polynomials), Some(data)) => {
                let entered = polynomials.enter(
                    Source { domain, indexing, field: self.field, data },
                    degree,
                    self.unit,
                    &mut nodes,
                )?;
                values
                    .iter_mut()
                    .zip(nodes.iter().step_by(degree.node_size(domain.rank())))
                    .for_each(|(value, g)| *value = *g);
                (entered, f64::MAX - polynomials.magnitude)
            }
            (Transform::Log(log), _) => ((log.bounds(self.bounds).map(in_working_units), self.unit), f64::INFINITY),
            _ => ((self.bounds.map(in_working_units), self.unit), f64::MAX),
        };
        // Two bounds hold the result in range; otherwise the ordinates must.
        let is_held = bounds.lower.is_finite() && bounds.upper.is_finite() && !scheme.is_as_published();
        let ceiling = if is_held { f64::INFINITY } else { PowerOfTwo::new(unit).apply(room) };
        // Straight lines stay between their values, but their derivatives need room too.
        let has_room = self.log().is_some() || in_working_units(self.survey.largest()) < ordinates::LARGEST_ORDINATE;
        let (largest_ordinate, is_plainly_in_bounds) = if degree == Degree::Linear && has_room {
            (0.0, true)
        } else {
            ordinates::survey(context, self.field, &nodes, bounds, ceiling)?
        };
        if largest_ordinate > ceiling {
            let largest = Number(self.survey.largest());
            fail!(
                TooLarge,
                [
                    Part::argument("f"),
                    " reaches {largest} in magnitude, so the function between the nodes could overflow a double"
                ]
            );
        }

        let (has_holes, slopes_are_supplied) = (self.survey.has_holes, context.input.has_derivatives());
        let problem = Problem {
            scheme,
            domain,
            values,
            has_holes,
            unit,
            nodes,
            slopes_are_supplied,
            bounds,
            largest_ordinate,
            is_plainly_in_bounds,
            ceiling,
            isa,
            threads,
        };
        // An exponential may fall any number of decades below its data, so its clamp only keeps it from underflowing.
        let mut range = self.survey.range;
        range.lower = if self.log().is_some() { range.lower.min(f64::MIN_POSITIVE) } else { range.lower };
        let clamp = if scheme.is_clamped() { self.bounds.clamp_for(range) } else { Bounds::NONE };
        Ok(Field {
            pieces: (scheme.method.spec().build)(problem)?,
            finish: Finish {
                to_callers_units: PowerOfTwo::new(-unit),
                clamp,
                expects_subnormals: self.survey.smallest_nonzero < NEARLY_SUBNORMAL,
            },
            is_plain: self.data.is_none() && !domain.axes.iter().any(|axis| axis.is_log() || axis.is_constant()),
            transform: self.transform,
            data: self.data,
            has_holes,
            method: scheme.method,
            obstacle_to_polynomials: scheme.obstacle_to_polynomials().map(memory::boxed).transpose()?,
            unit,
            slope_units: PerAxis::from_fn(domain.rank(), |axis| PowerOfTwo::new(domain.axes[axis].exponent() - unit)),
            bounds: self.bounds,
            are_bounds_set: scheme.bounds.is_some(),
            fill: scheme.fill,
            courses: self.courses,
            block_means: OnceLock::new(),
            #[cfg(feature = "serde")]
            origin: context.origin.clone(),
        })
    }
}
