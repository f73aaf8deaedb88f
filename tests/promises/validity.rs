//! Which cases the library must build and which it must refuse, by the manual's rules and apart from its own checks.

use super::axis::Axis;
use super::case::{Case, extremes, is_monotone_along, is_ours, polynomial_at, position, with};
use shapekeep::{Layout, Method, Outside, Shape};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    /// It breaks no rule, and its numbers are far from the limits of a double.
    MustBuild,
    /// It breaks no rule, but may be refused as too large, or for its parameters.
    MayBeTooLarge,
    /// It is so near to breaking a rule that rounding decides, or needs a proof to tell.
    Unknown,
    MustRefuse,
}

fn refused_if(is_broken: bool) -> Verdict {
    if is_broken { Verdict::MustRefuse } else { Verdict::MustBuild }
}

/// The verdict on a number by its size alone. Products of a few moderate numbers cannot overflow.
fn by_size(number: f64) -> Verdict {
    let is_moderate = number == 0.0 || !number.is_finite() || (1e-20..=1e20).contains(&number.abs());
    if is_moderate { Verdict::MustBuild } else { Verdict::MayBeTooLarge }
}

/// The verdict on something that must not be above 0, and is known only to within `rounding`.
fn by_excess(excess: f64, rounding: f64) -> Verdict {
    match excess {
        _ if excess <= 0.0 => Verdict::MustBuild,
        _ if excess > rounding => Verdict::MustRefuse,
        _ => Verdict::Unknown,
    }
}

fn of_axis(case: &Case, axis: &Axis) -> Vec<Verdict> {
    let nodes = &axis.nodes;
    let is_in_order = nodes.is_sorted() || nodes.is_sorted_by(|a, b| a >= b);
    let [first, last] = axis.ends();
    let mut verdicts = vec![
        refused_if(!is_in_order || nodes.iter().any(|x| !x.is_finite())),
        refused_if(axis.has_jump() && !is_ours(case.method)),
        refused_if(nodes.windows(3).any(|three| three[0] == three[2])),
        refused_if(axis.is_log && first < f64::MIN_POSITIVE),
        refused_if(axis.period.is_none() && case.modes(axis).contains(&Outside::Extend) && !case.can_extend()),
        refused_if(!(0.0..f64::INFINITY).contains(&axis.tolerance)),
        refused_if(axis.end_slopes.iter().flatten().any(|slope| slope.is_infinite())),
    ];
    if let Some(period) = axis.period {
        verdicts.push(refused_if(!(period > 0.0 && period.is_finite())));
        verdicts.push(by_excess(last - first - period, axis.rounding().max(axis.tolerance)));
    }
    let widths = nodes.windows(2).map(|pair| pair[1] - pair[0]);
    let settings = axis.end_slopes.iter().flatten().chain(&axis.period);
    verdicts.extend(nodes.iter().chain(settings).copied().chain(widths).map(by_size));
    verdicts
}

/// The pairs of values that are `distance` nodes apart along an axis.
fn pairs(case: &Case, axis: usize, distance: usize) -> impl Iterator<Item = [f64; 2]> {
    let lengths = case.lengths();
    (0..case.f.len()).filter_map(move |index| {
        let at = position(&lengths, index);
        let before = super::case::offset(&lengths, &with(at, axis, at[axis].checked_sub(distance)?), Layout::RowMajor);
        Some([case.f[before], case.f[index]])
    })
}

fn of_values(case: &Case) -> Vec<Verdict> {
    let [least, most] = extremes(&case.f);
    let mut verdicts = vec![
        refused_if(case.f.iter().any(|value| value.is_infinite())),
        refused_if(case.has_holes() && !is_ours(case.method)),
        refused_if(case.has_log_values && least < 0.0),
    ];
    if let Some([lower, upper]) = case.bounds {
        let [lower_applies, upper_applies] = case.polynomials.map(|polynomial| polynomial.is_none());
        verdicts.push(refused_if(lower.is_nan() || upper.is_nan() || lower > upper));
        verdicts.push(refused_if(lower_applies && least < lower || upper_applies && most > upper));
        verdicts.push(if lower < upper { Verdict::MustBuild } else { Verdict::Unknown });
    }
    for table in &case.derivatives {
        let is_broken = |(slope, value): (&f64, &f64)| slope.is_infinite() || slope.is_nan() && !value.is_nan();
        verdicts.push(refused_if(table.iter().zip(&case.f).any(is_broken)));
    }
    // Where the two ends of a period differ, rounding decides whether the first replaces the last, and so the order too.
    let ends_differ = |[a, b]: [f64; 2]| a != b && !(a.is_nan() && b.is_nan());
    let seam_differs = case
        .varying_axes()
        .any(|axis| case.axes[axis].is_closed() && pairs(case, axis, case.axes[axis].nodes.len() - 1).any(ends_differ));
    for axis in case.varying_axes() {
        if seam_differs {
            verdicts.push(Verdict::Unknown);
        } else if case.rank() > 1 && is_monotone_along(case.shape, axis) {
            let rises = pairs(case, axis, 1).any(|[a, b]| b > a);
            let falls = pairs(case, axis, 1).any(|[a, b]| b < a);
            verdicts.push(refused_if(rises && falls));
        }
    }
    let numbers = case.f.iter().chain(case.derivatives.iter().flatten()).chain(case.bounds.iter().flatten());
    verdicts.extend(numbers.copied().map(by_size));
    verdicts
}

/// `has_moved` says that the axes, or a constant bound, are no longer those that the polynomials were drawn for.
fn of_polynomials(case: &Case, has_moved: bool) -> Vec<Verdict> {
    let mut verdicts = Vec::new();
    for (coefficients, inward) in case.polynomials.iter().zip([1.0, -1.0]) {
        let Some(coefficients) = coefficients else { continue };
        verdicts.push(if has_moved { Verdict::Unknown } else { Verdict::MustBuild });
        verdicts.extend(coefficients.as_flattened().iter().copied().map(by_size));
        for (index, value) in case.f.iter().enumerate().filter(|(_, value)| !value.is_nan()) {
            let [bound, magnitude] = polynomial_at(coefficients, case.node(position(&case.lengths(), index)));
            verdicts.push(by_excess(inward * (bound - value), 1e-13 * magnitude + 1e-300));
        }
    }
    verdicts
}

fn of_parameter(method: Method, name: &str, value: f64) -> Verdict {
    match (method, name) {
        _ if !value.is_finite() => Verdict::MustRefuse,
        (_, "degree") => refused_if(![3.0, 5.0, 7.0, 9.0].contains(&value)),
        (_, "pde_a" | "pde_c") if value.abs() < 1.0 => Verdict::MustBuild,
        (_, "pde_a" | "pde_c") => Verdict::MayBeTooLarge,
        (Method::Trigonometric, "u" | "v") => refused_if(value <= -2.0).max(by_size(value)),
        _ => refused_if(!(1e-30..=1e30).contains(&value)).max(by_size(value)),
    }
}

/// The verdict on a case that was made by changing some numbers of an `original`.
pub fn verdict(case: &Case, original: &Case) -> Verdict {
    let nodes = |case: &Case| case.axes.iter().flat_map(|axis| axis.nodes.clone()).collect::<Vec<_>>();
    let has_moved = nodes(case) != nodes(original) || case.bounds != original.bounds;
    let has_logs = case.has_log_values || case.axes[0].is_log;
    let conflicts = refused_if(case.shape == Shape::Convex && (has_logs || case.has_polynomials()));
    let axes = case.axes.iter().flat_map(|axis| of_axis(case, axis));
    let parameters = case.parameters.iter().map(|(name, value)| of_parameter(case.method, name, *value));
    axes.chain(of_values(case)).chain(of_polynomials(case, has_moved)).chain(parameters).fold(conflicts, Verdict::max)
}
