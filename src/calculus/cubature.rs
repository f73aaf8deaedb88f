//! Means that no fixed rule is exact for: of values on a log scale, and of a tangent or a continued end piece that
//! stops at a bound.
//!
//! The method is adaptive cubature, cell by cell. A *subcell*, at first the whole cell, is summed by a product of
//! Gauss-Legendre rules. That is compared with the sums that a rougher rule along one axis gives, and the subcell is
//! halved along the axis where they differ most, until they all agree. Beyond an end of the grid, one axis is
//! integrated exactly instead, along [rays](super::ray).

use super::function::Function;
use super::legs::{Beyond, Leg};
use super::quadrature::{Abscissa, CompensatedSum, LOBATTO, MOST_IN_GAUSS, RUN, gauss};
use super::ray::{Heights, Rays, Tangent, distance_beyond, interpolate, mean_within};
use super::sampler::Sampler;
use super::span::{Sample, Section, Span};
use crate::domain::{Axis, Place};
use crate::support::arrays::{PerAxis, positions};
use crate::support::interrupt;
use crate::support::memory;
use crate::{MAX_RANK, Outside, Result};

/// How hard a cell is worked on.
struct Effort {
    fine: &'static [Abscissa],
    rough: &'static [Abscissa],
    /// The share of the whole by which the two rules may differ. The fine one has far more digits, except at a kink.
    agreement: f64,
    most_halvings: u32,
}

/// The work grows as a power of the rank, so more axes get fewer digits. On up to three, the rough rule includes the
/// ends, where Gauss's could miss a kink.
fn effort(rank: usize) -> Effort {
    match rank {
        1 => Effort { fine: gauss(7), rough: LOBATTO, agreement: 1e-14, most_halvings: 50 },
        2 => Effort { fine: gauss(7), rough: LOBATTO, agreement: 1e-11, most_halvings: 24 },
        3 => Effort { fine: gauss(6), rough: LOBATTO, agreement: 1e-9, most_halvings: 18 },
        4 => Effort { fine: gauss(4), rough: gauss(3), agreement: 1e-6, most_halvings: 16 },
        _ => Effort { fine: gauss(3), rough: gauss(2), agreement: 1e-4, most_halvings: 12 },
    }
}

/// What a cell covers along one axis: a span of the grid, or else an end and what lies beyond it.
#[derive(Clone, Copy, Default)]
struct LegSpan {
    span: Span,
    beyond: Option<Beyond>,
}

impl LegSpan {
    fn mode(&self) -> Option<Outside> {
        self.beyond.map(|beyond| beyond.mode)
    }

    /// The share of a leg beyond an end by which a sample's coordinate is rounded. On the grid a sample has its own `t`.
    fn rounding(&self) -> f64 {
        let Some(Beyond { limits: [low, high], .. }) = self.beyond else { return 0.0 };
        f64::EPSILON * low.abs().max(high.abs()) / (high - low)
    }

    /// The sample at a share `along` of the way, which on a log axis is measured in the logarithm. Its weight is the
    /// length that it stands for, relative to the mean.
    fn sample(&self, axis: &Axis, along: f64) -> Sample {
        let [low, high] = self.beyond.map_or(self.span.limits, |beyond| beyond.limits);
        let t = (self.span.start.t + self.span.t_covered * along).min(1.0);
        let place = Place { t, ..self.span.start };
        if !axis.is_log() || low < 0.0 || high <= low.max(f64::MIN_POSITIVE) {
            return Sample { place, x: interpolate([low, high], along), weight: 1.0 };
        }
        let e_folds = -axis.distance(high, low);
        let x = axis.advanced(high, -e_folds * (1.0 - along));
        Sample { place, x, weight: e_folds * (x / (high - low)) }
    }
}

type Cell = PerAxis<LegSpan>;

/// For each axis, the two shares of the way across the cell between which a subcell lies.
type Subcell = PerAxis<[f64; 2]>;

fn whole_cell(rank: usize) -> Subcell {
    PerAxis::from_fn(rank, |_| [0.0, 1.0])
}

/// A subcell that has yet to be summed.
struct Waiting {
    subcell: Subcell,
    /// Errors are measured against this, if the subcell's own sum is smaller.
    scale: f64,
    halvings_left: u32,
}

struct Cubature<'a> {
    function: Function<'a>,
    sampler: Sampler<'a, MAX_RANK>,
    effort: Effort,
    cell: Cell,
    /// The axis that is integrated exactly in this cell, if any.
    rays: Option<Rays>,
    /// A list, because recursion would need too much stack.
    waiting: Vec<Waiting>,
}

/// The function's mean over a box of legs, in the caller's units. Inlined, its large arrays would add to the stack of
/// every other kind of integral.
#[inline(never)]
pub(super) fn mean(function: Function, legs: &[Leg]) -> Result<f64> {
    let rank = legs.len();
    let mut spans_by_axis = memory::with_capacity(rank)?;
    for (axis, leg) in function.domain.axes.iter().zip(legs) {
        let mut spans = Vec::new();
        for span in Section::new(axis, leg.on_grid).spans() {
            memory::push(&mut spans, LegSpan { span, beyond: leg.beyond })?;
        }
        spans_by_axis.push(spans);
    }
    let shape = PerAxis::from_fn(rank, |axis| spans_by_axis[axis].len());
    let cell_count = shape.iter().product::<usize>() as f64;
    let cells = || positions(shape).map(|at| Cell::from_fn(rank, |axis| spans_by_axis[axis][at[axis]]));
    let share_of = |cell: &Cell| cell.iter().map(|along| along.span.share).product::<f64>();
    let mut cubature = Cubature {
        function,
        sampler: Sampler::new(function),
        effort: effort(rank),
        cell: Cell::zeros(rank),
        rays: None,
        waiting: Vec::new(),
    };

    // A look at each cell's centre tells what a typical one adds, so that those that add far less are not refined.
    let midpoint_rules = PerAxis::from_fn(rank, |_| gauss(1));
    let mut typical = 0.0;
    for cell in cells() {
        interrupt::poll(1 << rank)?;
        cubature.enter(cell);
        typical += share_of(&cell) * cubature.estimate(whole_cell(rank), midpoint_rules).abs() / cell_count;
    }
    let mut sum = CompensatedSum::default();
    for cell in cells() {
        let share = share_of(&cell);
        if share > 0.0 {
            cubature.enter(cell);
            sum.add(share * cubature.mean_of_cell(typical / share)?);
        }
    }
    Ok(sum.total())
}

impl Cubature<'_> {
    fn enter(&mut self, cell: Cell) {
        self.cell = cell;
        self.rays = self.choose_rays();
    }

    /// Rays follow a continued end piece if there is one. Otherwise they run along the axis on which the tangents
    /// change the most, since the kinks then lie across them.
    fn choose_rays(&mut self) -> Option<Rays> {
        let axes = &self.function.domain.axes;
        let cell = self.cell;
        let rays_along = |axis: usize| cell[axis].beyond.map(|beyond| Rays::new(axis, &axes[axis], beyond.limits));
        if let Some(axis) = cell.iter().position(|along| along.mode() == Some(Outside::Extend)) {
            return rays_along(axis);
        }
        let mut chosen = None;
        let mut greatest_change = f64::NEG_INFINITY;
        for rays in (0..cell.len()).filter_map(rays_along) {
            if self.is_constant_along(rays.axis) {
                continue;
            }
            for axis in 0..cell.len() {
                let centre = cell[axis].sample(&axes[axis], 0.5);
                self.sampler.set(axis, 0, centre.place, centre.x);
            }
            // A hole's NaN counts as no change.
            let change = (self.outward_slopes(1, rays.axis)[0] * rays.length()).abs().max(0.0);
            if change > greatest_change {
                greatest_change = change;
                chosen = Some(rays);
            }
        }
        chosen
    }

    /// A held value is constant along its axis, unless it may meet a polynomial bound.
    fn is_constant_along(&self, axis: usize) -> bool {
        self.cell[axis].mode() == Some(Outside::Hold) && self.function.field.polynomial_bounds().is_none()
    }

    fn needs_quadrature(&self, axis: usize) -> bool {
        !self.is_constant_along(axis) && self.rays.is_none_or(|rays| rays.axis != axis)
    }

    /// The mean over the cell. An error far below `scale` does not matter.
    fn mean_of_cell(&mut self, scale: f64) -> Result<f64> {
        let Effort { fine, rough, agreement, most_halvings } = self.effort;
        // No halving can make the rules agree better than their samples are placed.
        let agreement = self.cell.iter().map(LegSpan::rounding).fold(agreement, f64::max);
        let rank = self.cell.len();
        let fine_rules = PerAxis::from_fn(rank, |_| fine);
        let mut sum = CompensatedSum::default();
        memory::push(&mut self.waiting, Waiting { subcell: whole_cell(rank), scale, halvings_left: most_halvings })?;
        while let Some(Waiting { subcell, scale, halvings_left }) = self.waiting.pop() {
            interrupt::poll(fine.len().pow(rank as u32) * rank)?;
            let estimate = self.estimate(subcell, fine_rules);
            let scale = scale.max(estimate.abs());

            let mut worst_axis = 0;
            let mut worst_error = 0.0;
            for axis in 0..rank {
                if self.needs_quadrature(axis) {
                    let error = (self.estimate(subcell, fine_rules.with(axis, rough)) - estimate).abs();
                    // In this order a hole's NaN is the worst, and then ends the halving.
                    if error.total_cmp(&worst_error).is_ge() {
                        worst_axis = axis;
                        worst_error = error;
                    }
                }
            }
            if worst_error > agreement * scale + f64::MIN_POSITIVE && halvings_left > 0 {
                let [start, end] = subcell[worst_axis];
                let middle = start.midpoint(end);
                for half in [[start, middle], [middle, end]] {
                    let subcell = subcell.with(worst_axis, half);
                    memory::push(&mut self.waiting, Waiting { subcell, scale, halvings_left: halvings_left - 1 })?;
                }
            } else {
                sum.add(estimate);
            }
        }
        Ok(sum.total())
    }

    /// What a subcell adds to the mean over the cell, by the product of one rule for each axis.
    fn estimate(&mut self, subcell: Subcell, rules: PerAxis<&[Abscissa]>) -> f64 {
        let rank = subcell.len();
        let shape = PerAxis::from_fn(rank, |axis| if self.needs_quadrature(axis) { rules[axis].len() } else { 1 });
        let samples = PerAxis::from_fn(rank, |axis| self.samples_along(axis, subcell[axis], rules[axis]));
        let mut remaining: usize = shape.iter().product();
        let mut sum = 0.0;
        let mut weights = [0.0; RUN];
        let mut count = 0;
        for at in positions(shape) {
            weights[count] = 1.0;
            for axis in 0..rank {
                let sample = &samples[axis][at[axis]];
                self.sampler.set(axis, count, sample.place, sample.x);
                weights[count] *= sample.weight;
            }
            count += 1;
            remaining -= 1;
            if count == RUN || remaining == 0 {
                let values = self.integrand(count);
                sum += values[..count].iter().zip(&weights).map(|(value, weight)| value * weight).sum::<f64>();
                count = 0;
            }
        }
        sum
    }

    /// A rule's samples between two shares of the way across the cell. An axis that needs no quadrature gets only one.
    fn samples_along(&self, axis: usize, [start, end]: [f64; 2], rule: &[Abscissa]) -> [Sample; MOST_IN_GAUSS] {
        let sample_at = |along: f64| self.cell[axis].sample(&self.function.domain.axes[axis], along);
        let mut samples = [Sample::default(); MOST_IN_GAUSS];
        if self.needs_quadrature(axis) {
            for (sample, abscissa) in samples.iter_mut().zip(rule) {
                *sample = sample_at(start + (end - start) * abscissa.along);
                sample.weight *= abscissa.weight * (end - start);
            }
        } else {
            samples[0] = Sample { weight: 1.0, ..sample_at(0.5) };
        }
        samples
    }

    /// The function's value at each of the first `count` samples, or if there are rays its mean on the ray through
    /// each.
    fn integrand(&mut self, count: usize) -> [f64; RUN] {
        match self.rays {
            None => self.values_on_grid(count),
            Some(rays) if self.cell[rays.axis].mode() == Some(Outside::Extend) => {
                std::array::from_fn(|index| if index < count { self.mean_of_continued_piece(index, rays) } else { 0.0 })
            }
            Some(rays) => self.means_of_tangents(count, rays),
        }
    }

    /// The function's value at the nearest point of the grid to each of the first `count` samples.
    fn values_on_grid(&mut self, count: usize) -> [f64; RUN] {
        let Function { owner, domain, field } = self.function;
        let mut values = [0.0; RUN];
        values[..count].copy_from_slice(self.sampler.values(count));
        for (index, value) in values[..count].iter_mut().enumerate() {
            // A node beside a hole still has a value to hold, which only a single query finds.
            if value.is_nan() {
                *value = owner.derivative(field, &self.sampler.probe(index), PerAxis::zeros(domain.rank()));
            }
        }
        values
    }

    /// The mean of a continued end piece on the ray through the sample of this index.
    fn mean_of_continued_piece(&self, index: usize, rays: Rays) -> f64 {
        let Function { owner, domain, field } = self.function;
        let mut probe = self.sampler.probe(index);
        for (axis, along) in self.cell.iter().enumerate() {
            if let Some(mode) = along.mode() {
                probe.move_beyond(domain, axis, mode, self.sampler.point(index)[axis]);
            }
        }
        if field.has_holes {
            probe = owner.in_whole_cell(field, &probe);
        }
        let bounds = field.bounds_when_extended();
        let polynomial_degree = self.function.polynomial_degree(rays.axis).expect("only polynomials are continued");
        mean_within(polynomial_degree, bounds, &|along| {
            let mut on_ray = probe;
            on_ray.move_beyond(domain, rays.axis, Outside::Extend, interpolate(rays.limits, along));
            Heights { value: owner.unbounded(field, &on_ray), lower: bounds.lower, upper: bounds.upper }
        })
    }

    /// The mean of the tangent, or of the held value, on the ray through each of the first `count` samples.
    fn means_of_tangents(&mut self, count: usize, rays: Rays) -> [f64; RUN] {
        let Function { domain, field, .. } = self.function;
        let mut starts = self.values_on_grid(count);
        if let Some(log) = field.log_values() {
            for start in &mut starts[..count] {
                *start = log.to_log(*start);
            }
        }
        // The tangents along the other axes take each ray's start out to the sample.
        for axis in 0..domain.rank() {
            if axis != rays.axis && self.cell[axis].beyond.is_some() {
                let slopes = self.outward_slopes(count, axis);
                for index in 0..count {
                    let distance = distance_beyond(&domain.axes[axis], self.sampler.point(index)[axis]);
                    starts[index] = (starts[index] + slopes[index] * distance).clamp(f64::MIN, f64::MAX);
                }
            }
        }
        let slopes = self.outward_slopes(count, rays.axis);
        let mut means = [0.0; RUN];
        for index in 0..count {
            let tangent = Tangent { start: starts[index], slope: slopes[index] };
            means[index] = rays.mean(field, tangent, self.sampler.point(index));
        }
        means
    }

    /// At the first `count` samples, the slopes of the tangents along an axis. They are 0 unless its mode is `Linear`.
    fn outward_slopes(&mut self, count: usize, axis: usize) -> [f64; RUN] {
        let mut slopes = [0.0; RUN];
        if self.cell[axis].mode() == Some(Outside::Linear) {
            for (slope, found) in slopes.iter_mut().zip(self.sampler.scaled_slopes(count, axis)) {
                *slope = found.clamp(f64::MIN, f64::MAX);
            }
        }
        slopes
    }
}
