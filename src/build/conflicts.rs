//! Which settings combine. Each refusal names both sides of the conflict.

use super::context::Input;
use crate::domain::Kind;
use crate::settings::mentions::{AXIS_MONOTONE, CONVEX, LOG_AXIS, LOG_VALUES, VALUES_ARE_LOG};
use crate::settings::scheme::AxisSettings;
use crate::support::error::fail;
use crate::{Method, Missing, Outside, Part, Precision, Repeats, Result, Scale, Scheme, Shape};

const CUBIC: Part = Part::choice("method", "cubic");
const A_SHAPE: Part = Part::setting("shape").worded("a shape");

/// What sentences call each setting of an axis, or `None` where it has its default.
fn named(settings: &AxisSettings) -> [Option<Part>; 7] {
    let has_modes = settings.outside.is_some_and(|modes| modes != [Outside::Error; 2]);
    [
        settings.monotone.then_some(AXIS_MONOTONE.worded("monotonicity")),
        (settings.scale == Scale::Log).then_some(LOG_AXIS),
        settings.period.is_some().then_some(Part::setting("axis_period").worded("a period")),
        (settings.end_slopes != [None; 2]).then_some(Part::setting("axis_end_slope").worded("an end slope")),
        has_modes.then_some(Part::setting("axis_outside").worded("outside modes")),
        (settings.tolerance > 0.0).then_some(Part::setting("axis_tolerance").worded("a tolerance")),
        (settings.precision != Precision::Double).then_some(Part::setting("axis_precision").worded("a precision")),
    ]
}

pub(super) fn check(scheme: &Scheme, input: &Input) -> Result<()> {
    check_method(scheme, input)?;
    check_polynomial_bounds(scheme, input)?;
    check_convex(scheme, input)?;
    if input.axes.len() == 1 && scheme.shape == Shape::MonotoneY {
        let kind = input.kind.name();
        let monotone = Part::choice("shape", "monotone");
        fail!(Unsupported, ["a {kind} of one axis has no y to be monotone along; use ", monotone]);
    }
    for (axis, settings) in scheme.axes.iter().enumerate() {
        if *settings != AxisSettings::default() {
            check_axis(scheme, input, axis)?;
        }
    }
    check_extend(scheme, input)
}

fn check_extend(scheme: &Scheme, input: &Input) -> Result<()> {
    // An axis with a period has no ends to continue.
    let is_extended = |axis: &AxisSettings| {
        axis.period.is_none() && axis.outside.unwrap_or([scheme.outside; 2]).contains(&Outside::Extend)
    };
    if let Some(axis) = scheme.axes[..input.axes.len()].iter().find(|axis| is_extended(axis))
        && let Some(obstacle) = scheme.obstacle_to_polynomials()
    {
        let setting = if axis.outside.is_some() { "axis_outside" } else { "outside" };
        let extend = Part::choice(setting, "extend").worded("the outside mode EXTEND");
        let tangent = Part::choice(setting, "linear").worded("the outside mode LINEAR");
        let need = "it needs pieces that are plain polynomials in the coordinates";
        fail!(Unsupported, [extend, " does not combine with ", obstacle, ": {need}; use ", tangent]);
    }
    Ok(())
}

fn check_axis(scheme: &Scheme, input: &Input, axis: usize) -> Result<()> {
    let rank = input.axes.len();
    let number = Part::axis(axis);
    let settings = named(&scheme.axes[axis]);
    let [_, log, period, end_slope, outside, ..] = settings;
    if axis >= rank
        && let Some(setting) = settings.into_iter().flatten().next()
    {
        let kind = input.kind.name();
        let [first, last] = [0, rank - 1].map(Part::axis);
        if rank == 1 {
            fail!(Argument, ["axis ", number, " was given ", setting, ", but this {kind} has only axis ", first]);
        }
        fail!(
            Argument,
            ["axis ", number, " was given ", setting, ", but this {kind} has only the axes ", first, " to ", last]
        );
    }
    if let Some(period) = period
        && let Some(setting) = log.or(end_slope).or(outside)
    {
        fail!(Unsupported, ["axis ", number, " has ", period, ", so it has no ends and cannot also have ", setting]);
    }
    if let Some(period) = period
        && rank > 1
        && scheme.shape_is_monotone_along(axis)
    {
        let conflict = "so its values turn, which a monotone shape refuses";
        fail!(Unsupported, ["axis ", number, " has ", period, ", {conflict}; set ", AXIS_MONOTONE, " instead"]);
    }
    let Some(end_slope) = end_slope else { return Ok(()) };
    if input.has_derivatives() {
        fail!(Unsupported, ["axis ", number, " has ", end_slope, ", but slopes were also supplied at every node"]);
    }
    if scheme.method == Method::Linear {
        let linear = scheme.method.mention();
        fail!(Unsupported, ["axis ", number, " has ", end_slope, ", but ", linear, " has no slopes to set"]);
    }
    Ok(())
}

fn check_method(scheme: &Scheme, input: &Input) -> Result<()> {
    let method = scheme.method.mention();
    let rank = input.axes.len();
    let most_axes = scheme.method.spec().most_axes;
    if rank > most_axes && input.kind == Kind::Surface {
        fail!(Unsupported, [method, " makes curves only; use another for a surface, such as ", CUBIC]);
    }
    if rank > most_axes {
        fail!(Unsupported, ["the table has {rank} axes, but ", method, " takes at most {most_axes}; use ", CUBIC]);
    }
    if input.fxx.is_some() && scheme.method != Method::Quintic {
        fail!(Unsupported, [method, " takes no second derivatives; use ", Method::Quintic.mention()]);
    }
    if input.has_derivatives() && scheme.method == Method::Linear {
        fail!(Unsupported, ["slopes were supplied, but ", method, " takes none; use ", CUBIC]);
    }
    if scheme.method.is_published() { check_published_method(scheme, rank) } else { Ok(()) }
}

/// The methods from papers take few of the settings.
fn check_published_method(scheme: &Scheme, rank: usize) -> Result<()> {
    let method = scheme.method.mention();
    let shape = (scheme.shape != Shape::Free).then_some(A_SHAPE);
    let holes = (scheme.missing == Missing::Holes).then_some(Part::choice("missing", "holes").worded("holes"));
    let log_values = (scheme.value_scale == Scale::Log).then_some(LOG_VALUES);
    let jumps =
        (scheme.repeats == Repeats::Jump).then_some(Part::choice("repeats", "jump").worded("repeats set to JUMP"));
    if let Some(setting) = shape.or(holes).or(log_values).or(jumps) {
        fail!(Unsupported, [method, " cannot take ", setting, "; use ", CUBIC]);
    }
    for (axis, settings) in scheme.axes[..rank].iter().enumerate() {
        let [monotone, log, period, end_slope, ..] = named(settings);
        if let Some(setting) = monotone.or(log).or(period).or(end_slope) {
            let number = Part::axis(axis);
            fail!(
                Unsupported,
                ["axis ", number, " was given ", setting, ", which ", method, " cannot take; use ", CUBIC]
            );
        }
    }
    Ok(())
}

fn check_convex(scheme: &Scheme, input: &Input) -> Result<()> {
    let rank = input.axes.len();
    let kind = input.kind.name();
    match scheme.shape {
        Shape::Convex if rank > 1 => fail!(Unsupported, [CONVEX, " is for one axis, but this {kind} has {rank}"]),
        Shape::Convex if scheme.method != Method::Cubic => {
            fail!(Unsupported, [scheme.method.mention(), " does not take ", CONVEX, "; use ", CUBIC])
        }
        Shape::Convex if scheme.value_scale == Scale::Log => {
            fail!(Unsupported, [VALUES_ARE_LOG, ", which changes what is convex, so ", CONVEX, " is refused"])
        }
        Shape::Convex if scheme.axes[0].scale == Scale::Log => {
            fail!(Unsupported, [CONVEX, " does not combine with ", LOG_AXIS, ", which changes what is convex"])
        }
        _ => Ok(()),
    }
}

fn check_polynomial_bounds(scheme: &Scheme, input: &Input) -> Result<()> {
    let rank = input.axes.len();
    let bounds = Part::setting("bounds");
    for (side, bound) in scheme.polynomial_bounds() {
        let conflict = format_args!("does not combine with a polynomial {side} bound; use constant");
        let shape = (scheme.shape != Shape::Free).then_some(A_SHAPE);
        let log_values = (scheme.value_scale == Scale::Log).then_some(LOG_VALUES);
        if let Some(setting) = shape.or(log_values) {
            fail!(Unsupported, [setting, " {conflict} ", bounds]);
        }
        if rank > 2 {
            fail!(Unsupported, ["a table of more than two axes {conflict} ", bounds]);
        }
        if input.kind == Kind::Table && input.axes.iter().any(|axis| axis.len() == 1) {
            fail!(Unsupported, ["an axis of one node {conflict} ", bounds]);
        }
        for (axis, settings) in scheme.axes[..rank].iter().enumerate() {
            let [monotone, log, period, ..] = named(settings);
            if let Some(setting) = monotone.or(log).or(period) {
                fail!(Unsupported, [setting, " on axis ", Part::axis(axis), " {conflict} ", bounds]);
            }
        }
        if rank == 1 && bound.degree(1) > 0 {
            let one_column = Part::argument("terms_y").worded("terms_y = 1");
            fail!(Argument, ["the {side} bound has terms in y, but a curve has no y; use ", one_column]);
        }
    }
    Ok(())
}
