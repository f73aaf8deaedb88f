//! The promises that hold for any case that builds, however extreme. The fuzz target asserts these too.

use super::axis::Axis;
use super::built::Built;
use super::case::{
    Case, Cell, Point, Position, along, extremes, grid_points, is_monotone_along, largest, offset, polynomial_at,
    positions, with,
};
use shapekeep::{Layout, MAX_RANK, Outside, Shape};
use std::array::from_fn;

/// What a proof may accept, as a share of the cell's variation, with room for the rounding of evaluation.
const PROOF_TOLERANCE: f64 = 2e-11;

/// The spacing of subnormal doubles, a few times over.
const GRAIN: f64 = 4e-323;

pub const LAYOUTS: [Layout; 2] = [Layout::RowMajor, Layout::ColumnMajor];

/// Equal in every bit, or both NaN.
pub fn is_same(a: f64, b: f64) -> bool {
    a.to_bits() == b.to_bits() || a.is_nan() && b.is_nan()
}

/// How far rounding may move a value, given all that its cell takes.
fn rounding(case: &Case) -> impl Fn(&Cell, &[f64]) -> f64 {
    // A table whose values and widths span over 500 decades leaves its smallest values no room to be scaled up.
    let end_slopes = case.axes.iter().flat_map(|axis| axis.end_slopes.iter().flatten());
    let steepest = case.derivatives.iter().flatten().chain(end_slopes).fold(0.0, |most: f64, d| most.max(d.abs()));
    let (mut decades, mut widest) = (0.0, 1.0_f64);
    for axis in case.varying_axes() {
        let widths: Vec<_> = case.axes[axis].intervals().iter().map(|cell| cell.ends[1] - cell.ends[0]).collect();
        let [narrow, wide] = if widths.is_empty() { [1.0; 2] } else { extremes(&widths) };
        (decades, widest) = (decades + wide.log10() - narrow.log10(), widest.max(wide));
    }
    decades += case.largest().log10().max(steepest.log10() + widest.log10());
    let underflow = GRAIN + 10_f64.powf(decades - 500.0);
    // On a log scale the proof and the rounding are those of the logarithm, which zeros shift a little.
    let shift = if case.f.contains(&0.0) { case.least_positive() / 64.0 } else { 0.0 };
    let log = move |value: f64| (value + shift).clamp(5e-324, f64::MAX).ln();
    let whole_range = case.has_log_values.then(|| log(case.largest()) - log(extremes(&case.f)[0].min(case.largest())));
    move |cell, samples| {
        let ([least, most], [low_corner, high_corner]) = (extremes(samples), extremes(&cell.corners));
        let (least, most) = (least.min(low_corner), most.max(high_corner));
        let Some(whole_range) = whole_range else {
            let variation = 0.5 * most - 0.5 * least;
            return 2.0 * PROOF_TOLERANCE * variation + 8.0 * f64::EPSILON * most.max(-least) + underflow;
        };
        let share = PROOF_TOLERANCE * (log(most) - log(least)) + 8.0 * f64::EPSILON * (1.0 + whole_range);
        share * most + share * shift + GRAIN
    }
}

fn assert_within_polynomials(case: &Case, point: Point, value: f64, slack: f64) {
    let sides = case.polynomials.each_ref().map(|c| c.as_ref().map(|c| polynomial_at(c, point)));
    let slack = slack + 1e-14 * sides.iter().flatten().map(|side| side[1]).sum::<f64>();
    for (side, inward) in sides.into_iter().zip([1.0, -1.0]) {
        if let Some([bound, _]) = side {
            assert!(inward * (value - bound) >= -slack, "{value:e} breaks the polynomial bound {bound:e} at {point:?}");
        }
    }
}

/// The limits on each cell's values.
fn limits(case: &Case) -> impl Fn(&Cell) -> [f64; 2] {
    let is_monotone = |axis| is_monotone_along(case.shape, axis) || case.rank() == 1 && case.axes[0].monotone;
    let between_corners = case.shape == Shape::NoOvershoot || (0..case.rank()).all(is_monotone);
    let bounds = case.constant_bounds();
    move |cell| if between_corners { extremes(&cell.corners) } else { bounds }
}

/// The sign that every value must have strictly: that of data which are all off a bound at zero.
fn strict_sign(case: &Case) -> Option<f64> {
    let off_zero = |sign: f64| case.f.iter().all(|value| value.is_nan() || sign * value > 0.0);
    [1.0, -1.0]
        .into_iter()
        .zip(case.constant_bounds())
        .find(|&(sign, bound)| bound == 0.0 && off_zero(sign))
        .map(|side| side.0)
}

/// The function itself, with no clamp, is within its limits but for rounding.
pub fn function_is_in_bounds(case: &Case, unclamped: &Built) {
    let (sign, limits, rounding) = (strict_sign(case), limits(case), rounding(case));
    let of_polynomials = if case.has_polynomials() { PROOF_TOLERANCE * case.largest() } else { 0.0 };
    for cell in case.whole_cells() {
        let (points, [lower, upper]) = (cell.samples(), limits(&cell));
        let values = unclamped.values(&points);
        let slack = rounding(&cell, &values) + of_polynomials;
        // Where rounding is far less than the least corner, positive data must not need the clamp either. An
        // exponential is positive, but may underflow.
        let clear = cell.corners.iter().all(|corner| corner.abs() * 1e10 > largest(&values).max(1e-290))
            && !case.has_polynomials()
            && !case.has_log_values;
        for (&point, &value) in points.iter().zip(&values) {
            assert!(lower - slack <= value && value <= upper + slack, "unclamped {value:e} at {point:?} in {cell:?}");
            assert!(
                !clear || sign.is_none_or(|sign| sign * value > 0.0),
                "unclamped {value:e} at {point:?} is not off zero"
            );
            assert_within_polynomials(case, point, value, slack);
        }
    }
}

/// Every entry point gives finite values exactly within the limits, and they agree.
pub fn results_are_in_bounds(case: &Case, built: &Built) {
    let (sign, limits, rounding, last) = (strict_sign(case), limits(case), rounding(case), case.rank() - 1);
    let mut orders = vec![along(0, 1), along(0, 2)];
    if last > 0 {
        orders.extend([along(last, 1), with(along(0, 1), last, 1), with(along(0, 2), last, 2)]);
    }
    for cell in case.whole_cells() {
        let (points, [lower, upper]) = (cell.samples(), limits(&cell));
        let values = built.values(&points);
        let grids = LAYOUTS.map(|layout| built.grid(&cell.coordinates(), layout));
        let slack = rounding(&cell, &values);
        for (k, (&point, &value)) in points.iter().zip(&values).enumerate() {
            assert_eq!(built.at(point).to_bits(), value.to_bits(), "a single call differs from a batch at {point:?}");
            for result in [value, grids[0][k], grids[1][k]] {
                assert!(
                    result.is_finite() && lower <= result && result <= upper,
                    "{result:e} at {point:?} in {cell:?}"
                );
                assert!(sign.is_none_or(|sign| sign * result > 0.0), "{result:e} at {point:?} is not off zero");
                assert!((result - value).abs() <= slack, "a grid gives {result:e} for {value:e} at {point:?}");
                assert_within_polynomials(case, point, result, GRAIN);
            }
        }
        let is_slow = case.rank() > 2 || case.has_log_values || case.axes.iter().any(|axis| axis.is_log);
        let some: Vec<_> = points.into_iter().step_by(if is_slow { 7 } else { 1 }).collect();
        for &order in &orders {
            let derivatives = built.derivatives(order, &some);
            assert!(!derivatives.iter().any(|d| d.is_nan()), "a NaN derivative {order:?} in {cell:?}");
        }
    }
}

pub fn nodes_are_exact(case: &Case, built: &Built) {
    let (lengths, axes) = (case.lengths(), case.axes.iter().map(|axis| axis.nodes.clone()).collect::<Vec<_>>());
    let (nodes, answering) = (grid_points(&axes), case.axes.iter().map(Axis::answering).collect::<Vec<_>>());
    let (batch, grid) = (built.values(&nodes), built.grid(&axes, case.layout));
    for (index, at) in positions(&lengths).enumerate() {
        let source: Position = from_fn(|k| answering.get(k).map_or(0, |answers| answers[at[k]]));
        let f = case.f[offset(&lengths, &source, Layout::RowMajor)];
        for (way, value) in [("at", built.at(nodes[index])), ("a batch", batch[index]), ("a grid", grid[index])] {
            assert!(is_same(value, f), "{way} gives {value:e} for {f:e} at the node {at:?}");
        }
    }
    let has_slopes = !case.derivatives.is_empty() || case.axes.iter().any(|axis| axis.end_slopes != [None; 2]);
    if case.f.iter().all(|&value| value == case.f[0]) && !has_slopes && !case.has_polynomials() {
        for cell in case.cells() {
            assert!(
                built.values(&cell.samples()).iter().all(|&value| value == case.f[0]),
                "constant data vary in {cell:?}"
            );
        }
    }
}

pub fn holes_are_nan(case: &Case, built: &Built) {
    for cell in case.cells().into_iter().filter(|cell| !cell.is_whole()) {
        let is_inner = |point: &Point| {
            case.varying_axes().all(|axis| {
                let [start, end] = cell.intervals[axis].ends;
                let t = (point[axis] - start) / (end - start);
                0.0 < t && t < if case.axes[axis].is_log { 1.0 - 1e-10 } else { 1.0 }
            })
        };
        let points: Vec<_> = cell.samples().into_iter().filter(is_inner).collect();
        for order in 0..3 {
            assert!(
                built.derivatives(along(0, order), &points).iter().all(|value| value.is_nan()),
                "a number in the hole {cell:?}"
            );
        }
    }
}

/// In each cell whose data run one way, the derivative has their sign throughout, and ties are flat.
pub fn function_is_monotone(case: &Case, unclamped: &Built) {
    let rounding = rounding(case);
    for axis in case.varying_axes().filter(|&axis| case.follows_data(axis)) {
        for cell in case.whole_cells() {
            let edges = (0..cell.corners.len()).map(|k| (cell.corners[k & !(1 << axis)], cell.corners[k | 1 << axis]));
            let (rises, falls) = (edges.clone().any(|(a, b)| b > a), edges.clone().any(|(a, b)| b < a));
            if rises && falls {
                continue;
            }
            let points = cell.samples();
            let allowed = rounding(&cell, &unclamped.values(&points));
            for (point, slope) in points.iter().zip(unclamped.derivatives(along(axis, 1), &points)) {
                let slack = allowed / cell.intervals[axis].pace(point[axis]) + GRAIN;
                assert!(
                    (rises || slope <= slack) && (falls || slope >= -slack),
                    "slope {slope:e} along axis {axis} at {point:?} in {cell:?}"
                );
                assert!(slope == 0.0 || rises || falls || case.rank() > 1, "a flat stretch has the slope {slope:e}");
            }
        }
    }
}

/// The mode that applies to a coordinate, if any. Just past the tolerance, where rounding decides, it is an `Err`.
fn mode_at(case: &Case, axis: &Axis, x: f64) -> Result<Option<Outside>, ()> {
    let [first, last] = axis.ends();
    let distance = (first - x).max(x - last);
    match axis.period {
        _ if axis.is_constant() => Ok(None),
        Some(_) => Ok(x.is_infinite().then_some(Outside::Nan)),
        None if distance <= 0.999 * axis.tolerance => Ok(None),
        None if distance <= 1.001 * axis.tolerance + 2.0 * axis.rounding() => Err(()),
        None => Ok(Some(case.modes(axis)[usize::from(x > last)])),
    }
}

/// `value` is from a batch.
fn continued_piece_is_the_same_in_every_call(built: &Built, point: Point, value: f64, on_grid: f64) {
    let agree = |a: f64, b: f64| a == b || is_same(a, b);
    assert!(agree(on_grid, value), "a grid continues to {on_grid:e} for {value:e} at {point:?}");
    for gradient in built.gradients(&[point]) {
        for (row, found) in gradient.iter().map(|results| results[0]).enumerate() {
            let expected = if row == 0 { value } else { built.derivatives(along(row - 1, 1), &[point])[0] };
            assert!(agree(found, expected), "row {row} of a gradient is {found:e} for {expected:e} at {point:?}");
        }
    }
}

/// Beyond the grid each end's mode applies, and a number is within the constant bounds. A continued end piece keeps
/// only those that were set.
pub fn outside_follows_its_mode(case: &Case, built: &Built, distances: &[f64]) {
    let constant_bounds = case.constant_bounds();
    let has_holes = case.has_holes();
    let beyond = |(k, axis): (usize, &Axis)| {
        let [first, last] = axis.ends();
        let at = |distance: f64| (if distance < 0.0 { first } else { last }) + distance * (last - first);
        let mut all: Vec<_> = distances.iter().map(|&distance| at(distance)).collect();
        all.extend((axis.tolerance > 0.0).then_some(first - 0.9 * axis.tolerance));
        // With many axes, each takes the end itself and a different few.
        let taken = [all.len(), all.len(), 4, 3, 2, 2][case.rank() - 1];
        (0..taken)
            .map(|j| all[if j == 0 || taken == all.len() { j } else { (j + k + case.f.len()) % all.len() }])
            .collect()
    };
    let axes: Vec<Vec<f64>> = case.axes.iter().enumerate().map(beyond).collect();
    let (points, mut any_refused) = (grid_points(&axes), false);
    let ((values, batch_refused), grid) =
        (built.try_derivatives([0; MAX_RANK], &points), built.grid(&axes, case.layout));
    for ((&point, value), on_grid) in points.iter().zip(values).zip(grid) {
        let (single, refused) = built.try_at(point);
        assert!(is_same(single, value), "{single:e} singly, but {value:e} in a batch, outside at {point:?}");
        any_refused |= refused;
        let modes = case.axes.iter().zip(point).map(|(axis, x)| mode_at(case, axis, x));
        if point.iter().any(|x| x.is_nan()) {
            assert!(value.is_nan() && on_grid.is_nan() && !refused, "{value:e} and {on_grid:e} at {point:?}");
        } else if let Ok(modes) = modes.collect::<Result<Vec<_>, ()>>() {
            let has = |mode| modes.contains(&Some(mode));
            assert_eq!(refused, has(Outside::Error), "a refusal, outside at {point:?}");
            let none = [f64::NEG_INFINITY, f64::INFINITY];
            let [lower, upper] = if has(Outside::Extend) { case.bounds.unwrap_or(none) } else { constant_bounds };
            if has(Outside::Extend) {
                continued_piece_is_the_same_in_every_call(built, point, value, on_grid);
            }
            for result in [value, on_grid] {
                let is_right = match () {
                    () if has(Outside::Error) || has(Outside::Nan) => result.is_nan(),
                    () if has(Outside::Fill) => is_same(result, case.fill),
                    () => lower <= result && result <= upper || has_holes && result.is_nan(),
                };
                assert!(is_right, "{result:e} outside, at {point:?}");
            }
            if modes.iter().flatten().all(|&mode| mode == Outside::Hold) && !case.has_polynomials() {
                let held = built.at(from_fn(|k| match case.axes.get(k) {
                    Some(axis) if axis.period.is_none() => {
                        // Below a jump at the first coordinate, its smaller side is held.
                        let [first, last] = axis.ends();
                        let is_jump = axis.nodes.iter().filter(|&&x| x == first).count() > 1;
                        point[k].clamp(if is_jump { first.next_down() } else { first }, last)
                    }
                    _ => point[k],
                }));
                assert!(value == held || is_same(value, held), "{value:e} is not the held {held:e}, at {point:?}");
            }
        }
    }
    assert_eq!(batch_refused, any_refused, "a batch is refused if any of its points is");
}

/// Builds the case and checks all of the above. Returns the error if it is refused.
pub fn all(case: &Case, distances: &[f64]) -> shapekeep::Result<Built> {
    let (built, unclamped) = (case.build()?, case.build_without_clamp()?);
    function_is_in_bounds(case, &unclamped);
    function_is_monotone(case, &unclamped);
    results_are_in_bounds(case, &built);
    nodes_are_exact(case, &built);
    holes_are_nan(case, &built);
    outside_follows_its_mode(case, &built, distances);
    Ok(built)
}
