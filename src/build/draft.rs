//! One field on its way through a build: first checked and brought to working units, and then, once its derivatives
//! are estimated, given to the method.

use super::context::Context;
use super::input::{InputArray, Survey, course};
use super::log_scales::{self, LogField};
use super::ordinates::{LARGEST_ORDINATE, Ordinates};
use super::planes::Planes;
use super::seams;
use crate::eval::log_values::LogValues;
use crate::eval::polynomial_bounds::PolynomialBounds;
use crate::eval::{Course, Field, Transform};
use crate::methods::Problem;
use crate::pieces::nodes::Degree;
use crate::pieces::{Finish, Pieces};
use crate::settings::bounds::Bounds;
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
    /// What the caller's values are like.
    pub survey: Survey,
    /// The constant bounds, in the caller's units.
    bounds: Bounds,
    transform: Transform,
    /// The caller's values, where a transform or a hole keeps the pieces from returning them exactly.
    data: Option<Buffer>,
    /// Working values are the caller's, or their logarithms, times two to this power.
    unit: i32,
    courses: PerAxis<Course>,
}

impl Draft {
    /// Checks a field whose values are in `range` of the first plane. Leaves them, and any supplied derivatives, in
    /// working units.
    pub(super) fn new(context: &Context, field: usize, planes: &mut Planes, range: Range<usize>) -> Result<Self> {
        let mut draft = Self::checked(context, field, &planes.plane_mut(0)[range.clone()])?;
        let steepest_supplied = import_derivatives(context, field, planes)?;
        // Logarithms are never large, so the usual unit serves them all.
        if draft.log_field().is_none() {
            draft.unit = draft.choose_unit(context, steepest_supplied);
        }
        draft.scale_derivatives(context, planes)?;
        draft.scale_values(context, &mut planes.plane_mut(0)[range])?;
        Ok(draft)
    }

    /// Checks the values against the scheme, and settles everything but the unit.
    fn checked(context: &Context, field: usize, values: &[f64]) -> Result<Self> {
        let Context { scheme, domain, threads, .. } = *context;
        let f = context.values_of(field);
        let survey = Survey::of(values, threads)?;
        f.check_finite(&survey, |_| scheme.missing == Missing::Holes)?;
        seams::check(&f, domain, &survey, scheme)?;
        let mut bounds = scheme.constant_bounds().unwrap_or(Bounds::keeping_sign(survey.range, scheme.value_precision));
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
        for axis in 0..domain.rank() {
            if scheme.is_monotone_along(axis) || scheme.method == Method::Linear {
                courses[axis] = course(domain, values, axis, survey.has_holes);
            }
            // A monotone curve may follow data that turn, but a monotone shape on more axes may not.
            if courses[axis] == Course::Turning && domain.rank() > 1 && scheme.shape_is_monotone_along(axis) {
                f.refuse_turn(domain, axis)?;
            }
        }

        let keeps_data = survey.has_holes || !matches!(transform, Transform::None);
        let data = keeps_data.then(|| Buffer::copy_of(values)).transpose()?;
        Ok(Self { field, survey, bounds, transform, data, unit: WORKING_EXPONENT, courses })
    }

    fn log_field(&self) -> Option<LogField<'_>> {
        let Transform::Log(scale) = &self.transform else { return None };
        Some(LogField { scale, values: self.data.as_deref()? })
    }

    /// The unit in which nothing given overflows, and the smallest value or bound stays exact. `steepest_supplied` comes
    /// from [`import_derivatives`].
    fn choose_unit(&self, context: &Context, steepest_supplied: i32) -> i32 {
        let largest_bound = if let Transform::Polynomials(bounds) = &self.transform { bounds.magnitude } else { 0.0 };
        let mut largest_exponent = exponent(self.survey.largest().max(largest_bound)).max(steepest_supplied);
        for (axis, settings) in context.domain.axes.iter().zip(&context.scheme.axes) {
            for (slope, x) in settings.end_slopes.into_iter().zip(axis.ends()) {
                let pace = if axis.is_log() { x } else { 1.0 };
                let change = exponent_of_change(slope.unwrap_or(0.0), pace, axis.exponent());
                largest_exponent = largest_exponent.max(change);
            }
        }

        let mut smallest_nonzero = self.survey.smallest_nonzero;
        for bound in [self.bounds.lower, self.bounds.upper] {
            if bound != 0.0 {
                smallest_nonzero = smallest_nonzero.min(bound.abs());
            }
        }
        value_exponent(largest_exponent, smallest_nonzero)
    }

    /// Brings the supplied derivatives to working units.
    fn scale_derivatives(&self, context: &Context, planes: &mut Planes) -> Result<()> {
        let Context { input, domain, degree, .. } = *context;
        let log_field = self.log_field();
        if input.has_derivatives() && (log_field.is_some() || domain.axes.iter().any(|axis| axis.is_log())) {
            log_scales::scale_supplied_derivatives(context, log_field, planes)?;
        }
        for derivative in input.derivatives() {
            let to_working_units = PowerOfTwo::new(self.unit - domain.derivative_exponent(&derivative.orders));
            to_working_units.apply_to_all(planes.plane_mut(degree.number_of(&derivative.orders)));
        }
        Ok(())
    }

    /// Brings the values to working units.
    fn scale_values(&self, context: &Context, values: &mut [f64]) -> Result<()> {
        context.threads.for_bands(values, 1, |_, band| {
            if let Transform::Log(log) = &self.transform {
                // The rounding of a logarithm must not take a value across its bound.
                let bounds = log.bounds(self.bounds);
                for value in band.iter_mut() {
                    *value = bounds.clamp(log.to_log(*value));
                }
            }
            PowerOfTwo::new(self.unit).apply_to_all(band);
        })
    }

    /// A slope that the caller set at an end of an axis, in working units, for the node there with this index.
    pub(super) fn working_end_slope(
        &self,
        context: &Context,
        axis: usize,
        end: usize,
        index: usize,
        slope: f64,
    ) -> f64 {
        let along = &context.domain.axes[axis];
        let pace = log_scales::pace(along, along.end_node(end));
        let in_scale = match self.log_field() {
            Some(log) => log.bearable_slope(context.domain, index, axis, slope / log.rate_at(index) * pace),
            None => slope * pace,
        };
        PowerOfTwo::new(self.unit - along.exponent()).apply(in_scale)
    }

    /// Makes the field from its estimated nodes. They and the values are in working units.
    pub(super) fn finish(self, context: &Context, values: &mut [f64], mut nodes: Buffer) -> Result<Field> {
        let Context { scheme, domain, degree, .. } = *context;
        let mut unit = self.unit;
        if let Transform::Polynomials(polynomials) = &self.transform {
            let data = self.data.as_deref().expect("a field with a transform keeps its data");
            unit = polynomials.take_out(context, self.field, data, self.unit, &mut nodes)?;
            for (value, node) in values.iter_mut().zip(nodes.chunks_exact(degree.node_size(domain.rank()))) {
                *value = node[0];
            }
        }
        Ok(Field {
            pieces: self.make_pieces(context, unit, values, nodes)?,
            finish: Finish {
                to_callers_units: PowerOfTwo::new(-unit),
                clamp: if scheme.is_clamped() { self.clamp() } else { Bounds::NONE },
                expects_subnormals: self.survey.smallest_nonzero < NEARLY_SUBNORMAL,
            },
            is_plain: self.data.is_none() && !domain.axes.iter().any(|axis| axis.is_log() || axis.is_constant()),
            transform: self.transform,
            data: self.data,
            has_holes: self.survey.has_holes,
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

    /// Checks that the pieces cannot overflow, and has the method make them. They will be in this `unit`.
    fn make_pieces(&self, context: &Context, unit: i32, values: &[f64], nodes: Buffer) -> Result<Box<dyn Pieces>> {
        let Context { scheme, input, domain, degree, isa, threads, .. } = *context;
        let bounds = self.working_bounds();
        // Two bounds keep the result from overflowing. Without them, the ordinates must.
        let is_held = bounds.lower.is_finite() && bounds.upper.is_finite() && !scheme.is_as_published();
        let ceiling = if is_held { f64::INFINITY } else { PowerOfTwo::new(unit).apply(self.largest_piece()) };

        // Straight lines stay between their values, so they need no survey unless their slopes might overflow.
        let largest_value = PowerOfTwo::new(self.unit).apply(self.survey.largest());
        let is_moderate = self.log_field().is_some() || largest_value < LARGEST_ORDINATE;
        let ordinates = if degree == Degree::Linear && is_moderate {
            Ordinates { largest: 0.0, is_plainly_in_bounds: true }
        } else {
            Ordinates::survey(context, self.field, &nodes, bounds, ceiling)?
        };
        if ordinates.largest > ceiling {
            let largest = Number(self.survey.largest());
            let risk = "the function between the nodes could overflow a double";
            fail!(TooLarge, [Part::argument("f"), " reaches {largest} in magnitude, so {risk}"]);
        }

        (scheme.method.spec().build)(Problem {
            scheme,
            domain,
            values,
            has_holes: self.survey.has_holes,
            unit,
            nodes,
            slopes_are_supplied: input.has_derivatives(),
            bounds,
            largest_ordinate: ordinates.largest,
            is_plainly_in_bounds: ordinates.is_plainly_in_bounds,
            ceiling,
            isa,
            threads,
        })
    }

    /// The constant bounds that the pieces must keep, in working units.
    fn working_bounds(&self) -> Bounds {
        let in_working_units = |bound: f64| PowerOfTwo::new(self.unit).apply(bound);
        match &self.transform {
            Transform::Polynomials(polynomials) => polynomials.working_range(),
            Transform::Log(log) => log.bounds(self.bounds).map(in_working_units),
            Transform::None => self.bounds.map(in_working_units),
        }
    }

    /// The magnitude of a piece, in the caller's units, above which the result overflows.
    fn largest_piece(&self) -> f64 {
        match &self.transform {
            Transform::Polynomials(polynomials) => f64::MAX - polynomials.magnitude,
            // The bounds on a logarithm already keep its exponential finite.
            Transform::Log(_) => f64::INFINITY,
            Transform::None => f64::MAX,
        }
    }

    /// What results are clamped to, in the caller's units.
    fn clamp(&self) -> Bounds {
        let mut range = self.survey.range;
        if self.log_field().is_some() {
            // An exponential may fall any number of decades below its data, so its clamp only keeps it from underflowing.
            range.lower = range.lower.min(f64::MIN_POSITIVE);
        }
        self.bounds.clamp_for(range)
    }
}

/// Copies the supplied derivatives into their planes, and checks them. Returns the largest [`exponent_of_change`] among
/// them.
fn import_derivatives(context: &Context, field: usize, planes: &mut Planes) -> Result<i32> {
    let Context { input, domain, degree, threads, .. } = *context;
    let f = context.values_of(field);
    let mut steepest = i32::MIN;
    for derivative in input.derivatives() {
        debug_assert_eq!(input.fields, 1, "only curves and surfaces take derivatives");
        let array = InputArray { name: derivative.name, values: derivative.values, ..f };
        let plane = planes.plane_mut(degree.number_of(&derivative.orders));
        array.import(domain, threads, plane)?;
        let survey = Survey::of(plane, threads)?;
        array.check_finite(&survey, |offset| f.values[offset].is_nan())?;

        // A log axis has its greatest pace at its upper end.
        let mut pace = 1.0;
        for (axis, order) in domain.axes.iter().zip(derivative.orders) {
            if axis.is_log() {
                pace *= axis.ends()[1].powi(order as i32);
            }
        }
        let width_exponent = domain.derivative_exponent(&derivative.orders);
        steepest = steepest.max(exponent_of_change(survey.largest(), pace, width_exponent));
    }
    Ok(steepest)
}

/// About the exponent of the change that a derivative makes across a typical cell, or `i32::MIN` if it makes none. The
/// change is the derivative times the [pace](log_scales::pace), over two to the `width_exponent`, which might overflow.
fn exponent_of_change(derivative: f64, pace: f64, width_exponent: i32) -> i32 {
    if derivative == 0.0 { i32::MIN } else { exponent(derivative) + exponent(pace) - width_exponent }
}
