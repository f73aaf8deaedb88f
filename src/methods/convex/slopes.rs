//! The slopes of a convex curve: the estimates, moved between the secants on either side of each node.
//!
//! The change of secant at a node is the sum of its two deviations. Each interval can take only so much of it before
//! it needs great tension, and a straight one can take none, which leaves it all to the other.
//!
//! A *run* is a row of nodes with no hole or jump between them. Slopes here point from a node into an interval, so the
//! two sides and the two ends need no cases.

use crate::methods::Problem;
use crate::settings::bounds::Bounds;
use crate::support::simd::Lanes;

/// How many times larger or smaller a deviation may be than that of a parabola at the interval's other end.
const SLACK: f64 = 4.0;

/// The same for a slope that the caller gave.
const GIVEN_SLACK: f64 = 1e6;

/// Where the curvature changes sign, a piece stays monotone without tension up to this deviation, in secants.
pub(super) const AT_INFLECTION: f64 = 1.5;

/// Across an interval, a tangent may fall by at most this many times its node's distance from the bound.
const MOST_FALL: f64 = 1e4;

/// Data within this share of their size of a straight line are on it.
const LINE_ROUNDING: f64 = 2.0 * f64::EPSILON;

/// The steepest slopes toward a bound.
struct Steepest {
    /// Up to this, a slope takes little tension.
    easy: f64,
    allowed: f64,
}

/// An interval, as seen from one of its nodes. An inner node has two arms.
#[derive(Clone, Copy)]
struct Arm {
    /// 0 if the interval comes before the node, and 1 if after.
    direction: usize,
    /// The node, and the one at the other end.
    nodes: [usize; 2],
    values: [f64; 2],
    width: f64,
    secant: f64,
}

impl Arm {
    /// `None` beyond an end, and at a hole or a jump.
    fn of(problem: &Problem, node: usize, direction: usize) -> Option<Self> {
        let axis = &problem.domain.axes[0];
        let nodes = [node, axis.neighbours(node)[direction]?];
        let width = axis.widths_around(node)[direction];
        let values = nodes.map(|node| problem.values[node]);
        let secant = (values[1] - values[0]) / width;
        (width > 0.0 && !secant.is_nan()).then_some(Self { direction, nodes, values, width, secant })
    }

    fn reversed(self) -> Self {
        let [near, far] = self.nodes;
        let [f0, f1] = self.values;
        Self { direction: 1 - self.direction, nodes: [far, near], values: [f1, f0], secant: -self.secant, ..self }
    }

    /// Changes a slope along the axis into one that points into the interval, or back.
    fn turned(self, slope: f64) -> f64 {
        if self.direction == 1 { slope } else { 0.0 - slope }
    }

    /// The slope rule's slope at the node, or the caller's.
    fn estimate(self, problem: &Problem) -> f64 {
        self.turned(problem.nodes.records::<2>()[self.nodes[0]][1])
    }

    fn is_given(self, problem: &Problem) -> bool {
        let end = 1 - self.direction;
        let axis = &problem.domain.axes[0];
        let is_set = self.nodes[0] == end * (axis.len() - 1) && problem.scheme.axes[0].end_slopes[end].is_some();
        is_set || problem.slopes_are_supplied
    }

    fn slack(self, problem: &Problem) -> f64 {
        if self.is_given(problem) { GIVEN_SLACK } else { SLACK }
    }

    /// The deviation of the parabola through the node and its two neighbours, if it has both.
    fn parabola(self, problem: &Problem) -> Option<f64> {
        let other = Self::of(problem, self.nodes[0], 1 - self.direction)?;
        let rounding = |arm: Self| LINE_ROUNDING * (arm.values[0].abs() + arm.values[1].abs()) / arm.width;
        let change = self.secant + other.secant;
        let size = (change.abs() - (rounding(self) + rounding(other))).greater(0.0);
        Some(size.copysign(change) * (self.width / (self.width + other.width)))
    }

    /// The deviation at the end of a run, whose next node has a parabola that deviates by `next`.
    fn at_end(self, problem: &Problem, next: f64) -> f64 {
        let slack = self.slack(problem);
        let sign = next.signum();
        // The slope may not turn against the secant, and a flat interval stays flat.
        let most_in_secants = if sign * self.secant > 0.0 { 1.0 } else { slack };
        let most = (slack * next.abs()).lesser(self.secant.abs() * most_in_secants);
        let least = if self.is_given(problem) { 0.0 } else { most / (slack * slack) };
        let estimated = self.secant - self.estimate(problem);
        sign * (sign * estimated).within(least, most)
    }

    /// As [`Self::at_end`], but large enough that the next node need not be a corner. A given slope can make the piece
    /// straight, or nearly so, which leaves all of the next node's change of secant to the interval beyond. Where that
    /// cannot take it all, as beside a bound, this piece must bend after all.
    fn at_end_without_corner(self, problem: &Problem, next: f64) -> f64 {
        let sign = next.signum();
        let deviation = self.at_end(problem, next);
        let Some(beyond) = Self::of(problem, self.nodes[1], self.direction).filter(|_| self.is_given(problem)) else {
            return deviation;
        };
        // A parabola shares a node's change of secant between its two intervals by their widths, and `next` is this
        // one's.
        let change_of_secant = next.abs() * ((self.width + beyond.width) / self.width);
        // The plain `at_end` is passed, or the two ends of a short run would ask each other for ever.
        let [_, most_beyond] = beyond.deviation_range(problem, sign, Self::at_end);
        let left_over = change_of_secant - most_beyond;
        // With this share of what is left, the piece's two deviations differ by a factor of SLACK², which takes only a
        // modest tension and moves the given slope little. As for an estimate, the slope may not turn against the
        // secant.
        let least = left_over.lesser(self.secant.abs()) / (SLACK * SLACK);
        sign * least.greater(sign * deviation)
    }

    /// The slope in a run of two nodes, which is the secant unless slopes were given.
    fn alone(self, problem: &Problem) -> f64 {
        let other = self.reversed();
        let slope = match (self.is_given(problem), other.is_given(problem)) {
            (true, _) => self.estimate(problem),
            (false, true) => 2.0 * self.secant + other.estimate(problem),
            (false, false) => self.secant,
        };
        let steepest = GIVEN_SLACK * self.secant;
        slope.within(steepest.lesser(0.0), steepest.greater(0.0))
    }

    /// The steepest slope toward the lower bound (`sign` is 1) or the upper (-1).
    fn steepest(self, problem: &Problem, sign: f64) -> Steepest {
        let bounds = bounds_between(problem, self.values);
        let [near, far] = self.values.map(|f| if sign > 0.0 { f - bounds.lower } else { bounds.upper - f });
        if near.is_infinite() {
            return Steepest { easy: near, allowed: near };
        }
        // A parabola that touches the bound falls by half of this.
        let easy = (4.0 * (near + near.sqrt() * far.sqrt())).lesser(MOST_FALL * near);
        // A piece that ends much nearer to the bound than it starts is held off it by that end.
        let share = if far < near { (2.0 * (far / near) - 1.0).greater(0.0) } else { 1.0 };
        Steepest { easy: easy / self.width, allowed: MOST_FALL * near / share / self.width }
    }

    /// The least and the greatest size that suit a deviation of this sign, at a node with two neighbours. `at_end`
    /// gives the deviation at the other node, if the run ends there.
    fn deviation_range(self, problem: &Problem, sign: f64, at_end: fn(Self, &Problem, f64) -> f64) -> [f64; 2] {
        let slack = self.slack(problem);
        let own = self.parabola(problem).unwrap_or(0.0);
        let other = self.reversed();
        let far = other.parabola(problem).unwrap_or_else(|| at_end(other, problem, own));
        let mut most = (slack * far.abs()).lesser(sign * self.secant + self.steepest(problem, sign).easy);
        if sign * far < 0.0 {
            most = most.lesser(AT_INFLECTION * self.secant.abs());
        }
        let least = (most / slack).lesser(own.abs()) / slack;
        [least, most]
    }
}

/// The slope at a node, along the axis.
pub(super) fn choose(problem: &Problem, node: usize) -> f64 {
    match [0, 1].map(|direction| Arm::of(problem, node, direction)) {
        [Some(before), Some(after)] => between(problem, before, after),
        [Some(arm), None] | [None, Some(arm)] => arm.turned(at_end_of_run(problem, arm)),
        [None, None] => 0.0,
    }
}

/// The slope at a node with one arm, pointing into it.
fn at_end_of_run(problem: &Problem, arm: Arm) -> f64 {
    let Some(next) = arm.reversed().parabola(problem) else { return arm.alone(problem) };
    let estimate = arm.estimate(problem);
    let deviation = arm.at_end_without_corner(problem, next);
    // An estimate that stands is returned as it is, because subtracting twice would round it.
    if deviation == arm.secant - estimate { estimate } else { arm.secant - deviation }
}

/// The slope at an inner node. Its two deviations must add up to the change of secant there.
fn between(problem: &Problem, before: Arm, after: Arm) -> f64 {
    // Concave data are turned over, so that the secant rises from `low` to `high`.
    let sign = (before.secant + after.secant).signum();
    let low = -sign * before.secant;
    let high = sign * after.secant;
    let [least_before, most_before] = before.deviation_range(problem, sign, Arm::at_end_without_corner);
    let [least_after, most_after] = after.deviation_range(problem, sign, Arm::at_end_without_corner);
    let most_change = most_before + most_after;
    let slope = if most_change >= high - low {
        let lowest = (low + least_before).greater(high - most_after);
        let highest = (low + most_before).lesser(high - least_after);
        (sign * after.estimate(problem)).within(lowest, highest)
    } else if most_change > 0.0 {
        // This is nearly a corner, which the two sides share. The smaller deviation is applied, to keep its digits.
        let [of_before, of_after] = [most_before, most_after].map(|most| (high - low) * (most / most_change));
        if of_before < of_after { low + of_before } else { high - of_after }
    } else {
        0.5 * (low + high)
    };
    let least_for_bounds = -after.steepest(problem, sign).allowed;
    let most_for_bounds = before.steepest(problem, sign).allowed;
    // Adding 0 turns -0 into 0.
    sign * slope.within(low, high).within(least_for_bounds, most_for_bounds) + 0.0
}

/// The bounds of an interval with these values. A convex piece that stays between its values is monotone.
pub(super) fn bounds_between(problem: &Problem, [a, b]: [f64; 2]) -> Bounds {
    if problem.scheme.is_monotone_along(0) {
        Bounds { lower: a.lesser(b), upper: a.greater(b) }
    } else {
        problem.bounds
    }
}
