//! The limiter of `docs/limiter.md`, step for step, with no shortcuts, vectors or threads. It leaves out holes, periods and
//! the joining of jumps, and only its first axis can be monotone. `tests/promises` covers those, and that the order of the
//! axes does not matter.

mod proof;
mod safe;

use crate::nets::{Form, Index, combine, dot, half_of, steps_of, weights};
use crate::problem::{Goal, Nodes, Problem};
use crate::tuning::*;
use proof::Proof;
use safe::{safe_along_first_axis, safe_in_corridor};
use shapekeep::Slopes;
use std::collections::BTreeMap;

pub struct LimitedNode {
    pub numbers: Vec<f64>,
    /// The swing of its whole departure, and the share of that which it kept.
    pub departure: f64,
    pub kept: f64,
}

pub fn limit(problem: &Problem, wanted: &Nodes) -> BTreeMap<Index, LimitedNode> {
    let safe = match problem.goal {
        Goal::Monotone => safe_along_first_axis(problem, wanted),
        _ => wanted.iter().map(|(at, node)| (at.clone(), safe_in_corridor(problem, at, node))).collect(),
    };
    let whole: Nodes = wanted.iter().map(|(at, node)| (at.clone(), combine(node, -1.0, &safe[at]))).collect();
    let trusted = |at: &Index| {
        let value = problem.values[at];
        let room = if problem.goal == Goal::NoOvershoot { 0.0 } else { value.min(1.0 - value) };
        let resolvable = FARTHEST_DEPARTURE[problem.rank() - 1] * room / problem.swing(at, &whole[at]);
        smoothness(problem, at, &wanted[at]).min(if problem.is_monotone_curve() { 1.0 } else { resolvable })
    };
    let scaled = |at: &Index| combine(&vec![0.0; whole[at].len()], trusted(at), &whole[at]);
    let departures: Nodes = whole.keys().map(|at| (at.clone(), scaled(at))).collect();
    let kept = kept_shares(problem, &safe, &departures);
    let limited = |at: &Index| LimitedNode {
        numbers: combine(&safe[at], kept[at], &departures[at]),
        departure: problem.swing(at, &whole[at]),
        kept: kept[at] * trusted(at),
    };
    wanted.keys().map(|at| (at.clone(), limited(at))).collect()
}

/// The second difference of the curvature at a node, and the curvature, added over the axes that have five nodes.
fn bending(problem: &Problem, at: &Index) -> [f64; 2] {
    let mut sums = [0.0; 2];
    for axis in (0..problem.rank()).filter(|&axis| problem.axes[axis].len() >= 5) {
        let first = at[axis].clamp(2, problem.axes[axis].len() - 3) - 2;
        let x = &problem.axes[axis][first..];
        let f = |k: usize| problem.values[&[&at[..axis], &[first + k], &at[axis + 1..]].concat()];
        let secant = |k: usize| (f(k + 1) - f(k)) / (x[k + 1] - x[k]);
        let curvature = |k: usize| (secant(k + 1) - secant(k)) / (x[k + 2] - x[k]) * (x[2] - x[1]) * (x[3] - x[2]);
        sums[0] += (curvature(0) - 2.0 * curvature(1) + curvature(2)).abs();
        sums[1] += curvature(1).abs();
    }
    sums
}

fn smoothness(problem: &Problem, at: &Index, wanted: &[f64]) -> f64 {
    if problem.rule != Slopes::Default {
        return 1.0;
    }
    let [smooth, rough] = if problem.rank() == 1 { ROUGHNESS_ON_A_CURVE } else { ROUGHNESS_ON_A_GRID };
    let fade =
        |sums: &[f64]| if sums[1] > 0.0 { ((rough - sums[0] / sums[1]) / (rough - smooth)).max(0.0) } else { 0.0 };
    let alone = combine(&bending(problem, at), LEAST_CURVATURE, &[problem.swing(at, wanted), 0.0]);
    let is_neighbour = |other: &&Index| other.iter().zip(at).map(|(a, b)| a.abs_diff(*b)).sum::<usize>() == 1;
    let neighbours = problem.values.keys().filter(is_neighbour).filter(|_| problem.rank() > 1);
    let together = neighbours.fold(alone.clone(), |sums, other| combine(&sums, 1.0, &bending(problem, other)));
    fade(&alone).min(fade(&together)).min(1.0)
}

/// The net of a cell whose corners have these numbers.
fn net_of(problem: &Problem, cell: &Index, nodes: &Nodes) -> Vec<f64> {
    let side = 2 * problem.derivatives();
    let ordinate = |place: Index| {
        let corner: Index = cell.iter().zip(&place).map(|(first, k)| first + 2 * k / side).collect();
        let distances: Index = place.iter().map(|&k| k.min(side - 1 - k)).collect();
        dot(&weights(problem.derivatives(), &distances, &problem.reaches(&corner, cell)), &nodes[&corner])
    };
    Form { side, rank: problem.rank() }.indices().into_iter().map(ordinate).collect()
}

/// A polynomial that must be nowhere negative: its safe net, and what the departures add to that. They come in two parts,
/// each of which a single corner sets in any one ordinate.
struct Claim {
    safe: Vec<f64>,
    departures: [Vec<f64>; 2],
    is_about_slope: bool,
}

fn claims(problem: &Problem, form: Form, cell: &Index, safe: &[f64], departure: &[f64]) -> Vec<Claim> {
    let of_end = |end: usize| {
        let keep_own_half =
            |line: &[f64]| (0..form.side).map(|k| line[k] * f64::from(2 * k / form.side == end)).collect();
        form.map_lines(departure, 0, keep_own_half)
    };
    let claim = |map: &dyn Fn(&[f64]) -> Vec<f64>, sign: f64, lift: f64, is_about_slope: bool| {
        let mapped = |net: &[f64], lift: f64| combine(&vec![lift; net.len()], sign, &form.map_lines(net, 0, map));
        Claim { safe: mapped(safe, lift), departures: [0, 1].map(|end| mapped(&of_end(end), 0.0)), is_about_slope }
    };
    let [lower, upper] = problem.corridor(cell);
    let mut claims = Vec::new();
    if !problem.is_monotone_curve() {
        claims.extend([claim(&<[f64]>::to_vec, 1.0, -lower, false), claim(&<[f64]>::to_vec, -1.0, upper, false)]);
    }
    for half in (0..2).filter(|_| problem.goal == Goal::Monotone) {
        let slope = |line: &[f64]| {
            let steps = [&[0.0], &steps_of(&half_of(line, half))[..], &[0.0]].concat();
            let degree = (form.side - 1) as f64;
            (0..form.side).map(|k| (k as f64 * steps[k] + (degree - k as f64) * steps[k + 1]) / degree).collect()
        };
        let [below, above] = safe::room_for_steps(problem, cell);
        claims.extend([claim(&slope, 1.0, below, true), claim(&slope, -1.0, above, true)]);
    }
    claims
}

struct Allowance {
    together: f64,
    apart: f64,
    clearance: f64,
}

fn allowance(problem: &Problem, cell: &Index, safe: &Nodes, departures: &Nodes) -> Allowance {
    let form = Form { side: 2 * problem.derivatives(), rank: problem.rank() };
    let departure_net = net_of(problem, cell, departures);
    let departure = problem.corners(cell).iter().map(|at| problem.swing(at, &departures[at])).fold(0.0, f64::max);
    let mut allowance = Allowance { together: 1.0, apart: 1.0, clearance: f64::INFINITY };
    if departure == 0.0 {
        return allowance;
    }
    for Claim { safe, departures, is_about_slope } in
        claims(problem, form, cell, &net_of(problem, cell, safe), &departure_net)
    {
        let clearance = form.corners().into_iter().map(|k| safe[k]).fold(f64::INFINITY, f64::min).max(0.0);
        let size = safe.iter().copied().fold(departure, f64::max);
        let least_clearance = if is_about_slope { LEAST_CLEARANCE_OF_SLOPE } else { LEAST_CLEARANCE };
        let steady_share = size * (clearance / size / least_clearance).powi(2) / departure;
        let share = |part: fn(f64) -> f64, margin: f64, halvings: usize, most: f64| {
            let ordinate = |k: usize| safe[k] + part(departures[0][k]) + part(departures[1][k]) - margin * clearance;
            let own: Vec<_> = (0..safe.len()).map(ordinate).collect();
            1.0 / (1.0 + Proof { form, halvings }.odds(&own, &safe, 0, 1.0 / most - 1.0))
        };
        let most = allowance.together.min(steady_share);
        allowance.together = share(|all| all, MARGIN_TOGETHER, HALVINGS_TOGETHER[form.rank - 1], most);
        let most = allowance.apart.min(allowance.together);
        allowance.apart = share(|any| any.min(0.0), MARGIN_APART, HALVINGS_APART[form.rank - 1], most);
        allowance.clearance = allowance.clearance.min(clearance);
    }
    allowance
}

/// Lowers the shares until every cell allows them.
fn kept_shares(problem: &Problem, safe: &Nodes, departures: &Nodes) -> BTreeMap<Index, f64> {
    let swings: BTreeMap<_, _> = departures.iter().map(|(at, numbers)| (at, problem.swing(at, numbers))).collect();
    let judge = |cell: &Index| (problem.corners(cell), allowance(problem, cell, safe, departures));
    let cells: Vec<_> = problem.cells().iter().map(judge).collect();
    let mut kept: BTreeMap<_, _> = safe.keys().map(|at| (at.clone(), 1.0_f64)).collect();
    loop {
        let before = kept.clone();
        for (corners, Allowance { together, apart, clearance }) in &cells {
            let lag = |at: &Index| (together - kept[at]) * (swings[at] / (apart * MARGIN_APART * clearance)).min(1.0);
            let greatest_lag = corners.iter().map(lag).fold(0.0, f64::max);
            let allowed = (together - greatest_lag * (1.0 - apart / together)).max(0.0);
            for at in corners.iter().filter(|at| allowed < before[*at] - 1e-15) {
                kept.insert(at.clone(), allowed.min(kept[at]));
            }
        }
        if kept == before {
            return kept;
        }
    }
}
