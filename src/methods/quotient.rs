//! The rational Hermite basis of both `RATIONAL_CUBIC` and `BLENDED`: a cubic in Bézier form with positive
//! weights. With `s = 1 - t` and the weights `[u, w0, w1, v]`,
//!
//! ```text
//! u f0 s³ + (w0 f0 + u h d0) t s² + (w1 f1 - v h d1) t² s + v f1 t³
//! -----------------------------------------------------------------
//!                 u s³ + w0 t s² + w1 t² s + v t³
//! ```
//!
//! is a weighted mean of `f0`, `f0 + (u / w0) h d0`, `f1 - (v / w1) h d1` and `f1`, so it is in bounds if they are.
//! Here `f0` and `f1` are the values at the ends, `d0` and `d1` the slopes, and `h` is the width.

use super::Problem;
use super::tension::{CUBIC_GAIN, check_headroom, for_intervals, greatest, reduce_slopes};
use crate::Result;
use crate::domain::{Domain, Extent, PlaceVector};
use crate::pieces::formula::compile;
use crate::pieces::hermite::{Corners, Hermite};
use crate::pieces::weights::{Basis, Ends};
use crate::pieces::{Pieces, Separable};
use crate::support::memory::{self, Buffer};
use crate::support::simd::Lanes;

/// As [`Basis::functions`], with one division. A name that ends in 1 or 2 is that derivative in `t`. Each function is
/// N / D, so its derivatives follow from N' = f' D + f D' and N'' = f'' D + 2 f' D' + f D''.
#[inline(always)]
pub(crate) fn functions<V: Lanes>([u, w0, w1, v]: [V; 4], t: V, order: usize) -> Ends<V, 2> {
    let one = t.splat(1.0);
    let s = one - t;
    let ss = s * s;
    let tt = t * t;
    let us = u * s;
    let vt = v * t;
    // The numerators of the two values' functions, which add up to the denominator.
    let left = ss * w0.mul_add(t, us);
    let right = tt * w1.mul_add(s, vt);
    let inverse = one / (left + right);
    let fall = left * inverse;
    let rise = right * inverse;
    let scaled = t * s * inverse;
    let start = us * scaled;
    let end = -(vt * scaled);
    if order == 0 {
        return [[fall, rise], [start, end]];
    }

    // The derivatives of t s² and of -t² s.
    let early1 = s * (s - t - t);
    let late1 = t * (t - s - s);
    let left1 = w0 * early1 - us * s * 3.0;
    let right1 = vt * t * 3.0 - w1 * late1;
    let sum1 = left1 + right1;
    let rise1 = (right1 * fall - left1 * rise) * inverse;
    let start1 = (u * early1 - start * sum1) * inverse;
    let end1 = (v * late1 - end * sum1) * inverse;
    if order == 1 {
        return [[-rise1, rise1], [start1, end1]];
    }

    let early2 = (t - s - s) * 2.0;
    let late2 = (t + t - s) * 2.0;
    let left2 = w0 * early2 + us * 6.0;
    let right2 = vt * 6.0 - w1 * late2;
    let sum2 = left2 + right2;
    let twice_sum1 = sum1 + sum1;
    let rise2 = (right2 * fall - left2 * rise - twice_sum1 * rise1) * inverse;
    let start2 = (u * early2 - twice_sum1 * start1 - start * sum2) * inverse;
    let end2 = (v * late2 - twice_sum1 * end1 - end * sum2) * inverse;
    [[-rise2, rise2], [start2, end2]]
}

/// Pieces made of these functions. Their boundary layers can be too thin to sample in `t`, so integrals and roots work
/// from the weights.
pub(crate) trait Rational {
    /// `None` for a surface.
    fn interval(&self, _interval: usize) -> Option<RationalPiece> {
        None
    }

    /// Of a surface.
    fn cell(&self, cell: [usize; 2]) -> RationalCell;
}

/// One interval of a curve made of these functions.
pub(crate) struct RationalPiece {
    /// `[f, slope]` at each end.
    pub ends: [[f64; 2]; 2],
    pub weights: [f64; 4],
}

/// One cell of a surface made of these functions, as an integral needs it.
pub(crate) struct RationalCell {
    pub corners: Corners<f64, 2>,
    pub form: Form,
}

pub(crate) enum Form {
    /// The tensor product of the functions with these weights along x and y.
    Product([[f64; 4]; 2]),
    /// The cubic blend of four edges, with these weights: the two along x, and the two along y.
    Blend([[[f64; 4]; 2]; 2]),
}

/// A bound on [`functions`] of any order, for [`check_headroom`].
#[inline]
pub(super) fn gain([u, w0, w1, v]: [f64; 4]) -> f64 {
    CUBIC_GAIN * u.greater(v).greater(w0.greater(w1)) / u.lesser(v)
}

/// The weights of each interval of one axis.
pub(super) struct Intervals {
    weights: Buffer,
    /// The parameter that construction chose, to be read back.
    chosen: Vec<f64>,
}

impl Intervals {
    /// `weights` takes an interval and its chosen parameter.
    pub(super) fn new(
        problem: &Problem,
        chosen: Vec<f64>,
        weights: impl Fn(usize, f64) -> [f64; 4] + Sync,
    ) -> Result<Self> {
        let mut table = Buffer::zeroed(4 * chosen.len())?;
        problem.threads.for_entries(table.records_mut(), 1, |[k, _], record| *record = weights(k, chosen[k]))?;
        Ok(Self { weights: table, chosen })
    }

    /// The share of the width that the ordinate beside an interval's end (0 or 1) reaches.
    #[inline]
    pub(super) fn share(&self, interval: usize, end: usize) -> f64 {
        let [u, w0, w1, v] = self.weights.records()[interval];
        if end == 0 { u / w0 } else { v / w1 }
    }
}

/// The basis of a curve or surface.
pub(super) struct Quotient {
    pub along_x: Intervals,
    pub along_y: Option<Intervals>,
    /// What each axis's chosen parameter is called.
    pub names: &'static [&'static str],
}

impl Quotient {
    #[inline(always)]
    pub(super) fn along(&self, axis: usize) -> &Intervals {
        self.along_y.as_ref().filter(|_| axis == 1).unwrap_or(&self.along_x)
    }

    pub(super) fn into_pieces(self, problem: Problem) -> Result<Box<dyn Pieces>> {
        let mut total_gain = 1.0;
        for axis in 0..self.names.len() {
            total_gain *= greatest(&problem, self.along(axis).weights.records(), |&weights| gain(weights))?;
        }
        check_headroom(&problem, total_gain)?;
        let hermite = Hermite::new(self, problem.nodes, problem.domain);
        if problem.domain.rank() == 1 { compile::<1>(hermite) } else { compile::<2>(hermite) }
    }
}

impl Basis<2> for Quotient {
    #[inline(always)]
    fn functions<V: Lanes>(&self, axis: usize, at: PlaceVector<V>, order: usize) -> Ends<V, 2> {
        functions(at.t.gather(&self.along(axis).weights, at.interval, 4), at.t, order)
    }

    fn bytes(&self) -> usize {
        let of_axis = |intervals: &Intervals| intervals.weights.bytes() + memory::bytes(&intervals.chosen);
        of_axis(&self.along_x) + self.along_y.as_ref().map_or(0, of_axis)
    }

    fn parameter_names(&self) -> &'static [&'static str] {
        self.names
    }

    fn parameter(&self, name: &str, domain: &Domain) -> Result<Vec<f64>> {
        let axis = usize::from(name != self.names[0]);
        domain.indexing(Extent::Intervals(axis)).export(|interval| self.along(axis).chosen[interval])
    }
}

impl Rational for Hermite<Quotient, 2> {
    fn interval(&self, interval: usize) -> Option<RationalPiece> {
        if self.basis.along_y.is_some() {
            return None;
        }
        let ends = [interval, interval + 1].map(|node| self.nodes().as_chunks().0[node]);
        Some(RationalPiece { ends, weights: self.basis.along_x.weights.records()[interval] })
    }

    fn cell(&self, cell: [usize; 2]) -> RationalCell {
        let weights = [0, 1].map(|axis| self.basis.along(axis).weights.records()[cell[axis]]);
        RationalCell { corners: self.nodes.corners_of(cell), form: Form::Product(weights) }
    }
}

/// Builds a curve. `choose` gives an interval's tension from its ratios, and `weights` its weights from that tension,
/// which can be read back as the parameter `names[0]`.
pub(super) fn curve(
    mut problem: Problem,
    names: &'static [&'static str],
    choose: impl Fn(usize, [f64; 2]) -> f64 + Sync,
    weights: impl Fn(usize, f64) -> [f64; 4] + Sync,
) -> Result<Box<dyn Pieces>> {
    let mut chosen = memory::filled(0.0, problem.domain.node_count() - 1)?;
    for_intervals(&problem, &mut chosen, choose)?;
    let intervals = Intervals::new(&problem, chosen, weights)?;
    reduce_slopes(&mut problem, |interval, end| intervals.share(interval, end))?;
    Quotient { along_x: intervals, along_y: None, names }.into_pieces(problem)
}
