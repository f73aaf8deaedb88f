//! What an integral covers of one axis: a *section* between two coordinates, which has a *span* in each interval.

use super::quadrature::Abscissa;
use crate::domain::{Axis, Place};

/// The spacing of `t` just below 1.
const T_STEP: f64 = f64::EPSILON / 2.0;

/// In a span that starts this near its interval's far end, the rounding of `t` would show in the result.
const NEAR_END: f64 = 1.0 / 16.0;

/// An axis between two coordinates on the grid. A section of no length stands for a value that is held.
#[derive(Clone, Copy)]
pub(super) struct Section<'a> {
    pub axis: &'a Axis,
    low: f64,
    high: f64,
}

impl<'a> Section<'a> {
    pub(super) fn new(axis: &'a Axis, [low, high]: [f64; 2]) -> Self {
        debug_assert!(low <= high);
        Self { axis, low, high }
    }

    fn length(self) -> f64 {
        self.high - self.low
    }

    pub(super) fn x(self, abscissa: &Abscissa) -> f64 {
        self.low + self.length() * abscissa.along
    }

    /// Its spans, ascending. A jump has none.
    pub(super) fn spans(self) -> impl Iterator<Item = Span> + Clone {
        let first = self.axis.place(self.low).interval as usize;
        // A section that stops on a node does not enter the interval after it.
        let last = self.axis.place(self.high.next_down().max(self.low)).interval as usize;
        (first..last + 1).filter(move |&interval| self.axis.width(interval) > 0.0).map(
            #[inline(always)]
            move |interval| self.span(interval),
        )
    }

    #[inline(always)]
    fn span(self, interval: usize) -> Span {
        let axis = self.axis;
        let start = axis.knots()[interval];
        let end = axis.knots()[interval + 1];
        let low = self.low.max(start);
        let high = self.high.min(end);
        let is_whole_interval = high - low == end - start && low == start;
        let [t_before, t_covered, t_after] = if is_whole_interval {
            [0.0, 1.0, 0.0]
        } else {
            let in_t = |from: f64, to: f64| axis.distance(from, to) / axis.distance(start, end);
            [in_t(start, low), in_t(low, high), in_t(high, end)]
        };
        let share = if self.length() > 0.0 { (high - low) / self.length() } else { 1.0 };
        Span { start: axis.place_in(interval, t_before), t_covered, t_after, limits: [low, high], share }
    }
}

/// What a section covers of one interval.
#[derive(Clone, Copy, Default)]
pub(super) struct Span {
    pub start: Place,
    /// Its length in `t`.
    pub t_covered: f64,
    /// The length in `t` from its end to the interval's. It is kept because a subtraction from 1 would lose digits.
    t_after: f64,
    /// The coordinates of its two ends.
    pub limits: [f64; 2],
    /// Its share of the section's length.
    pub share: f64,
}

/// A place to evaluate along one axis, its coordinate, and the weight of the value there.
#[derive(Clone, Copy, Default)]
pub(super) struct Sample {
    pub place: Place,
    pub x: f64,
    pub weight: f64,
}

impl Span {
    pub(super) fn interval(&self) -> usize {
        self.start.interval as usize
    }

    #[inline]
    pub(super) fn x(&self, abscissa: &Abscissa) -> f64 {
        self.limits[0] + (self.limits[1] - self.limits[0]) * abscissa.along
    }

    /// An abscissa's `t` and `1 - t`, each with all its digits.
    #[inline]
    pub(super) fn t_and_complement(&self, abscissa: &Abscissa) -> [f64; 2] {
        [self.start.t + self.t_covered * abscissa.along, self.t_after + self.t_covered * abscissa.back]
    }

    /// Near the far end, doubles are too coarse to hold an abscissa's `t`. The value there then comes from the parabola
    /// through the three nearest that they do hold.
    #[inline]
    pub(super) fn samples_per_abscissa(&self) -> usize {
        if self.t_covered + self.t_after < NEAR_END { 3 } else { 1 }
    }

    /// The `k`-th of the [samples](Self::samples_per_abscissa) of an abscissa.
    #[inline(always)]
    pub(super) fn sample(&self, abscissa: &Abscissa, k: usize) -> Sample {
        let [mut t, complement] = self.t_and_complement(abscissa);
        let mut weight = abscissa.weight;
        if self.samples_per_abscissa() > 1 {
            // Distances are counted here in steps back from `t` = 1, and the weights are Lagrange's.
            let steps = complement / T_STEP;
            let first = steps.round().max(1.0) - 1.0;
            let from_first = steps - first;
            let from_second = steps - (first + 1.0);
            let from_third = steps - (first + 2.0);
            t = 1.0 - (first + k as f64) * T_STEP;
            weight *= [from_second * from_third / 2.0, -from_first * from_third, from_first * from_second / 2.0][k];
        }
        Sample { place: Place { t: t.min(1.0), ..self.start }, x: self.x(abscissa), weight }
    }

    /// All the samples of a rule.
    #[inline(always)]
    pub(super) fn samples(&self, rule: &[Abscissa]) -> impl Iterator<Item = Sample> {
        rule.iter().flat_map(move |abscissa| (0..self.samples_per_abscissa()).map(move |k| self.sample(abscissa, k)))
    }
}
