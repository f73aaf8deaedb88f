//! A cell's polynomial at any `t`, and its derivatives of any order.
//!
//! The kernels in `pieces` weigh the two ends of an interval, which is right for `t` from 0 to 1. Far beyond it, those
//! weights grow as `t³` and cancel. So here each line of the cell is turned into powers of the distance from its nearer
//! end. A straight line then has coefficients of exactly 0, and stays straight at any distance.

use crate::domain::{Domain, Place};
use crate::pieces::Separable;
use crate::pieces::nodes::Degree;
use crate::support::arrays::PerAxis;

/// The terms of a quintic.
pub(crate) const MOST_TERMS: usize = 6;

/// A derivative at `u` of the polynomial with these coefficients, lowest power first.
pub(crate) fn derivative_at(coefficients: &[f64], order: usize, u: f64) -> f64 {
    let mut sum = 0.0;
    for (power, coefficient) in coefficients.iter().enumerate().skip(order).rev() {
        let factor: f64 = (power + 1 - order..=power).map(|k| k as f64).product();
        // Leading zeros are passed over, because zero times an infinite `u` would be NaN.
        let higher_terms = if sum == 0.0 { 0.0 } else { sum * u };
        sum = higher_terms + factor * coefficient;
    }
    sum
}

/// The Hermite polynomial between two nodes, in powers of a `u` that is 0 at `near`
/// and 1 at `far`. `width` is the signed distance from the one to the other.
fn power_form(degree: Degree, [near, far]: [[f64; 3]; 2], width: f64) -> [f64; MOST_TERMS] {
    let rise = far[0] - near[0];
    if degree == Degree::Linear {
        return [near[0], rise, 0.0, 0.0, 0.0, 0.0];
    }
    // The higher terms depend only on how far the slopes are from the secant's, and on the second derivatives.
    let secant = rise / width;
    let [near_excess, far_excess] = [near, far].map(|node| (node[1] - secant) * width);
    if degree == Degree::Cubic {
        return [near[0], near[1] * width, -(2.0 * near_excess + far_excess), near_excess + far_excess, 0.0, 0.0];
    }
    let [near_bend, far_bend] = [near, far].map(|node| 0.5 * node[2] * width * width);
    [
        near[0],
        near[1] * width,
        near_bend,
        -6.0 * near_excess - 4.0 * far_excess - 3.0 * near_bend + far_bend,
        8.0 * near_excess + 7.0 * far_excess + 3.0 * near_bend - 2.0 * far_bend,
        -3.0 * near_excess - 3.0 * far_excess - near_bend + far_bend,
    ]
}

/// A derivative of a tensor product's polynomial on one cell.
struct Cell<'a> {
    nodes: &'a [f64],
    /// What every number of a node is multiplied by.
    factor: f64,
    degree: Degree,
    domain: &'a Domain,
    places: &'a [Place],
    orders: &'a [usize],
}

/// The polynomial along one line of a cell, and a point on that line.
struct Line {
    /// In powers of `u`, which is 0 at the end that is nearer to the point, and 1 at the other.
    coefficients: [f64; MOST_TERMS],
    u: f64,
    /// 1 if `u` grows with `t`, and -1 if it falls.
    direction: f64,
    /// What every derivative is, if the coefficients mean nothing.
    result: Option<f64>,
}

impl Line {
    /// With respect to `t`.
    fn derivative(&self, order: usize) -> f64 {
        let sign = if order % 2 == 1 { self.direction } else { 1.0 };
        self.result.unwrap_or_else(|| sign * derivative_at(&self.coefficients, order, self.u))
    }
}

impl Cell<'_> {
    /// Interpolates along `axes`, the last first. `node` and `number` hold what was chosen along the other axes: which
    /// corner of the cell, and which of its derivatives.
    fn along(&self, axes: &[usize], node: usize, number: usize) -> f64 {
        let Some((&axis, inner_axes)) = axes.split_first() else {
            return self.factor * self.nodes[node * self.degree.node_size(self.places.len()) + number];
        };
        match self.places[axis].node() {
            // On a grid line the far end does not count, and it may be a hole.
            Some(on) if self.orders[axis] == 0 => self.along(inner_axes, node + on * self.domain.strides[axis], number),
            _ => self.line(axis, inner_axes, node, number).derivative(self.orders[axis]),
        }
    }

    /// What is left along `axis` once [`Self::along`] has interpolated along the others.
    fn line(&self, axis: usize, inner_axes: &[usize], node: usize, number: usize) -> Line {
        let Place { interval, t, width } = self.places[axis];
        let near = usize::from(t > 0.5);
        let direction = if near == 0 { 1.0 } else { -1.0 };
        let mut ends = [[0.0; 3]; 2];
        for (derivatives, end) in ends.iter_mut().zip([near, 1 - near]) {
            let corner = node + (interval as usize + end) * self.domain.strides[axis];
            for (order, derivative) in derivatives[..self.degree.derivatives()].iter_mut().enumerate() {
                *derivative = self.along(inner_axes, corner, number + order * self.degree.stride(axis));
            }
        }
        let coefficients = power_form(self.degree, ends, direction * width);
        let result = if ends[0][0].is_nan() || ends[1][0].is_nan() {
            // A derivative need not depend on every number, so a hole's NaN might not reach it.
            Some(f64::NAN)
        } else if !coefficients.iter().all(|coefficient| coefficient.is_finite()) {
            // An overflow along another axis may have left infinity minus infinity, which no bound could stop.
            Some(f64::INFINITY.copysign(ends[0][0]))
        } else {
            None
        };
        Line { coefficients, u: direction * (t - near as f64), direction, result }
    }
}

/// The pieces' derivative with respect to each axis's `t`, in working units times `factor`.
pub(super) fn derivative(
    tensor: &dyn Separable,
    factor: f64,
    domain: &Domain,
    places: &[Place],
    orders: &[usize],
) -> f64 {
    // The axes that are continued farthest are applied last, so that an overflow along one is not subtracted from itself.
    let mut axes = PerAxis::from_fn(places.len(), |axis| axis);
    let distance = |axis: usize| (places[axis].t - 0.5).abs();
    axes.sort_unstable_by(|&a, &b| distance(b).total_cmp(&distance(a)));
    Cell { nodes: tensor.nodes(), factor, degree: tensor.node_degree(), domain, places, orders }.along(&axes, 0, 0)
}

/// As [`derivative`], for every order along one axis at once, at a point on the grid.
pub(super) fn derivatives_along(
    tensor: &dyn Separable,
    domain: &Domain,
    places: &[Place],
    axis: usize,
) -> impl Fn(usize) -> f64 + use<> {
    let other_axes = PerAxis::from_fn(places.len() - 1, |k| k + usize::from(k >= axis));
    let orders = &PerAxis::zeros(places.len());
    let cell = Cell { nodes: tensor.nodes(), factor: 1.0, degree: tensor.node_degree(), domain, places, orders };
    let line = cell.line(axis, &other_axes, 0, 0);
    move |order| line.derivative(order)
}
