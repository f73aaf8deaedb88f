//! Integrals over boxes.
//!
//! Each axis's limits are cut into [legs](super::legs), and one leg from each axis makes a smaller box. The function's
//! mean over that is found first and multiplied by the box's volume last, so nothing overflows unless the result does.

use super::function::Function;
use super::legs::{Leg, Legs, Scaled, legs};
use super::span::Section;
use super::{cubature, means, running};
use crate::domain::{Axis, Domain, Kind};
use crate::eval::{Field, Interpolant, Singly};
use crate::settings::bounds::Bounds;
use crate::support::arrays::{PerAxis, positions};
use crate::support::error::fail;
use crate::support::interrupt;
use crate::support::units::PowerOfTwo;
use crate::{MAX_RANK, Outside, Part, Result};

/// The integral of a field, from the first to the second of each axis's limits.
pub(crate) fn integrate(owner: &Interpolant, field: &Field, limits: &[[f64; 2]]) -> Result<f64> {
    interrupt::poll(1)?;
    let function = Function::new(owner, field);
    let domain = &owner.domain;
    let rank = limits.len();
    debug_assert_eq!(rank, domain.rank());
    let mut sign = 1.0;
    let mut legs_by_axis = PerAxis::<Legs>::zeros(rank);
    for (axis, &[from, to]) in limits.iter().enumerate() {
        let from = checked_limit(domain, axis, from, &|| limit_name(domain.kind, axis, 0))?;
        let to = checked_limit(domain, axis, to, &|| limit_name(domain.kind, axis, 1))?;
        if to < from {
            sign = -sign;
        }
        legs_by_axis[axis] = legs(&domain.axes[axis], [from.min(to), from.max(to)]);
    }

    let mut integral = 0.0;
    for choice in positions(PerAxis::from_fn(rank, |axis| legs_by_axis[axis].len())) {
        let legs = PerAxis::from_fn(rank, |axis| legs_by_axis[axis][choice[axis]]);
        let mean = mean(function, &legs)?;
        if mean.value.is_nan() {
            return Ok(mean.value);
        }
        let mut product = Scaled { mantissa: sign, exponent: -mean.unit };
        for leg in legs.iter() {
            product = product.times(leg.measure());
        }
        integral += product.times(Scaled::new(mean.value)).value();
    }
    if !integral.is_finite() {
        fail!(TooLarge, "the integral overflows a double");
    }
    Ok(integral)
}

/// Each field's integral from the corner `from` to each point of a batch. A point that has no value gets NaN.
pub(crate) fn running_integral(owner: &Interpolant, from: &[f64], batch: Singly) -> Result<()> {
    let domain = &owner.domain;
    for (axis, &limit) in from.iter().enumerate() {
        checked_limit(domain, axis, limit, &|| limit_name(domain.kind, axis, 0))?;
    }
    batch.fill(owner, 1, &|field, index, point, result| {
        if domain.axes.iter().zip(point).any(|(axis, &x)| has_no_value(axis, x)) {
            return Ok(());
        }
        let mut limits = PerAxis::zeros(point.len());
        for (axis, &x) in point.iter().enumerate() {
            let to = checked_limit(domain, axis, x, &|| domain.kind.query_name(axis).at(index))?;
            limits[axis] = [from[axis], to];
        }
        result[0] = integrate(owner, field, &limits)?;
        Ok(())
    })
}

fn has_no_value(axis: &Axis, x: f64) -> bool {
    x.is_nan() || matches!(axis.outside(x), Some(Outside::Error | Outside::Nan))
}

/// The argument that holds the first (0) or the second (1) limit along an axis.
fn limit_name(kind: Kind, axis: usize, end: usize) -> Part {
    match kind {
        Kind::Curve => Part::argument(["a", "b"][end]),
        Kind::Surface => Part::argument([["x0", "x1"], ["y0", "y1"]][axis][end]),
        Kind::Table => Part::argument(["from", "to"][end]).at(axis),
    }
}

/// Checks a limit, and moves it onto an end that it is within the tolerance of.
fn checked_limit(domain: &Domain, axis: usize, limit: f64, name: &dyn Fn() -> Part) -> Result<f64> {
    let along = &domain.axes[axis];
    let refuse_outside = || domain.refuse_outside("the limit", name(), axis, limit);
    match along.outside(limit) {
        Some(Outside::Error | Outside::Nan) => refuse_outside()?,
        _ if !limit.is_finite() => {
            fail!(NotFinite, ["the limit ", name(), " is {limit}, but an integral's limits must be finite"])
        }
        Some(Outside::Linear) if along.is_log() && limit < 0.0 => refuse_outside()?,
        None if along.period().is_none() && !along.is_constant() => return Ok(along.nearest(limit)),
        _ => {}
    }
    Ok(limit)
}

struct Mean {
    value: f64,
    /// The value is the mean in the caller's units times two to this power.
    unit: i32,
}

/// The function's mean over a box of legs, by whichever way suits it.
fn mean(function: Function, legs: &[Leg]) -> Result<Mean> {
    let Function { domain, field, .. } = function;
    let has_mode = |mode| legs.iter().any(|leg| leg.beyond.is_some_and(|beyond| beyond.mode == mode));
    if has_mode(Outside::Fill) {
        return Ok(Mean { value: field.fill, unit: 0 });
    }
    // A held value is that on the edge of the grid, unless it may meet a polynomial bound.
    let has_polynomials = field.polynomial_bounds().is_some();
    let has_rays = has_mode(Outside::Linear) || has_mode(Outside::Extend) || has_mode(Outside::Hold) && has_polynomials;
    let needs_cubature = field.log_values().is_some() || has_rays;
    let unit = if needs_cubature || has_polynomials { 0 } else { field.unit };

    let direct_mean = |legs: &[Leg]| {
        if needs_cubature {
            return cubature::mean(function, legs);
        }
        // A section has no default, so the last one fills the rest of the array.
        let section = |axis: usize| Section::new(&domain.axes[axis], legs[axis].on_grid);
        let region: [_; MAX_RANK] = std::array::from_fn(|axis| section(axis.min(legs.len() - 1)));
        means::mean(function, &region[..legs.len()])
    };
    let mean = match *legs {
        [leg] if leg.beyond.is_none() => {
            running::mean(&domain.axes[0], field, leg.on_grid, &|on_grid| direct_mean(&[Leg { on_grid, ..leg }]))?
        }
        _ => direct_mean(legs)?,
    };

    // The mean of values in bounds is in bounds, so this absorbs only the rounding of the sum.
    let bounds = if has_mode(Outside::Extend) {
        field.bounds_when_extended()
    } else if field.finish.clamp == Bounds::NONE {
        Bounds::NONE
    } else {
        field.bounds
    };
    let value = bounds.map(|bound| PowerOfTwo::new(unit).apply(bound)).clamp(mean);
    Ok(Mean { value, unit })
}
