//! Cubic trigonometric curves: Abbas, Majid and Ali, *Positivity preserving interpolation of positive data by
//! cubic trigonometric spline*. With `a = sin(πt/2)`, `c = cos(πt/2)` and `e = 2 h d / π`, its equations 1 to 3 are
//!
//! ```text
//! S = f0 c² + f1 a² + e0 φ(a, u) - e1 φ(c, v),      φ(z, u) = z (1 - z) (2 + u (1 - z)) / (2 + u)
//! ```
//!
//! The curve is C1. No `u` keeps a steep slope in bounds, whatever Theorem 1 says, so the repair reduces slopes.

use super::problem::ParameterValues;
use super::tension::{CUBIC_GAIN, check_headroom, for_intervals, greatest, reduce_slopes};
use super::{Problem, Spec};
use crate::Result;
use crate::domain::{Domain, Extent, PlaceVector};
use crate::pieces::Pieces;
use crate::pieces::formula::compile;
use crate::pieces::hermite::Hermite;
use crate::pieces::nodes::Degree;
use crate::pieces::weights::{Basis, Ends};
use crate::slopes::Rule;
use crate::support::memory::Buffer;
use crate::support::simd::Lanes;
use std::f64::consts::{FRAC_2_PI, FRAC_PI_2, PI};

pub(super) const SPEC: Spec = Spec { most_axes: 1, degree: Degree::Cubic, slopes: [Rule::Mean; 2], build: curve };

/// The default for `margin_u` and `margin_v`.
const MARGIN: f64 = 0.1;

/// The share of [`steepest`] that is used; at all of it the curve could touch the bound.
const CLEARANCE: f64 = 0.99;

/// Terms of a Taylor series that reach the last bit up to π/4.
const TERMS: usize = 8;

/// The coefficients of `t^power`, `t^(power + 2)`, ... in `sin(πt/2)` (power 1) or `1 - cos(πt/2)` (power 2).
const fn series(power: usize) -> [f64; TERMS] {
    let mut terms = [if power == 1 { FRAC_PI_2 } else { FRAC_PI_2 * FRAC_PI_2 / 2.0 }; TERMS];
    let mut k = 1;
    while k < TERMS {
        let n = (power + 2 * k) as f64;
        terms[k] = -terms[k - 1] * FRAC_PI_2 * FRAC_PI_2 / (n * (n - 1.0));
        k += 1;
    }
    terms
}

#[inline(always)]
fn horner<V: Lanes>(terms: [f64; TERMS], x: V) -> V {
    let mut sum = x.splat(terms[TERMS - 1]);
    for k in 2..=TERMS {
        sum = sum.mul_add(x, x.splat(terms[TERMS - k]));
    }
    sum
}

/// `[z, 1 - z]` for the sine and the cosine of πt/2. Each keeps its digits when small, and is exact at the ends.
#[inline(always)]
fn sine_and_cosine<V: Lanes>(t: V) -> [[V; 2]; 2] {
    let one = t.splat(1.0);
    // The series are used up to π/4 only. Past the middle, the sine and the cosine change places.
    let near = t.lesser(one - t);
    let is_past_middle = t.splat(0.5).lt(t);
    let square = near * near;
    let sine = near * horner(const { series(1) }, square);
    let versine = square * horner(const { series(2) }, square);
    let coversine = one - sine;
    let cosine = one - versine;
    [
        [V::select(is_past_middle, cosine, sine), V::select(is_past_middle, versine, coversine)],
        [V::select(is_past_middle, sine, cosine), V::select(is_past_middle, coversine, versine)],
    ]
}

/// φ and its two derivatives in `z`. With `y = 1 - z` and `g = 2 / (2 + u)`, φ is `z y (y + g z)`, where
/// nothing cancels.
#[inline(always)]
fn phi<V: Lanes>([z, y]: [V; 2], g: V) -> [V; 3] {
    let early = y - z - z;
    let late = y + y - z;
    [z * y * g.mul_add(z, y), y * early + g * z * late, (g * early - late) * 2.0]
}

/// κ: the largest `-e0 / f0` for which `f0 c² + e0 φ(a, u)` is nowhere negative.
fn steepest(u: f64) -> f64 {
    if u <= 1.0 {
        return 2.0 + u;
    }
    let z = (2.0 + 2.0 / u).sqrt() - 1.0;
    (2.0 + u) * (1.0 + z) / (z * (2.0 + u - u * z))
}

struct Trigonometric {
    /// `[2 / (2 + u), 2 / (2 + v), u, v]` for each interval.
    intervals: Buffer,
}

impl Basis<2> for Trigonometric {
    #[inline(always)]
    fn functions<V: Lanes>(&self, _axis: usize, at: PlaceVector<V>, order: usize) -> Ends<V, 2> {
        let [g0, g1, _, _] = at.t.gather(&self.intervals, at.interval, 4);
        let [sine, cosine] = sine_and_cosine(at.t);
        let a = sine[0];
        let c = cosine[0];
        // Each holds φ and its two derivatives. The chain rule has a' = c π/2 and c' = -a π/2.
        let start = phi(sine, g0);
        let end = phi(cosine, g1);
        match order {
            0 => [[c * c, a * a], [start[0] * FRAC_2_PI, end[0] * -FRAC_2_PI]],
            1 => [[a * c * -PI, a * c * PI], [start[1] * c, end[1] * a]],
            _ => {
                let rise = (c - a) * (c + a) * (PI * FRAC_PI_2);
                let of_start = (start[2] * c * c - start[1] * a) * FRAC_PI_2;
                let of_end = (end[1] * c - end[2] * a * a) * FRAC_PI_2;
                [[-rise, rise], [of_start, of_end]]
            }
        }
    }

    fn bytes(&self) -> usize {
        self.intervals.bytes()
    }

    fn parameter_names(&self) -> &'static [&'static str] {
        &["u", "v"]
    }

    fn parameter(&self, name: &str, domain: &Domain) -> Result<Vec<f64>> {
        let slot = if name == "u" { 2 } else { 3 };
        domain.indexing(Extent::Intervals(0)).export(|interval| self.intervals.records::<4>()[interval][slot])
    }
}

/// How `u` or `v` is chosen on each interval.
struct EndParameter {
    given: ParameterValues,
    /// Whether what was given is the parameter itself. If not, it is a margin above what the end's ratio demands.
    is_direct: bool,
}

impl EndParameter {
    /// `names` are the parameter's own and then its margins'. The one that was set last decides.
    fn new(problem: &Problem, names: [&str; 3]) -> Result<Self> {
        let is_direct = problem.scheme.parameters.given(&names).is_some_and(|(name, _)| name == names[0]);
        Ok(Self { given: problem.parameter(&names, Extent::Intervals(0), MARGIN)?, is_direct })
    }

    #[inline]
    fn choose(&self, interval: usize, ratio: f64) -> f64 {
        let demanded = if self.is_direct { 0.0 } else { (FRAC_2_PI * ratio).greater(0.0) };
        self.given.get(interval) + demanded
    }
}

fn curve(mut problem: Problem) -> Result<Box<dyn Pieces>> {
    let at_start = EndParameter::new(&problem, ["u", "margin_u", "margin"])?;
    let at_end = EndParameter::new(&problem, ["v", "margin_v", "margin"])?;
    let mut intervals = Buffer::zeroed(4 * (problem.domain.node_count() - 1))?;
    for_intervals(&problem, intervals.records_mut(), |k, [start_ratio, end_ratio]| {
        let u = at_start.choose(k, start_ratio);
        let v = at_end.choose(k, end_ratio);
        [2.0 / (2.0 + u), 2.0 / (2.0 + v), u, v]
    })?;
    let records = intervals.records::<4>();
    reduce_slopes(&mut problem, |k, end| FRAC_2_PI / (CLEARANCE * steepest(records[k][2 + end])))?;
    let greatest_g = greatest(&problem, records, |&[g0, g1, _, _]| g0.greater(g1))?;
    check_headroom(&problem, CUBIC_GAIN * greatest_g)?;
    compile::<1>(Hermite::new(Trigonometric { intervals }, problem.nodes, problem.domain))
}
