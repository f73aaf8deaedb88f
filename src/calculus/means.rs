//! The mean of a function over part of the grid, by rules that are exact for its pieces or converge to rounding.

use super::function::Function;
use super::quadrature::{CompensatedSum, RUN, Tally, converged_means, gauss};
use super::rational;
use super::samples::Samples;
use super::span::{Sample, Span, Stretch};
use crate::Result;
use crate::pieces::Separable;
use crate::pieces::nodes::{BEND, Degree, LARGEST_NODE};
use crate::support::arrays::{PerAxis, positions};
use crate::support::interrupt;
use crate::support::memory;

/// The function's mean: in working units, or under polynomial bounds in the caller's.
pub(super) fn mean(function: Function, region: &[Stretch]) -> Result<f64> {
    let (facts, is_sampled) =
        (function.field.pieces.facts(), region.len() <= 2 && !region.iter().any(|stretch| stretch.axis.is_log()));
    let of_pieces = match (facts.degree(), facts.separable(), function.rational()) {
        (Some(_), Some(tensor), _) if !is_sampled => hermite_mean(function, tensor, region)?,
        (Some(degree), ..) => polynomial_mean(function, region, degree)?,
        (None, _, Some(pieces)) if region.len() == 1 => rational::curve_mean(function, pieces, region[0])?,
        (None, _, Some(pieces)) => rational::surface_mean(function, pieces, [region[0], region[1]])?,
        (None, _, None) => smooth_mean(function, region[0])?,
    };
    let Some((base, gap)) = function.base_and_gap() else { return Ok(of_pieces) };
    // A bound is at most cubic, which takes two nodes along each axis.
    let (rule, corners) = (gauss(3), 1_usize << region.len());
    let of_base = (0..corners).map(|corner| {
        base.value(&PerAxis::from_fn(region.len(), |axis| region[axis].x(&rule[corner >> axis & 1]))) / corners as f64
    });
    Ok(of_base.sum::<f64>() + if gap.is_some() { of_pieces } else { function.in_callers_units(of_pieces) })
}

/// The means over a span of the Bernstein polynomials of a degree up to 5, each weighted as the caller's coordinate is.
fn bernstein_means(stretch: &Stretch, span: &Span, degree: usize) -> [f64; 6] {
    // On a log axis the weight is an exponential, for which the rule is exact to rounding over one e-fold.
    let folds = if stretch.axis.is_log() { stretch.axis.distance(span.limits[0], span.limits[1]) } else { 0.0 };
    let (parts, mut means, mut total) = (folds.ceil().max(1.0), [0.0; 6], 0.0);
    for part in (0..parts as usize).map(|part| part as f64) {
        for node in gauss(if folds > 0.0 { 13 } else { degree }) {
            let node = super::quadrature::Node {
                along: (part + node.along) / parts,
                back: (parts - 1.0 - part + node.back) / parts,
                ..*node
            };
            let ([t, s], mut level) = (span.distances(&node), [0.0; 6]);
            level[0] = node.weight * (-folds * node.back).exp();
            total += level[0];
            for _ in 0..degree {
                level = std::array::from_fn(|k| level[k] * s + if k > 0 { level[k - 1] * t } else { 0.0 });
            }
            means.iter_mut().zip(level).for_each(|(mean, term)| *mean += term);
        }
    }
    means.map(|mean| mean / total)
}

/// The first node that a stretch depends on, and the weights in its mean of each node's value and derivatives.
fn node_weights(stretch: &Stretch, node_degree: Degree) -> Result<(usize, Vec<[f64; 3]>)> {
    let intervals = || stretch.spans().map(|span| span.start.interval as usize);
    let (first, degree) = (intervals().next().unwrap_or(0), node_degree as usize);
    let mut weights = memory::filled([0.0; 3], intervals().last().unwrap_or(0) + 2 - first)?;
    for span in stretch.spans() {
        interrupt::poll(degree)?;
        let means = bernstein_means(stretch, &span, degree);
        for (end, sign) in [1.0, -1.0].into_iter().enumerate() {
            // The ordinates that this end sets, from the nearest.
            let [own, next, third] = [0, 1, 2]
                .map(|k| if k < node_degree.derivatives() { span.share * means[[k, degree - k][end]] } else { 0.0 });
            let (reach, node) = (
                sign * span.start.width * node_degree.reach_share(),
                &mut weights[span.start.interval as usize + end - first],
            );
            *node = [
                node[0] + own + next + third,
                node[1] + reach * (next + 2.0 * third),
                node[2] + BEND * reach * (reach * third),
            ];
        }
    }
    Ok((first, weights))
}

/// The mean of polynomial Hermite pieces of any rank, as a weighted sum of their nodes' numbers.
fn hermite_mean(function: Function, tensor: &dyn Separable, region: &[Stretch]) -> Result<f64> {
    let (degree, rank, mut axes) = (tensor.node_degree(), region.len(), memory::with_capacity(region.len())?);
    for stretch in region {
        axes.push(node_weights(stretch, degree)?);
    }
    let (count, mut sum, mut node) = (degree.node_size(rank), CompensatedSum::default(), [0.0; LARGEST_NODE]);
    for at in positions(PerAxis::from_fn(rank, |axis| axes[axis].1.len())) {
        interrupt::poll(count)?;
        // A node with no weight may be a hole.
        if (0..rank).all(|axis| axes[axis].1[at[axis]][0] > 0.0) {
            let index = function.domain.index(&PerAxis::from_fn(rank, |axis| axes[axis].0 + at[axis]));
            node[..count].copy_from_slice(&tensor.nodes()[index * count..][..count]);
            for axis in (0..rank).rev() {
                let (run, weights) = (degree.stride(axis), &axes[axis].1[at[axis]][..degree.derivatives()]);
                (0..run).for_each(|k| {
                    node[k] = weights.iter().enumerate().map(|(order, weight)| weight * node[order * run + k]).sum()
                });
            }
            sum.add(node[0]);
        }
    }
    Ok(sum.total())
}

/// A sum over points, which are evaluated a run at a time.
struct WeightedSum<'a> {
    samples: Samples<'a, 2>,
    weights: [f64; RUN],
    count: usize,
    sum: CompensatedSum,
}

impl<'a> WeightedSum<'a> {
    fn new(function: Function<'a>) -> Self {
        Self { samples: Samples::new(function), weights: [0.0; RUN], count: 0, sum: CompensatedSum::default() }
    }

    #[inline(always)]
    fn add(&mut self, point: &[Sample], mut weight: f64) {
        for (axis, sample) in point.iter().enumerate() {
            self.samples.set(axis, self.count, sample.place, sample.x);
            weight *= sample.weight;
        }
        self.weights[self.count] = weight;
        self.count += 1;
        if self.count == RUN {
            self.flush();
        }
    }

    fn flush(&mut self) {
        for (value, weight) in self.samples.integrand(self.count).iter().zip(&self.weights) {
            self.sum.add(value * weight);
        }
        self.count = 0;
    }

    fn total(&mut self) -> f64 {
        if self.count > 0 {
            self.flush();
        }
        self.sum.total()
    }
}

/// The integrand's mean where the pieces of a curve or surface are polynomials.
fn polynomial_mean(function: Function, region: &[Stretch], degree: usize) -> Result<f64> {
    let [rule_x, rule_y] = [0, 1].map(|axis| gauss(degree + function.gap_degree(axis)));
    let (columns, mut sum) = (region.get(1).map(|y| y.spans()), WeightedSum::new(function));
    let cells_in_row = columns.as_ref().and_then(|columns| columns.size_hint().1).unwrap_or(1);
    for row in region[0].spans() {
        interrupt::poll(cells_in_row * rule_x.len())?;
        for x in row.samples(rule_x) {
            let Some(columns) = columns.clone() else {
                sum.add(&[x], row.share);
                continue;
            };
            // Plain loops, because the compiler does not always inline nested closures here.
            for column in columns {
                for node in rule_y {
                    for part in 0..column.parts() {
                        sum.add(&[x, column.sample(node, part)], row.share * column.share);
                    }
                }
            }
        }
    }
    Ok(sum.total())
}

/// The integrand's mean along a curve whose pieces are neither polynomial nor rational.
fn smooth_mean(curve: Function, stretch: Stretch) -> Result<f64> {
    let (mut samples, mut sum) = (Samples::<1>::new(curve), CompensatedSum::default());
    for span in stretch.spans() {
        interrupt::poll(RUN)?;
        let [mean] = converged_means(|run| {
            let (mut weights, mut tally) = ([0.0; RUN], Tally::default());
            for part in 0..span.parts() {
                for (index, (node, weight)) in run.iter().zip(&mut weights).enumerate() {
                    let sample = span.sample(node, part);
                    samples.set(0, index, sample.place, sample.x);
                    *weight = sample.weight;
                }
                samples.integrand(RUN).iter().zip(&weights).for_each(|(value, weight)| tally.add(value * weight));
            }
            [tally]
        });
        sum.add(span.share * mean);
    }
    Ok(sum.total())
}
