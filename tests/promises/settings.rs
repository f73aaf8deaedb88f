//! Random settings of axes and values, in any combination that has a meaning.

use super::axis::Axis;
use super::case::{Case, is_monotone_along, is_ours, with};
use super::draw::Draw;
use shapekeep::{Method, Outside, Shape};

const MODES: [Outside; 5] = [Outside::Error, Outside::Nan, Outside::Hold, Outside::Linear, Outside::Fill];

/// Gives one or two coordinates twice, which may be the first or the last.
fn add_jumps(draw: &mut Draw, nodes: &mut [f64], is_periodic: bool) {
    for _ in 0..1 + draw.below(2) {
        let k = 1 + draw.below(nodes.len() - 1);
        // No coordinate may come three times, also across a seam.
        let is_near = |j: usize| j.abs_diff(k) <= 1 || is_periodic && j.abs_diff(k) == nodes.len() - 2;
        if !(1..nodes.len()).any(|j| is_near(j) && nodes[j] == nodes[j - 1]) {
            nodes[k] = nodes[k - 1];
        }
    }
}

/// The settings that the data are then drawn to suit.
pub fn add_to_axes(draw: &mut Draw, axes: &mut [Axis], method: Method, shape: Shape) {
    let (rank, often) = (axes.len(), draw.pick(&[0.0, 0.15, 0.3, 0.5]));
    for (k, axis) in axes.iter_mut().enumerate() {
        if is_ours(method) {
            axis.monotone = draw.chance(often);
            let is_periodic = (rank == 1 || !is_monotone_along(shape, k)) && draw.chance(often);
            axis.is_log = !is_periodic && draw.chance(often);
            if axis.nodes.len() > 2 && draw.chance(often) {
                add_jumps(draw, &mut axis.nodes, is_periodic);
            }
            let [first, last] = axis.ends();
            if is_periodic {
                let gap = draw.pick(&[0.0, 0.0, 0.25, 1.0]);
                axis.period = Some(if axis.is_constant() { 1.0 } else { last - first + gap });
            }
            if axis.is_log {
                let rate = draw.pick(&[0.1_f64, 1.0, 3.0]).min(60.0 / (last - first));
                axis.nodes.iter_mut().for_each(|x| *x = (rate * *x).exp());
            }
        }
        if axis.period.is_none() && draw.chance(0.5) {
            axis.outside = Some([draw.pick(&MODES), draw.pick(&MODES)]);
        }
        if draw.chance(0.2) {
            axis.tolerance = draw.pick(&[1e-7, 0.01]);
        }
    }
}

/// The settings that depend on the data.
pub fn add_to_values(draw: &mut Draw, case: &mut Case) {
    case.fill = draw.pick(&[0.0, -999.0, f64::NAN]);
    if !is_ours(case.method) {
        return;
    }
    let has_negatives = case.f.iter().any(|&value| value < 0.0);
    case.has_log_values = !has_negatives && !case.has_polynomials() && draw.chance(0.3);
    // A slope is drawn in the scales of its axis and of the values, or the function would be absurdly large.
    let size = if case.has_log_values { case.least_positive() / 64.0 } else { case.largest() };
    if case.has_log_values {
        let largest = case.largest().max(1e-9);
        for table in &mut case.derivatives {
            table.iter_mut().zip(&case.f).for_each(|(slope, value)| *slope *= 0.03 * value.max(0.0) / largest);
        }
    }
    if case.axes.iter().any(|axis| axis.is_log && axis.ends()[1] > 30.0) {
        case.derivatives.clear();
    }
    let may_have_slopes = case.derivatives.is_empty() && case.method != Method::Linear;
    for axis in case.axes.iter_mut().filter(|axis| may_have_slopes && axis.period.is_none()) {
        for end in 0..2 {
            let per_x = if axis.is_log { 1.0 / axis.ends()[end] } else { 1.0 };
            axis.end_slopes[end] =
                draw.chance(0.12).then(|| draw.pick(&[0.0, 0.0, 0.1, -0.1, 2.0, -2.0]) * size * per_x);
        }
    }
    close_seams(case);
}

/// Continues the piece at some ends, whether or not the other settings allow it. The generators do not call this, so that
/// their seeds keep giving the same cases.
pub fn extend_some_ends(draw: &mut Draw, case: &mut Case) {
    if draw.chance(0.5) {
        case.outside = Outside::Extend;
    }
    for k in 0..case.rank() {
        let modes = case.modes(&case.axes[k]);
        if case.axes[k].period.is_none() && draw.chance(0.7) {
            case.axes[k].outside = Some(modes.map(|mode| if draw.chance(0.6) { Outside::Extend } else { mode }));
        }
    }
}

/// Where an axis spans a whole period, gives its last node the data of its first.
pub fn close_seams(case: &mut Case) {
    let lengths = case.lengths();
    for (axis, length) in lengths.iter().enumerate() {
        if case.axes[axis].is_closed() {
            case.rearrange(&lengths, |at| with(at, axis, at[axis] % (length - 1)));
        }
    }
}

/// Gives an axis other ascending nodes, and keeps what it can of its settings.
pub fn move_nodes(axis: &mut Axis, mut nodes: Vec<f64>) {
    for k in (1..nodes.len()).filter(|&k| axis.nodes[k] == axis.nodes[k - 1]) {
        nodes[k] = nodes[k - 1];
    }
    let (span, stretch) = (nodes[nodes.len() - 1] - nodes[0], if axis.is_closed() { 1.0 } else { 1.25 });
    axis.period = axis.period.filter(|_| span > 0.0).map(|_| span * stretch);
    axis.is_log &= nodes[0] >= f64::MIN_POSITIVE;
    (axis.nodes, axis.tolerance) = (nodes, axis.tolerance * span);
}
