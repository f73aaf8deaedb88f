//! The function is continuous in its data: a hunt for jumps along paths from one table to another.

use super::case::{Case, extremes, is_monotone_along, largest};
use super::draw::Draw;
use super::presentation::probes;
use super::{generate, settings};
use shapekeep::Slopes;

/// The largest jump allowed, as a share of the table's range.
const LARGEST_JUMP: f64 = 1e-4;

/// Other data that the case accepts, as it does every table on the straight path to them.
fn destination(case: &Case, draw: &mut Draw) -> Vec<f64> {
    let ([least, most], mut other) = (extremes(&case.f), case.clone());
    let must_stay_monotone = case.rank() > 1 && (0..case.rank()).any(|axis| is_monotone_along(case.shape, axis));
    let in_range = |share: f64| (least + share * (most - least)).clamp(least, most);
    match draw.below(3) {
        // A rising map of the values, which also makes ties.
        kind if must_stay_monotone || kind == 0 => {
            let (power, gain) = (draw.magnitude(0.2, 5.0), draw.pick(&[1.0, 1.5]));
            other
                .f
                .iter_mut()
                .for_each(|value| *value = in_range(gain * ((*value - least) / (most - least)).powf(power)));
        }
        1 => other.f[draw.below(case.f.len())] = draw.pick(&[least, most]),
        _ => other.f = generate::unit_data(draw, &case.axes, case.shape).into_iter().map(in_range).collect(),
    }
    settings::close_seams(&mut other);
    other.f
}

/// The part of a path, of those between consecutive results, whose change is least like the others'.
fn oddest_part(results: &[Vec<f64>]) -> usize {
    let mut oddest = (0.0, 0);
    for probe in 0..results[0].len() {
        let changes: Vec<_> = results.windows(2).map(|pair| pair[1][probe] - pair[0][probe]).collect();
        let mut sorted = changes.clone();
        sorted.sort_by(f64::total_cmp);
        let median = sorted[sorted.len() / 2 - 1].midpoint(sorted[sorted.len() / 2]);
        for (part, change) in changes.iter().enumerate() {
            if (change - median).abs() > oddest.0 {
                oddest = ((change - median).abs(), part);
            }
        }
    }
    oddest.1
}

/// Narrows a path down to the rounding of its data, always into the oddest quarter, where a jump would be.
pub fn has_no_jump(case: &Case, draw: &mut Draw) {
    let [least, most] = extremes(&case.f);
    // Akima's rule jumps by its definition, where both of its weights vanish, and the guarded parabola's twist does at
    // a tie. On a log scale, 0 is infinitely far from any other value. Polynomial bounds do not accept the other tables.
    let rule_jumps = case.slopes == Slopes::Akima || case.slopes == Slopes::ParabolaGuarded && case.rank() > 1;
    let is_exempt = rule_jumps || case.has_log_values && least == 0.0 || case.has_polynomials();
    let points = probes(case);
    if is_exempt || least >= most || points.is_empty() {
        return;
    }
    // Bounds are set, because the sign that is otherwise kept comes and goes with the data.
    let case =
        &Case { bounds: Some(case.constant_bounds()), other_fields: case.other_fields.map(|_| [0; 2]), ..case.clone() };
    let end = destination(case, draw);
    let data_at = |s: f64| -> Vec<f64> {
        case.f
            .iter()
            .zip(&end)
            .map(|(a, b)| if a == b { *a } else { ((1.0 - s) * a + s * b).clamp(least, most) })
            .collect()
    };
    // Rounding can put near ties of a monotone table out of order, and the shape then refuses it.
    let results_at = |s: f64| Some(Case { f: data_at(s), ..case.clone() }.build().ok()?.values(&points));
    let (Some(first), Some(last)) = (results_at(0.0), results_at(1.0)) else { panic!("an end of the path is refused") };
    let range = (most - least).max(if case.has_log_values { largest(&first).max(largest(&last)) } else { 0.0 });
    let (mut start, mut length, mut ends) = (0.0, 1.0, [first, last]);
    loop {
        let changes: Vec<_> = ends[0].iter().zip(&ends[1]).map(|(a, b)| b - a).collect();
        let jump = largest(&changes) / range;
        if jump <= LARGEST_JUMP {
            return;
        }
        assert!(
            length > 1e-15,
            "a jump of {jump:e} of the range from {:?} to {:?}",
            data_at(start),
            data_at(start + length)
        );
        length /= 4.0;
        let inner = (1..4).map(|k| results_at(start + f64::from(k) * length));
        let Some(results) =
            [Some(ends[0].clone())].into_iter().chain(inner).chain([Some(ends[1].clone())]).collect::<Option<Vec<_>>>()
        else {
            return;
        };
        let part = oddest_part(&results);
        (start, ends) = (start + part as f64 * length, [results[part].clone(), results[part + 1].clone()]);
    }
}
