//! The means of rational curves and surfaces, from those of their [basis functions](quotient::functions).
//!
//! A cell is a short sum of products of functions of one variable, so it takes quadrature along its sides only.
//!
//! Between two polynomial bounds, the [separation](super::function) multiplies the pieces. On a span it is the sum of its
//! values at a few *anchors*, each times the Lagrange polynomial that is 1 there and 0 at the other anchors. So the
//! basis is integrated against each of those polynomials, which gives its *moments*. With no separation there is one
//! anchor, whose polynomial is 1.

use super::function::Function;
use super::quadrature::{Abscissa, CompensatedSum, RUN, Tally, converged_means, gauss};
use super::span::{Section, Span};
use crate::Result;
use crate::methods::quotient::{self, Form, Rational, RationalCell};
use crate::support::interrupt;
use crate::support::memory;
use crate::support::simd::{Isa, Lanes, PACK, vectorized};

/// The weights that make the quotient the cubic Hermite basis, which blends edges.
const CUBIC_WEIGHTS: [f64; 4] = [1.0, 3.0, 3.0, 1.0];

/// A separation is at most cubic along an axis.
const MOST_ANCHORS: usize = 4;

/// The moments for one anchor, of the functions that weigh `[value, slope]` at each end of an interval.
type Moments = [[f64; 2]; 2];

/// The mean of a curve's [integrand](Function::integrand).
pub(super) fn curve_mean(curve: Function, pieces: &dyn Rational, section: Section) -> Result<f64> {
    let anchors = Anchors::new(curve, 0);
    let mut sum = CompensatedSum::default();
    for span in section.spans() {
        interrupt::poll(RUN)?;
        let piece = pieces.interval(span.interval()).expect("this is a curve");
        for anchor in anchors.all {
            let moments = anchors.moments(&span, piece.weights, anchor);
            let terms = moments.as_flattened().iter().zip(piece.ends.as_flattened());
            let mean = terms.map(|(moment, datum)| moment * datum).sum();
            sum.add(span.share * curve.integrand(mean, &[span.x(anchor)]));
        }
    }
    Ok(sum.total())
}

/// The mean of a surface's [integrand](Function::integrand).
pub(super) fn surface_mean(function: Function, pieces: &dyn Rational, [along_x, along_y]: [Section; 2]) -> Result<f64> {
    let anchors_x = Anchors::new(function, 0);
    let anchors_y = Anchors::new(function, 1);
    let mut columns = Vec::new();
    for span in along_y.spans() {
        memory::push(&mut columns, Strip::new(span))?;
    }
    let mut sum = CompensatedSum::default();
    for mut row in along_x.spans().map(Strip::new) {
        for column in &mut columns {
            interrupt::poll(RUN)?;
            let cell = pieces.cell([row.span.interval(), column.span.interval()]);
            row.enter(&anchors_x, 0, &cell.form);
            column.enter(&anchors_y, 1, &cell.form);
            for (a, anchor_x) in anchors_x.all.iter().enumerate() {
                for (b, anchor_y) in anchors_y.all.iter().enumerate() {
                    let point = [row.span.x(anchor_x), column.span.x(anchor_y)];
                    let mean = function.integrand(cell_moment(&cell, [&row, column], [a, b]), &point);
                    sum.add(row.span.share * column.span.share * mean);
                }
            }
        }
    }
    Ok(sum.total())
}

/// The mean of a cell's piece times the polynomials of the anchor `a` along x and the anchor `b` along y.
fn cell_moment(cell: &RationalCell, [row, column]: [&Strip; 2], [a, b]: [usize; 2]) -> f64 {
    let mut sum = 0.0;
    for [i, j] in [[0, 0], [0, 1], [1, 0], [1, 1]] {
        let [[f, fx], [fy, fxy]] = cell.corners[i][j];
        sum += match cell.form {
            Form::Product(_) => {
                let x = row.bases[0].by_anchor[a][i];
                let y = column.bases[0].by_anchor[b][j];
                x[0] * (y[0] * f + y[1] * fy) + x[1] * (y[0] * fx + y[1] * fxy)
            }
            // Each edge is blended across the cell. That counts the blend of the corners twice, so it is taken off
            // once.
            Form::Blend(_) => {
                let edge_x = row.bases[j].by_anchor[a][i];
                let edge_y = column.bases[i].by_anchor[b][j];
                let blend_x = row.blend.by_anchor[a][i][0];
                let blend_y = column.blend.by_anchor[b][j][0];
                blend_y * (edge_x[0] * f + edge_x[1] * fx) + blend_x * ((edge_y[0] - blend_y) * f + edge_y[1] * fy)
            }
        };
    }
    sum
}

/// The moments on one span of the basis with these weights.
#[derive(Clone, Copy, Default)]
struct BasisMoments {
    weights: [f64; 4],
    by_anchor: [Moments; MOST_ANCHORS],
}

/// A row or column of cells. They share a span, and often their weights, so the latest cell's moments are kept.
struct Strip {
    span: Span,
    /// Of a product's one basis, or of a blend's near and far edges.
    bases: [BasisMoments; 2],
    blend: BasisMoments,
}

impl Strip {
    fn new(span: Span) -> Self {
        Self { span, bases: Default::default(), blend: BasisMoments::default() }
    }

    /// Brings the moments to those of the next cell. The strip's span lies along `axis`.
    fn enter(&mut self, anchors: &Anchors, axis: usize, form: &Form) {
        match form {
            Form::Product(weights) => anchors.update(&mut self.bases[0], &self.span, weights[axis]),
            Form::Blend(edges) => {
                // The last cell's far edge is this one's near edge.
                self.bases[0] = self.bases[1];
                for (basis, weights) in self.bases.iter_mut().zip(edges[axis]) {
                    anchors.update(basis, &self.span, weights);
                }
                anchors.update(&mut self.blend, &self.span, CUBIC_WEIGHTS);
            }
        }
    }
}

/// The anchors of the spans along one axis.
struct Anchors {
    isa: Isa,
    all: &'static [Abscissa],
}

impl Anchors {
    fn new(function: Function, axis: usize) -> Self {
        // Any distinct points would do. Gauss's keep the Lagrange polynomials small.
        let all = gauss(function.separation_degree(axis) + 1);
        debug_assert!(all.len() <= MOST_ANCHORS);
        Self { isa: function.owner.isa, all }
    }

    fn update(&self, basis: &mut BasisMoments, span: &Span, weights: [f64; 4]) {
        if basis.weights != weights {
            basis.weights = weights;
            for (moments, anchor) in basis.by_anchor.iter_mut().zip(self.all) {
                *moments = self.moments(span, weights, anchor);
            }
        }
    }

    fn moments(&self, span: &Span, basis_weights: [f64; 4], anchor: &Abscissa) -> Moments {
        let [fall, rise, start, end] = converged_means(|run| {
            let mut points = Points { t: [0.0; RUN], complement: [0.0; RUN], weight: [0.0; RUN] };
            for (k, abscissa) in run.iter().enumerate() {
                let [t, complement] = span.t_and_complement(abscissa);
                points.t[k] = t;
                points.complement[k] = complement;
                points.weight[k] = abscissa.weight;
            }
            // Each other anchor gives one factor of the Lagrange polynomial.
            for other in self.all.iter().filter(|other| other.along != anchor.along) {
                let scale = (anchor.along - other.along).recip();
                for (weight, abscissa) in points.weight.iter_mut().zip(run) {
                    *weight *= (abscissa.along - other.along) * scale;
                }
            }
            vectorized!(self.isa, |lanes| tally_basis(lanes, basis_weights, &points))
        });
        [[fall, start * span.start.width], [rise, end * span.start.width]]
    }
}

/// A run of a rule's points in an interval.
struct Points {
    t: [f64; RUN],
    /// `1 - t`, with all its digits.
    complement: [f64; RUN],
    weight: [f64; RUN],
}

/// The weighted sums of the four basis functions: those of the two values, and then of the two slopes.
///
/// The far half of the interval is taken as the near half of the mirrored basis, so that a boundary layer is as sharp
/// at either end.
#[inline(always)]
fn tally_basis<V: Lanes>(lanes: V, basis_weights: [f64; 4], points: &Points) -> [Tally; 4] {
    let mut sums = [lanes.splat(0.0); 4];
    let mut magnitudes = [lanes.splat(0.0); 4];
    for first in (0..RUN).step_by(V::WIDTH) {
        let t = lanes.load(&points.t[first..]);
        let complement = lanes.load(&points.complement[first..]);
        let weight = lanes.load(&points.weight[first..]);
        let is_far = complement.lt(t);
        let mut from_nearer_end = [lanes; 4];
        for (k, own) in from_nearer_end.iter_mut().enumerate() {
            *own = V::select(is_far, lanes.splat(basis_weights[3 - k]), lanes.splat(basis_weights[k]));
        }
        let [[fall, rise], [start, end]] = quotient::functions(from_nearer_end, t.lesser(complement), 0);
        let near = [fall, rise, start, end];
        let far = [rise, fall, -end, -start];
        for k in 0..4 {
            let term = V::select(is_far, far[k], near[k]) * weight;
            sums[k] = sums[k] + term;
            magnitudes[k] = magnitudes[k] + term.abs();
        }
    }
    let mut tallies = [Tally::default(); 4];
    for k in 0..4 {
        tallies[k] = Tally { sum: sum_of_lanes(sums[k]), magnitude: sum_of_lanes(magnitudes[k]) };
    }
    tallies
}

#[inline(always)]
fn sum_of_lanes(vector: impl Lanes) -> f64 {
    let mut lanes = [0.0; PACK];
    vector.store(&mut lanes);
    lanes.iter().sum()
}
