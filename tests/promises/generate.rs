//! Random cases: ordinary but awkward, or at the limits of a double.

use super::axis::Axis;
use super::case::{Case, grid_points, is_monotone_along, is_ours, polynomial_at, position};
use super::draw::Draw;
use super::settings;
use shapekeep::{Instructions, Layout, Method, Outside, Shape, Slopes};

/// How much of the library a case may use.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    /// Curves and surfaces with no settings of an axis. Recorded findings rely on the order of its draws.
    Plain,
    /// Any rank, and any settings but the mode `Extend`. A recorded finding relies on the order of its draws too.
    Full,
    /// As `Full`, and then `hostile` may give some ends the mode `Extend`.
    Extended,
}

pub const METHODS: &[Method] = &[
    Method::Cubic,
    Method::RationalCubic,
    Method::Blended,
    Method::Trigonometric,
    Method::SaidBall,
    Method::Linear,
    Method::Quintic,
];

const RULES: &[Slopes] = &[
    Slopes::Adaptive,
    Slopes::Mean,
    Slopes::Parabola,
    Slopes::ParabolaGuarded,
    Slopes::Spline,
    Slopes::Pchip,
    Slopes::Natural,
    Slopes::Akima,
    Slopes::Makima,
    Slopes::Steffen,
];

impl Family {
    pub fn methods(self) -> &'static [Method] {
        if self == Self::Plain { &METHODS[..5] } else { METHODS }
    }

    fn rules(self) -> &'static [Slopes] {
        if self == Self::Plain { &RULES[..6] } else { RULES }
    }
}

pub const SHAPES: [Shape; 4] = [Shape::NoOvershoot, Shape::Monotone, Shape::MonotoneX, Shape::MonotoneY];

const INFINITY: f64 = f64::INFINITY;

fn axis(draw: &mut Draw, nodes: usize) -> Vec<f64> {
    let (spread, mut x) = (draw.pick(&[1.0, 2.0, 10.0]), draw.pick(&[0.0, -3.0]));
    // Multiples of 1/1024, so that a shift changes no width.
    let mut next = || {
        x += (draw.magnitude(1.0 / spread, spread) * 512.0).round() / 1024.0;
        x
    };
    (0..nodes).map(|_| next()).collect()
}

/// A table from 0 to 1, often on either.
fn unit_table(draw: &mut Draw, axes: &[Vec<f64>]) -> Vec<f64> {
    let kind = draw.below(8);
    let wave_number =
        |axis: &Vec<f64>| draw.between(-0.7, 0.7) * axis.len() as f64 / (axis[axis.len() - 1] - axis[0]).max(1.0);
    let wave: Vec<_> = axes.iter().map(wave_number).collect();
    let (phase, level) = (draw.between(0.0, 3.0), draw.pick(&[0.0, 0.3, 1.0]));
    let mut value = |angle: f64| match kind {
        0 => draw.magnitude(1e-9, 1.0),
        1 => 1.0 - draw.magnitude(1e-9, 1.0),
        2 => draw.between(-0.5, 1.3).clamp(0.0, 1.0),
        3 => draw.below(5) as f64 / 4.0,
        4 => draw.magnitude(1e-9, 1.0) * draw.pick(&[0.0, 1.0, 1.0]),
        5 | 6 => (0.5 * angle + phase).sin().powi(2),
        _ if phase < 1.0 => level,
        _ => draw.pick(&[0.001, 0.001, 0.001, 1.0]),
    };
    grid_points(axes).iter().map(|point| value(wave.iter().zip(point).map(|(k, x)| k * x).sum())).collect()
}

/// A table with ties, plateaus and steps from 0.001 to 20, rising or falling along the marked axes.
fn monotone_table(draw: &mut Draw, lengths: &[usize], marked: &[usize]) -> Vec<f64> {
    let (ties, least_step) = (draw.pick(&[0.0, 0.3, 0.7]), draw.pick(&[0.001, 0.001, 5.0]));
    let mut f = vec![0.0_f64; lengths.iter().product()];
    for k in 0..f.len() {
        let inner = marked.iter().filter(|&&axis| position(lengths, k)[axis] > 0);
        let before = inner.map(|axis| f[k - lengths[axis + 1..].iter().product::<usize>()]).fold(0.0, f64::max);
        f[k] = before + if draw.chance(ties) { 0.0 } else { draw.magnitude(least_step, 20.0) };
    }
    if draw.chance(0.5) {
        f.chunks_mut(lengths[lengths.len() - 1]).for_each(<[f64]>::reverse);
    }
    let largest = f.iter().fold(1.0_f64, |largest, &value| largest.max(value));
    let flipped = draw.chance(0.5);
    f.iter().map(|value| if flipped { 1.0 - value / largest } else { value / largest }).collect()
}

/// Data from 0 to 1 that suit the shape. Along an axis that is monotone by its own setting they may turn.
pub fn unit_data(draw: &mut Draw, axes: &[Axis], shape: Shape) -> Vec<f64> {
    // A curve is drawn as a surface of one column.
    let mut nodes: Vec<_> = axes.iter().map(|axis| axis.nodes.clone()).collect();
    nodes.resize(axes.len().max(2), vec![0.0]);
    let is_needed = (0..axes.len()).any(|axis| is_monotone_along(shape, axis));
    let marked: Vec<_> = (0..axes.len()).filter(|&k| is_monotone_along(shape, k) || axes[k].monotone).collect();
    if marked.is_empty() || (axes.len() == 1 || !is_needed) && draw.chance(0.5) {
        return unit_table(draw, &nodes);
    }
    let mut f = monotone_table(draw, &nodes.iter().map(Vec::len).collect::<Vec<_>>(), &marked);
    if !is_needed && draw.chance(0.6) {
        let turned = draw.below(f.len());
        f[turned] = draw.unit();
    }
    f
}

fn parameters(draw: &mut Draw, method: Method, is_curve: bool, spread: f64) -> Vec<(String, f64)> {
    let names: &[&str] = match method {
        _ if draw.chance(0.25) => return Vec::new(),
        Method::RationalCubic => &["u", "v", "margin"],
        Method::Blended => &["alpha", "beta", "margin"],
        Method::Trigonometric if draw.chance(0.5) => {
            return ["u", "v"].map(|name| (name.into(), draw.magnitude(1.0 / spread, 4.0 * spread) - 2.0)).into();
        }
        Method::Trigonometric => &["margin_u", "margin_v"],
        Method::SaidBall => {
            let mut set = vec![("degree".into(), draw.pick(&[3.0, 5.0, 7.0, 9.0]))];
            if !is_curve && draw.chance(0.5) {
                let largest = if spread > 100.0 { spread } else { 0.3 };
                set.extend(["pde_a", "pde_c"].map(|name| (name.into(), draw.magnitude(1e-4, largest))));
            }
            return set;
        }
        _ => &[],
    };
    let suffixes: &[&str] = if is_curve { &[""] } else { &["", "_y"] };
    let names = suffixes.iter().flat_map(|suffix| names.iter().map(move |name| format!("{name}{suffix}")));
    names.map(|name| (name, draw.magnitude(1.0 / spread, spread))).collect()
}

/// Puts the unit table between polynomial bounds, and keeps one or both of them.
fn add_polynomial_bounds(draw: &mut Draw, case: &mut Case) {
    let terms = [2 + draw.below(3), if case.rank() == 1 { 1 } else { 1 + draw.below(4) }];
    let far = [0, 1].map(|k| case.axes.get(k).map_or(1.0, |axis| axis.ends()[1].max(-axis.ends()[0]).max(1.0)));
    let mut wobble = |level: f64| {
        let mut c = [[0.0; 4]; 4];
        for (a, b) in (0..terms[0]).flat_map(|a| (0..terms[1]).map(move |b| (a, b))) {
            c[a][b] = draw.between(0.1, 1.0) * draw.sign()
                / (terms[0] * terms[1]) as f64
                / far[0].powi(a as i32)
                / far[1].powi(b as i32);
        }
        c[0][0] += level;
        c
    };
    let (mut lower, upper) = (wobble(-1.1), wobble(1.1));
    let kind = draw.below(4);
    if kind == 3 {
        lower = [[0.0; 4]; 4];
    }
    for index in 0..case.f.len() {
        let [low, high] = [&lower, &upper].map(|c| polynomial_at(c, case.node(position(&case.lengths(), index)))[0]);
        case.f[index] = low * (1.0 - case.f[index]) + high * case.f[index];
    }
    case.polynomials = [(kind == 0 || kind == 2).then_some(lower), (kind > 0).then_some(upper)];
    case.bounds = (kind == 3).then_some([0.0, INFINITY]);
}

fn add_constant_bounds(draw: &mut Draw, case: &mut Case) {
    let [low, high] = draw.pick(&[[0.0, 1.0], [0.0, 1000.0], [-1.0, -0.0], [-2.0, 6.0], [3.0, 3.5]]);
    case.f.iter_mut().for_each(|value| *value = if *value == 1.0 { high } else { low + *value * (high - low) });
    let both = Some([low, high]);
    case.bounds =
        draw.pick(&[None, both, both, Some([low, INFINITY]), Some([-INFINITY, high]), Some([-INFINITY, INFINITY])]);
}

/// Uneven axes of a few nodes, data over nine orders of magnitude or on the bounds, and any settings.
pub fn ordinary(draw: &mut Draw, family: Family, method: Method, shape: Shape) -> Case {
    let is_curve = shape != Shape::MonotoneY && (method == Method::Trigonometric || draw.chance(0.4));
    let mut lengths = vec![2 + draw.below(8), 2 + draw.below(8)];
    lengths.truncate(if is_curve { 1 } else { 2 });
    if family != Family::Plain && is_ours(method) {
        if draw.chance(0.5) {
            let rank = draw.pick(if method == Method::Quintic { &[3, 3, 4] } else { &[3, 3, 3, 4, 4, 5, 6] });
            lengths = (0..rank).map(|_| 2 + draw.below([4, 3, 2, 2][rank - 3])).collect();
            lengths[draw.below(rank)] += draw.below(3);
        }
        lengths.iter_mut().filter(|_| draw.chance(0.05)).for_each(|length| *length = 1);
    }
    with_lengths(draw, family, method, shape, &lengths)
}

pub fn with_lengths(draw: &mut Draw, family: Family, method: Method, shape: Shape, lengths: &[usize]) -> Case {
    let (is_full, rank) = (family != Family::Plain, lengths.len());
    let mut axes: Vec<_> = lengths.iter().map(|&length| Axis::plain(axis(draw, length))).collect();
    if is_full {
        settings::add_to_axes(draw, &mut axes, method, shape);
    }
    let is_table = rank > 2 || lengths.contains(&1) || is_full && draw.chance(0.4);
    let mut case = Case {
        f: unit_data(draw, &axes, shape),
        axes,
        other_fields: is_table.then(|| [draw.pick(&[0, 0, 1, 2]), draw.pick(&[0, 0, 1])]),
        derivatives: Vec::new(),
        method,
        slopes: if draw.chance(0.5) { Slopes::Default } else { draw.pick(family.rules()) },
        shape,
        bounds: None,
        polynomials: [None; 2],
        parameters: parameters(draw, method, rank == 1, 10.0),
        has_log_values: false,
        outside: draw.pick(&[Outside::Nan, Outside::Hold, Outside::Linear]),
        fill: 0.0,
        instructions: draw.pick(&[Instructions::Best, Instructions::Avx2, Instructions::Portable]),
        threads: 1,
        layout: draw.pick(&[Layout::RowMajor, Layout::ColumnMajor]),
        focus: None,
    };
    let is_plain = |axis: &Axis| !axis.monotone && !axis.is_log && axis.period.is_none() && !axis.is_constant();
    if shape == Shape::Free && rank <= 2 && case.axes.iter().all(is_plain) && draw.chance(0.25) {
        add_polynomial_bounds(draw, &mut case);
    } else {
        add_constant_bounds(draw, &mut case);
    }
    if !is_table && method != Method::Linear && draw.chance(0.2) {
        let count = if rank == 1 && method != Method::Quintic { 1 } else { rank + draw.below(2) };
        let steepest = case.largest() * draw.pick(&[0.1, 3.0, 30.0]);
        case.derivatives =
            (0..count).map(|_| case.f.iter().map(|_| draw.between(-steepest, steepest)).collect()).collect();
    }
    if is_ours(method) && draw.chance(0.2) {
        // A cell of many axes has many corners, and some cells should stay whole.
        let share = 0.48 / f64::from(1 << rank.max(2));
        case.f.iter_mut().filter(|_| draw.chance(share)).for_each(|value| *value = f64::NAN);
    }
    if is_full {
        settings::add_to_values(draw, &mut case);
    }
    case
}

fn extreme_axis(draw: &mut Draw, nodes: usize) -> Vec<f64> {
    let (kind, unit) = (draw.below(6), draw.pick(&[1.0, 1.0, 1e-300, 1e290, 1e-320]));
    let mut x = [0.0, 0.0, 1.0, 1e18, -1e18, unit][kind];
    let mut next = || {
        let width = match kind {
            0 => unit * draw.between(0.5, 2.0),
            1 => unit * draw.pick(&[1.0, 1e12, 1e-6]),
            2 => draw.pick(&[0.0, 0.0, 1.0]),
            3 | 4 => draw.magnitude(1.0, 1e6),
            _ => x * draw.magnitude(0.1, 100.0),
        };
        x = (x + width).max(x.next_up());
        x
    };
    (0..nodes).map(|_| next()).collect()
}

/// An ordinary case pushed to the ends of the range in its axes, values, slopes or parameters.
pub fn extreme(draw: &mut Draw, family: Family, method: Method, shape: Shape) -> Case {
    let mut case = ordinary(draw, family, method, shape);
    if draw.chance(0.4) {
        let spread = draw.pick(&[1e3, 1e12, 1e12, 1e300]);
        case.parameters = parameters(draw, method, case.rank() == 1, spread);
    }
    if case.has_polynomials() {
        let unit = draw.pick(&[1e-300, 1.0, 1e300]);
        case.f
            .iter_mut()
            .chain(case.polynomials.iter_mut().flatten().flatten().flatten())
            .for_each(|value| *value *= unit);
        return case;
    }
    for axis in &mut case.axes {
        if draw.chance(0.6) {
            settings::move_nodes(axis, extreme_axis(draw, axis.nodes.len()));
        }
    }
    settings::close_seams(&mut case);
    // A rising map of the values keeps them in bounds and monotone.
    let (kind, largest) = (draw.below(7), case.largest().max(1.0));
    let stretch = |value: f64| match kind {
        _ if !value.is_finite() => value,
        0 => value / largest * 1e300,
        1 => value * 1e-300,
        2 => value * 1e-318,
        3 if value != 0.0 => value.signum() * (1e300 * (value / largest).abs().powi(70)).max(1e-300),
        4 if value != 0.0 => value.signum() * (value / largest).abs().powi(40).max(1e-300),
        5 => value / largest * 1.7e308,
        _ => value,
    };
    case.f.iter_mut().chain(case.bounds.iter_mut().flatten()).for_each(|value| *value = stretch(*value));
    let steepness = draw.pick(&[1e-300, 1.0, 1e12, 1e290]);
    let end_slopes = case.axes.iter_mut().flat_map(|axis| axis.end_slopes.iter_mut().flatten());
    case.derivatives.iter_mut().flatten().chain(end_slopes).for_each(|slope| *slope *= steepness);
    case
}
