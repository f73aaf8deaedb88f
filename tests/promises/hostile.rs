//! Any method and settings, with arbitrary numbers written over the data. The fuzz target's whole body.
//!
//! A case that builds must keep the promises, and [`validity`](super::validity) says which must build.

use super::built::Built;
use super::case::{Case, extremes, is_ours, with};
use super::checks;
use super::draw::Draw;
use super::generate::{self, Family, SHAPES};
use super::settings;
use super::validity::{Verdict, verdict};
use shapekeep::{ErrorKind, Method, Points, Shape};
use std::array::from_fn;

fn any_number(draw: &mut Draw, near: f64) -> f64 {
    match draw.below(6) {
        0 => draw.pick(&[0.0, -0.0, f64::NAN, f64::INFINITY, f64::MAX, f64::MIN_POSITIVE, 5e-324]),
        1 => near.next_up(),
        2 => near.next_down(),
        3 => near * draw.magnitude(1e-15, 1e15),
        4 => draw.sign() * draw.magnitude(5e-324, f64::MAX),
        _ => draw.between(-4.0, 4.0),
    }
}

fn overwrite(draw: &mut Draw, family: Family, case: &mut Case) {
    let mut numbers: Vec<&mut f64> = match draw.below(if family == Family::Plain { 6 } else { 7 }) {
        0 => case.axes.iter_mut().flat_map(|axis| &mut axis.nodes).collect(),
        1 => case.derivatives.iter_mut().flatten().collect(),
        2 => case.bounds.iter_mut().flatten().collect(),
        3 => case.parameters.iter_mut().map(|(_, value)| value).collect(),
        4 | 5 => case.f.iter_mut().collect(),
        _ => {
            let settings = case.axes.iter_mut().flat_map(|axis| {
                axis.end_slopes.iter_mut().flatten().chain(&mut axis.period).chain([&mut axis.tolerance])
            });
            settings.chain([&mut case.fill]).collect()
        }
    };
    if !numbers.is_empty() {
        let [target, neighbour] = [(); 2].map(|()| draw.below(numbers.len()));
        *numbers[target] = any_number(draw, *numbers[neighbour]);
    }
    // A period of 0 means none.
    case.axes.iter_mut().for_each(|axis| axis.period = axis.period.filter(|&period| period != 0.0));
}

/// A curve's roots are on the grid and ascending, and an integral is a number with the sign that the bounds give it.
fn check_calculus(case: &Case, built: &Built, level: f64) {
    if let Built::Curve(curve) = built
        && let Ok(roots) = curve.solve(level)
    {
        let (axis, [first, last]) = (&case.axes[0], case.axes[0].ends());
        let span = first..=last.max(first + axis.period.unwrap_or(0.0));
        assert!(roots.is_sorted_by(|a, b| a < b) && roots.iter().all(|root| span.contains(root)), "roots {roots:?}");
        let is_on_node = axis.answering().iter().any(|&node| case.f[node] == level);
        assert!(!roots.is_empty() || !is_on_node, "no root, though a node is at {level:e}");
    }
    // With more axes, an integral that is not a polynomial's takes too long.
    if case.rank() == 1 || case.rank() <= 3 && is_ours(case.method) && !case.has_log_values {
        let [from, to] = [0, 1].map(|end| from_fn(|k| case.axes.get(k).map_or(0.0, |axis| axis.ends()[end])));
        if let (Ok(integral), false) = (built.integrate(from, to), case.has_holes()) {
            let [lower, upper] = case.constant_bounds();
            assert!(
                integral.is_finite() && (lower < 0.0 || integral >= 0.0) && (upper > 0.0 || integral <= 0.0),
                "the integral is {integral:e}"
            );
        }
    }
}

/// A value that a table takes inside a cell is found again on its axis, unless the inverse is refused.
fn check_inverse(case: &Case, built: &Built) {
    let (Built::Table(table, field, _), Some(cell)) = (built, case.whole_cells().pop()) else { return };
    let point = cell.point(&[0.3, 0.6]);
    let wanted = built.at(point);
    for axis in case.varying_axes().filter(|&axis| wanted.is_finite() && case.follows_data(axis)) {
        let (query, mut found) = (with(point, axis, wanted), [0.0]);
        if table.invert(*field, axis, Points::Interleaved(&query[..case.rank()]), &mut found).is_ok()
            && !case.has_holes()
        {
            let there = built.at(with(point, axis, found[0]));
            // At an extreme of the function, rounding may put the value just out of reach.
            let [least, most] = extremes(&cell.corners);
            let is_clear = (most - wanted).min(wanted - least) > 1e-6 * case.largest() + 1e-300;
            assert!(!is_clear || there.is_finite(), "{wanted:e} at {point:?} is lost along {axis}: {found:?}");
        }
    }
}

/// The first byte chooses the family, and the rest steer the draws.
pub fn check_bytes(bytes: &[u8]) {
    if let Some((first, rest)) = bytes.split_first() {
        let family = [Family::Plain, Family::Full, Family::Full, Family::Extended][usize::from(first % 4)];
        check(&mut Draw::new(0, rest), family);
    }
}

/// Returns what was expected of the case.
pub fn check(draw: &mut Draw, family: Family) -> Verdict {
    let method = draw.pick(family.methods());
    let shape = if is_ours(method) && draw.chance(0.6) { draw.pick(&SHAPES) } else { Shape::Free };
    let (generate, changes) = (draw.pick(&[generate::ordinary, generate::extreme]), draw.below(5));
    let mut case = generate(draw, family, method, shape);
    case.focus = Some(draw.below(256));
    let original = case.clone();
    (0..changes).for_each(|_| overwrite(draw, family, &mut case));
    let (distances, node) = ([0.0, any_number(draw, 1.0), any_number(draw, -1.0)], draw.pick(&case.f));
    let level = if draw.chance(0.5) { node } else { any_number(draw, node) };

    // Last, so that it leaves the draws of recorded findings as they were.
    if family != Family::Plain && case.rank() == 1 && method == Method::Cubic && draw.chance(0.3) {
        case.shape = Shape::Convex;
    }
    // Now and then the mode is set where it must be refused.
    if family == Family::Extended && (case.can_extend() || draw.chance(0.1)) {
        settings::extend_some_ends(draw, &mut case);
    }

    /// Shows the case if a check panics.
    struct Witness<'a>(&'a Case);
    impl Drop for Witness<'_> {
        fn drop(&mut self) {
            if std::thread::panicking() {
                println!("in {:?}", self.0);
            }
        }
    }
    let _witness = Witness(&case);
    let verdict = verdict(&case, &original);
    match checks::all(&case, &distances) {
        Ok(built) => {
            assert_ne!(verdict, Verdict::MustRefuse, "it breaks a rule, and was built");
            check_calculus(&case, &built, level);
            check_inverse(&case, &built);
        }
        Err(error) => {
            let is_for_size = matches!(error.kind(), ErrorKind::TooLarge | ErrorKind::Parameter);
            let is_allowed = verdict > Verdict::MayBeTooLarge || verdict == Verdict::MayBeTooLarge && is_for_size;
            assert!(is_allowed, "it is {verdict:?}, and was refused: {error}");
            assert!(error.to_string().split(' ').count() > 3, "a refusal with no cause: {error:?}");
        }
    }
    verdict
}
