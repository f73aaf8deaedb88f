//! From a block of located points to results in the caller's units.

use super::log_values::LogValues;
use super::polynomial_bounds::{BoundsOnLine, PolynomialBounds};
use super::{Field, Interpolant, Probe, Transform, chain_rule, leibniz};
use crate::domain::PlacePack;
use crate::pieces::{Orders, Want, is_value};
use crate::settings::bounds::Bounds;
use crate::support::arrays::PerAxis;
use crate::support::simd::{Lanes, PACK, Pack, vectorized};
use crate::support::units::{PowerOfTwo, exponent, power_of_two};

/// The most packs in a block: enough to cover a fetch from memory, few enough to stay in the first cache.
pub(crate) const BLOCK: usize = 12;

/// For each axis, the places of the same points.
type Located<'a> = [&'a [PlacePack]];

/// Replaces each vector of `results` by the value of the body. That is given the vector, and the pack and the lane at
/// which it starts. A closure could not do this, because the vector's type depends on the instruction set.
macro_rules! update {
    ($isa:expr, $results:expr, |$lanes:ident, $pack:pat_param, $lane:ident, $result:ident| $body:expr) => {
        vectorized!($isa, |$lanes| {
            for ($pack, results) in $results.iter_mut().enumerate() {
                for $lane in (0..PACK).step_by(width_of($lanes)) {
                    let $result = $lanes.load(&results[$lane..]);
                    Lanes::store($body, &mut results[$lane..]);
                }
            }
        })
    };
}

#[inline(always)]
fn width_of<V: Lanes>(_lanes: V) -> usize {
    V::WIDTH
}

impl Interpolant {
    /// Fills one row of `results` for each output, at the nearest points on the grid.
    #[inline]
    pub(crate) fn eval_block(&self, field: &Field, places: &Located, want: &Want, results: &mut [Pack]) {
        let rank = places.len();
        let packs = places[0].len();
        let has_log_values = field.log_values().is_some();
        match (&field.transform, want) {
            (_, Want::Value) => {
                field.pieces.eval_packs(self.isa, places, want, results);
                self.finish_values(field, places, results);
            }
            (Transform::Polynomials(bounds), Want::Gradient) => {
                let (values, slopes) = results.split_at_mut(packs);
                self.eval_block(field, places, &Want::Value, values);
                for (axis, slopes) in slopes.chunks_exact_mut(packs).enumerate() {
                    self.derivative_with_polynomials(field, bounds, places, want.orders(1 + axis, rank), slopes);
                }
            }
            (Transform::Polynomials(bounds), Want::Derivative(orders)) => {
                self.derivative_with_polynomials(field, bounds, places, *orders, results)
            }
            (_, Want::Derivative(orders)) if chain_rule::has_several_terms(&self.domain, has_log_values, orders) => {
                for (index, result) in results.as_flattened_mut().iter_mut().enumerate() {
                    *result = self.derivative(field, &Probe::in_block(&self.domain, places, index), *orders);
                }
            }
            (_, Want::Derivative(orders)) => {
                field.pieces.eval_packs(self.isa, places, want, results);
                if has_log_values {
                    let values = &mut [[0.0; PACK]; BLOCK][..packs];
                    self.eval_block(field, places, &Want::Value, values);
                    return self.finish_derivatives(field, places, *orders, values, results);
                }
                self.finish_derivatives(field, places, *orders, &[], results);
            }
            (_, Want::Gradient) => {
                field.pieces.eval_packs(self.isa, places, want, results);
                let (values, slopes) = results.split_at_mut(packs);
                self.finish_values(field, places, values);
                for (axis, slopes) in slopes.chunks_exact_mut(packs).enumerate() {
                    self.finish_derivatives(field, places, want.orders(1 + axis, rank), values, slopes);
                }
            }
        }
    }

    /// Turns the pieces' values into the function's.
    #[inline]
    pub(super) fn finish_values(&self, field: &Field, places: &Located, results: &mut [Pack]) {
        let finish = &field.finish;
        match &field.transform {
            Transform::None => update!(self.isa, results, |lanes, _, lane, value| finish.apply(value)),
            Transform::Polynomials(bounds) => self.add_polynomials(field, bounds, places, results),
            Transform::Log(log) => self.exponentiate(field, log, places, results),
        }
    }

    fn add_polynomials(&self, field: &Field, bounds: &PolynomialBounds, places: &Located, results: &mut [Pack]) {
        update!(self.isa, results, |lanes, pack, lane, value| {
            let g = field.finish.unclamped(value);
            field.finish.clamp.clamp(bounds.value(&self.nearest_points(lanes, places, pack, lane), g))
        });
    }

    /// As `add_polynomials`, for points on one line of a surface, which are given by their places along it.
    pub(super) fn add_polynomials_on_line(
        &self,
        field: &Field,
        bounds: &BoundsOnLine,
        axis: usize,
        places: &[PlacePack],
        results: &mut [Pack],
    ) {
        let axis = &self.domain.axes[axis];
        let finish = field.finish;
        update!(self.isa, results, |lanes, pack, lane, value| {
            let x = axis.nearest(lanes.load(&places[pack].query[lane..]));
            finish.clamp.clamp(bounds.value(x, finish.unclamped(value)))
        });
    }

    fn exponentiate(&self, field: &Field, log: &LogValues, places: &Located, results: &mut [Pack]) {
        update!(self.isa, results, |lanes, _, lane, value| field.exponentiate(log, value));
        if log.between_corners {
            for (index, value) in results.as_flattened_mut().iter_mut().enumerate() {
                let intervals =
                    PerAxis::from_fn(places.len(), |axis| places[axis][index / PACK].interval[index % PACK] as usize);
                *value = self.between_data(field, &intervals, *value);
            }
        }
    }

    /// Clamps a value between the data at the corners of a cell.
    pub(super) fn between_data(&self, field: &Field, cell: &[usize], value: f64) -> f64 {
        let Some(data) = &field.data else { return value };
        let mut least = f64::INFINITY;
        let mut most = f64::NEG_INFINITY;
        for corner in self.domain.corners(self.domain.index(cell)) {
            least = data[corner].lesser(least);
            most = data[corner].greater(most);
        }
        value.within(least, most)
    }

    /// A vector of a curve's or surface's points; a curve's y repeats its x.
    #[inline(always)]
    fn nearest_points<V: Lanes>(&self, lanes: V, places: &Located, pack: usize, lane: usize) -> [V; 2] {
        let axes = &self.domain.axes;
        let last = places.len() - 1;
        [
            axes[0].nearest(lanes.load(&places[0][pack].query[lane..])),
            axes[last].nearest(lanes.load(&places[last][pack].query[lane..])),
        ]
    }

    /// Takes derivatives from each axis's `t` to the caller's units. On a log scale it needs the function's `values`.
    fn finish_derivatives(
        &self,
        field: &Field,
        places: &Located,
        orders: Orders,
        values: &[Pack],
        results: &mut [Pack],
    ) {
        let scale = PowerOfTwo::new(self.domain.derivative_exponent(&orders) - field.unit);
        // Each order divides by the width along its axis. The last pass does the first of those, and changes the units too.
        let mut divisors = places.iter().zip(&*orders).flat_map(|(places, &order)| std::iter::repeat_n(*places, order));
        let first = divisors.next().expect("a derivative has an order above 0");
        for places in divisors {
            update!(self.isa, results, |lanes, pack, lane, slope| slope / lanes.load(&places[pack].width[lane..]));
        }
        update!(self.isa, results, |lanes, pack, lane, slope| {
            let width = lanes.load(&first[pack].width[lane..]);
            scale.apply(slope / width)
        });

        // Only a slope comes here through a log scale, so one factor of the chain rule is enough.
        if let Some(log) = field.log_values() {
            update!(self.isa, results, |lanes, pack, lane, slope| slope * log.rate(lanes.load(&values[pack][lane..])));
        }
        for (k, axis) in self.domain.axes.iter().enumerate() {
            if axis.is_log() && orders[k] > 0 {
                let places = places[k];
                update!(self.isa, results, |lanes, pack, lane, slope| {
                    let x = axis.nearest(lanes.load(&places[pack].query[lane..]));
                    slope / x
                });
            }
        }
    }

    /// A derivative of `base + separation * g`, where the pieces give `g`.
    fn derivative_with_polynomials(
        &self,
        field: &Field,
        bounds: &PolynomialBounds,
        places: &Located,
        orders: Orders,
        results: &mut [Pack],
    ) {
        let PolynomialBounds { base, separation, .. } = bounds;
        let eval_pieces = |orders: Orders, terms: &mut [Pack]| {
            field.pieces.eval_packs(self.isa, places, &Want::of(orders), terms);
            if is_value(&orders) {
                update!(self.isa, terms, |lanes, _, lane, g| field.finish.unclamped(g));
            } else {
                self.finish_derivatives(field, places, orders, &[], terms);
            }
        };
        // Two terms of Leibniz's rule could overflow with opposite signs and leave NaN. So they are summed in units of the
        // bounds' size, and each is kept far enough below the largest double that all nine can be added.
        let size = if separation.is_some() { power_of_two(exponent(bounds.magnitude).clamp(-1000, 1000)) } else { 1.0 };
        let saturated = Bounds { lower: f64::MIN / 64.0, upper: f64::MAX / 64.0 };
        if let Some(separation) = separation {
            let terms = &mut [[0.0; PACK]; BLOCK][..results.len()];
            results.fill([0.0; PACK]);
            for (of_separation, of_pieces, ways) in leibniz::terms(orders) {
                eval_pieces(of_pieces, terms);
                update!(self.isa, results, |lanes, pack, lane, sum| {
                    let factor = separation.eval(&self.nearest_points(lanes, places, pack, lane), &of_separation)
                        * (ways / size);
                    sum + saturated.clamp(factor * saturated.clamp(lanes.load(&terms[pack][lane..])))
                });
            }
        } else {
            eval_pieces(orders, results);
        }
        update!(self.isa, results, |lanes, pack, lane, sum| {
            let of_base = base.eval(&self.nearest_points(lanes, places, pack, lane), &orders);
            of_base + sum * size
        });
    }

    /// Does again, one at a time, those of the first `count` points that are *irregular*: off the grid, or on a node whose
    /// datum the pieces do not return, or on the edge of a cell with a hole.
    pub(super) fn redo_irregular(
        &self,
        field: &Field,
        places: &Located,
        count: usize,
        all_inside: bool,
        want: &Want,
        results: &mut [Pack],
    ) {
        let rank = places.len();
        let packs = places[0].len();
        for pack in 0..packs {
            if all_inside && !places.iter().any(|places| places[pack].touches_node()) {
                continue;
            }
            for lane in 0..PACK.min(count - pack * PACK) {
                let point = PerAxis::from_fn(rank, |axis| places[axis][pack].query[lane]);
                let grid_lines = places.iter().filter(|places| places[pack].place(lane).node().is_some()).count();
                let is_on_node = grid_lines == rank;
                let is_at_edge_of_hole = grid_lines > 0 && results[pack][lane].is_nan();
                if field.data.is_some() && (is_on_node || is_at_edge_of_hole) || !self.domain.contains(&point) {
                    for (output, results) in results.chunks_exact_mut(packs).enumerate() {
                        results[pack][lane] = self.anywhere(field, &point, want.orders(output, rank));
                    }
                }
            }
        }
    }
}

impl Field {
    /// The function's value where the pieces, which are on a log scale, give `value`.
    #[inline(always)]
    pub(crate) fn exponentiate<V: Lanes>(&self, log: &LogValues, value: V) -> V {
        self.finish.clamp.clamp(log.value(value * power_of_two(-self.unit)))
    }
}
