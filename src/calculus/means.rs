//! The mean of a function over a *region* of the grid: one [section](Section) of each axis.
//!
//! | Pieces | Method |
//! |---|---|
//! | Polynomials on one or two linear axes | Gauss-Legendre rules that are exact for them |
//! | Polynomials on more axes, or on a log axis | A weighted sum of the nodes' numbers |
//! | Rational | [The means of their basis](super::rational) |
//! | Any other curve | The tanh-sinh rule, until it converges |

use super::function::Function;
use super::quadrature::{Abscissa, CompensatedSum, MOST_IN_GAUSS, RUN, Tally, converged_means, gauss, gauss_exact_for};
use super::rational;
use super::sampler::Sampler;
use super::span::{Sample, Section, Span};
use crate::Result;
use crate::eval::continued::MOST_TERMS;
use crate::pieces::Separable;
use crate::pieces::nodes::{BEND, Degree, LARGEST_NODE};
use crate::settings::polynomial::Polynomial;
use crate::support::arrays::{PerAxis, positions};
use crate::support::interrupt;
use crate::support::memory;

/// The function's mean: in working units, or under polynomial bounds in the caller's.
pub(super) fn mean(function: Function, region: &[Section]) -> Result<f64> {
    let of_integrand = integrand_mean(function, region)?;
    let Some(base) = function.base() else { return Ok(of_integrand) };
    let above_base =
        if function.separation().is_some() { of_integrand } else { function.in_callers_units(of_integrand) };
    Ok(base_mean(base, region) + above_base)
}

/// The mean of the [integrand](Function::integrand).
fn integrand_mean(function: Function, region: &[Section]) -> Result<f64> {
    let facts = function.field.pieces.facts();
    if let Some(polynomial_degree) = facts.degree() {
        let suits_gauss = region.len() <= 2 && !region.iter().any(|section| section.axis.is_log());
        return match facts.separable() {
            Some(tensor) if !suits_gauss => hermite_mean(function, tensor, region),
            _ => gauss_mean(function, region, polynomial_degree),
        };
    }
    match (function.rational(), region) {
        (Some(pieces), &[section]) => rational::curve_mean(function, pieces, section),
        (Some(pieces), _) => rational::surface_mean(function, pieces, [region[0], region[1]]),
        (None, _) => smooth_mean(function, region[0]),
    }
}

/// A polynomial bound is at most cubic along each axis, so two points of equal weight along each are exact for it.
fn base_mean(base: &Polynomial, region: &[Section]) -> f64 {
    let rule = gauss(2);
    let count = 1_usize << region.len();
    // Each bit of a point's index chooses the abscissa along one axis.
    let point = |index: usize| PerAxis::from_fn(region.len(), |axis| region[axis].x(&rule[index >> axis & 1]));
    (0..count).map(|index| base.value(&point(index)) / count as f64).sum()
}

/// The mean of polynomial Hermite pieces of any rank, as a weighted sum of their nodes' numbers.
fn hermite_mean(function: Function, tensor: &dyn Separable, region: &[Section]) -> Result<f64> {
    let degree = tensor.node_degree();
    let rank = region.len();
    let node_size = degree.node_size(rank);
    let mut axes = memory::with_capacity(rank)?;
    for section in region {
        axes.push(NodeWeights::new(section, degree)?);
    }
    let mut sum = CompensatedSum::default();
    let mut node = [0.0; LARGEST_NODE];
    for at in positions(PerAxis::from_fn(rank, |axis| axes[axis].by_node.len())) {
        interrupt::poll(node_size)?;
        // A node with no weight may be a hole, whose NaN must stay out of the sum.
        let has_weight = (0..rank).all(|axis| axes[axis].by_node[at[axis]][0] > 0.0);
        if !has_weight {
            continue;
        }
        let index = function.domain.index(&PerAxis::from_fn(rank, |axis| axes[axis].first_node + at[axis]));
        node[..node_size].copy_from_slice(&tensor.nodes()[index * node_size..][..node_size]);
        // Each pass sums away the orders along one axis, until one number is left.
        for axis in (0..rank).rev() {
            let stride = degree.stride(axis);
            let weights = &axes[axis].by_node[at[axis]][..degree.derivatives()];
            for k in 0..stride {
                node[k] = weights.iter().enumerate().map(|(order, weight)| weight * node[order * stride + k]).sum();
            }
        }
        sum.add(node[0]);
    }
    Ok(sum.total())
}

/// What the nodes along one axis weigh in the mean over a section.
struct NodeWeights {
    first_node: usize,
    /// From that node on: the weights of its value, its slope and its second derivative.
    by_node: Vec<[f64; 3]>,
}

impl NodeWeights {
    /// A piece's mean is the sum of its ordinates, each times the mean of its Bernstein polynomial. A node sets up to
    /// three ordinates of each piece beside it: `f`, `f + reach f'` and `f + 2 reach f' + BEND reach² f''`.
    fn new(section: &Section, degree: Degree) -> Result<Self> {
        let intervals = || section.spans().map(|span| span.interval());
        let first_node = intervals().next().unwrap_or(0);
        let last_node = intervals().last().unwrap_or(0) + 1;
        let last_ordinate = degree as usize;
        let mut by_node = memory::filled([0.0; 3], last_node + 1 - first_node)?;
        for span in section.spans() {
            interrupt::poll(last_ordinate)?;
            let means = bernstein_means(section, &span, degree);
            for (end, direction) in [1.0, -1.0].into_iter().enumerate() {
                // These are the weights of the ordinates that this end sets, from the nearest.
                let mut of_ordinates = [0.0; 3];
                for k in 0..degree.derivatives() {
                    of_ordinates[k] = span.share * means[if end == 0 { k } else { last_ordinate - k }];
                }
                let [first, second, third] = of_ordinates;
                let reach = direction * span.start.width * degree.reach_share();
                let weights = &mut by_node[span.interval() + end - first_node];
                weights[0] = weights[0] + first + second + third;
                weights[1] += reach * (second + 2.0 * third);
                weights[2] += BEND * reach * (reach * third);
            }
        }
        Ok(Self { first_node, by_node })
    }
}

/// The mean over a span of each Bernstein polynomial of this degree, with respect to the caller's coordinate.
///
/// On a log axis `dx` is an exponential weight in `t`. The longest Gauss-Legendre rule is exact to rounding for that
/// over one e-fold, so the span is cut into *panels* that are no longer.
fn bernstein_means(section: &Section, span: &Span, degree: Degree) -> [f64; MOST_TERMS] {
    let e_folds = if section.axis.is_log() { section.axis.distance(span.limits[0], span.limits[1]) } else { 0.0 };
    let rule = if e_folds > 0.0 { gauss(MOST_IN_GAUSS) } else { gauss_exact_for(degree as usize) };
    let panels = e_folds.ceil().max(1.0);
    let mut sums = [0.0; MOST_TERMS];
    let mut total_weight = 0.0;
    for panel in 0..panels as usize {
        for in_panel in rule {
            let along = (panel as f64 + in_panel.along) / panels;
            let back = (panels - 1.0 - panel as f64 + in_panel.back) / panels;
            let [t, s] = span.t_and_complement(&Abscissa { along, back, ..*in_panel });
            let weight = in_panel.weight * (-e_folds * back).exp();
            total_weight += weight;

            // Each pass raises the degree of the weighted polynomials by one, as in de Casteljau's recurrence.
            let mut terms = [0.0; MOST_TERMS];
            terms[0] = weight;
            for _ in 0..degree as usize {
                for k in (1..MOST_TERMS).rev() {
                    terms[k] = terms[k] * s + terms[k - 1] * t;
                }
                terms[0] *= s;
            }
            for (sum, term) in sums.iter_mut().zip(terms) {
                *sum += term;
            }
        }
    }
    sums.map(|sum| sum / total_weight)
}

/// The integrand's mean where the pieces of a curve or surface are polynomials.
fn gauss_mean(function: Function, region: &[Section], polynomial_degree: usize) -> Result<f64> {
    debug_assert!(region.len() <= 2);
    let [rule_x, rule_y] = [0, 1].map(|axis| gauss_exact_for(polynomial_degree + function.separation_degree(axis)));
    let columns = region.get(1).map(|along_y| along_y.spans());
    let cells_in_row = columns.as_ref().and_then(|columns| columns.size_hint().1).unwrap_or(1);
    let mut sum = WeightedSum::new(function);
    for row in region[0].spans() {
        interrupt::poll(cells_in_row * rule_x.len())?;
        for x in row.samples(rule_x) {
            let Some(columns) = columns.clone() else {
                sum.add(&[x], row.share);
                continue;
            };
            // These are plain loops, because the compiler does not always inline nested closures here.
            for column in columns {
                for abscissa in rule_y {
                    for k in 0..column.samples_per_abscissa() {
                        sum.add(&[x, column.sample(abscissa, k)], row.share * column.share);
                    }
                }
            }
        }
    }
    Ok(sum.total())
}

/// A weighted sum of the integrand over points, which are evaluated a run at a time.
struct WeightedSum<'a> {
    sampler: Sampler<'a, 2>,
    weights: [f64; RUN],
    /// How many points are waiting to be evaluated.
    count: usize,
    sum: CompensatedSum,
}

impl<'a> WeightedSum<'a> {
    fn new(function: Function<'a>) -> Self {
        Self { sampler: Sampler::new(function), weights: [0.0; RUN], count: 0, sum: CompensatedSum::default() }
    }

    /// Adds the point that has one sample on each axis. Their weights multiply `weight`.
    #[inline(always)]
    fn add(&mut self, point: &[Sample], mut weight: f64) {
        for (axis, sample) in point.iter().enumerate() {
            self.sampler.set(axis, self.count, sample.place, sample.x);
            weight *= sample.weight;
        }
        self.weights[self.count] = weight;
        self.count += 1;
        if self.count == RUN {
            self.flush();
        }
    }

    fn flush(&mut self) {
        for (value, weight) in self.sampler.integrand(self.count).iter().zip(&self.weights) {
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

/// The integrand's mean along a curve whose pieces are neither polynomial nor rational.
fn smooth_mean(curve: Function, section: Section) -> Result<f64> {
    debug_assert_eq!(curve.domain.rank(), 1, "a surface of such pieces needs a way of its own");
    let mut sampler = Sampler::<1>::new(curve);
    let mut sum = CompensatedSum::default();
    for span in section.spans() {
        interrupt::poll(RUN)?;
        let [mean] = converged_means(|run| {
            let mut weights = [0.0; RUN];
            let mut tally = Tally::default();
            for k in 0..span.samples_per_abscissa() {
                for (index, abscissa) in run.iter().enumerate() {
                    let sample = span.sample(abscissa, k);
                    sampler.set(0, index, sample.place, sample.x);
                    weights[index] = sample.weight;
                }
                for (value, weight) in sampler.integrand(RUN).iter().zip(&weights) {
                    tally.add(value * weight);
                }
            }
            [tally]
        });
        sum.add(span.share * mean);
    }
    Ok(sum.total())
}
