//! Any derivative at any point, with every case and no shortcut. All the faster ways fall back on this one.
//!
//! A derivative is *scaled* while it is still that of the logarithm of the values, or with
//! respect to the logarithm of an axis, wherever a log scale is set.

use super::{Field, Interpolant, Probe, Transform, chain_rule, continued};
use crate::Outside;
use crate::domain::{Place, PlacePack};
use crate::pieces::{Orders, Want, is_value};
use crate::support::arrays::PerAxis;
use crate::support::simd::{Lanes, PACK};
use crate::support::units::{PowerOfTwo, WORKING_EXPONENT, power_of_two};

/// The largest double in place of an infinity, so that a later sum cannot be infinity minus infinity.
fn saturate(value: f64) -> f64 {
    value.clamp(f64::MIN, f64::MAX)
}

impl Interpolant {
    /// Any derivative at any point.
    #[inline(never)]
    pub(crate) fn anywhere(&self, field: &Field, point: &[f64], orders: Orders) -> f64 {
        self.answer(field, &Probe::new(&self.domain, point), orders)
    }

    /// As `anywhere`, given what [`Probe::new`] made of the point.
    pub(super) fn answer(&self, field: &Field, probe: &Result<Probe, Outside>, orders: Orders) -> f64 {
        match probe {
            Ok(probe) => self.derivative(field, probe, orders),
            Err(Outside::Fill) if is_value(&orders) || field.fill.is_nan() => field.fill,
            Err(Outside::Fill) => 0.0,
            Err(_) => f64::NAN,
        }
    }

    /// Any derivative at a point that the function reaches.
    pub(crate) fn derivative(&self, field: &Field, probe: &Probe, orders: Orders) -> f64 {
        let may_change_cell = field.has_holes && !probe.wants_coefficients;
        let probe = &if may_change_cell { self.in_whole_cell(field, probe) } else { *probe };
        if !probe.is_on_grid() {
            return self.derivative_beyond(field, probe, orders);
        }
        let value = || self.value_at_nearest(field, probe);
        if is_value(&orders) { value() } else { self.unscaled(field, probe, orders, value) }
    }

    /// Beyond the grid, the function gives way to any bound that it meets, and then has that bound's derivatives.
    fn derivative_beyond(&self, field: &Field, probe: &Probe, orders: Orders) -> f64 {
        let mut value = self.unbounded(field, probe);
        let mut polynomial_met = None;
        let sides = field.polynomial_bounds().map_or(&[][..], |bounds| &bounds.sides);
        for (side, inward) in sides.iter().zip([1.0, -1.0]) {
            let Some(bound) = side else { continue };
            let height = bound.value(&probe.point);
            if inward * value < inward * height {
                value = height;
                polynomial_met = Some(bound);
            }
        }
        let bounds = if probe.is_extended() { field.bounds_when_extended() } else { field.bounds };
        let bounded = bounds.clamp(value);
        if is_value(&orders) || value.is_nan() {
            bounded
        } else if bounded != value {
            0.0
        } else if let Some(bound) = polynomial_met {
            bound.eval(&probe.point, &orders)
        } else {
            self.unscaled(field, probe, orders, || value)
        }
    }

    /// The value beyond the grid, before it gives way to any bound.
    pub(crate) fn unbounded(&self, field: &Field, probe: &Probe) -> f64 {
        let of_value = PerAxis::zeros(probe.point.len());
        let start = if probe.is_extended() {
            self.continued(field, probe, of_value)
        } else {
            self.value_at_nearest(field, probe)
        };
        let rise = self.outward_rise(field, probe, of_value);
        match field.log_values() {
            _ if rise == 0.0 => start,
            Some(log) => log.value(log.to_log(start) + rise),
            None => saturate(start) + rise,
        }
    }

    fn value_at_nearest(&self, field: &Field, probe: &Probe) -> f64 {
        self.datum(field, probe).unwrap_or_else(|| {
            let of_pieces = self.of_pieces(field, probe, PerAxis::zeros(probe.point.len()));
            self.finish_value(field, &probe.places, &probe.nearest, of_pieces)
        })
    }

    /// The caller's own value, if it is kept and the nearest point of the grid is a node.
    fn datum(&self, field: &Field, probe: &Probe) -> Option<f64> {
        let data = field.data.as_ref()?;
        let mut index = 0;
        for (k, axis) in self.domain.axes.iter().enumerate() {
            // By the coordinate, because `t` can round onto a node that the point is not on, or miss a lone one.
            let start = probe.places[k].interval as usize;
            let node = (start..start + 2).find(|&node| axis.knots()[node] == probe.nearest[k])?;
            index += node * self.domain.strides[k];
        }
        Some(data[index])
    }

    /// The function's value where the pieces give `value`.
    #[inline(always)]
    pub(super) fn finish_value(&self, field: &Field, places: &[Place], point: &[f64], value: f64) -> f64 {
        match &field.transform {
            Transform::None => field.finish.apply(value),
            Transform::Polynomials(bounds) => {
                field.finish.clamp.clamp(bounds.value(point, field.finish.to_callers_units.apply(value)))
            }
            Transform::Log(log) if log.between_corners => {
                let cell = PerAxis::from_fn(places.len(), |axis| places[axis].interval as usize);
                self.between_data(field, &cell, field.exponentiate(log, value))
            }
            Transform::Log(log) => field.exponentiate(log, value),
        }
    }

    /// The pieces' own derivative, with respect to `t`.
    #[inline]
    fn of_pieces(&self, field: &Field, probe: &Probe, orders: Orders) -> f64 {
        let mut result = [0.0];
        field.pieces.eval_one(self.isa, &probe.places, &Want::of(orders), &mut result);
        result[0]
    }

    /// A derivative of the cell's polynomial, on the grid or continued beyond it, in the caller's units.
    fn continued(&self, field: &Field, probe: &Probe, orders: Orders) -> f64 {
        // Values are large in working units, so far out they overflow long before the caller's would.
        const SHRINK: i32 = -3 * WORKING_EXPONENT;
        let shrunk_by = |exponent: i32| {
            let factor = power_of_two(exponent);
            let of_pieces =
                continued::derivative(field.polynomial_pieces(), factor, &self.domain, &probe.places, &orders);
            self.scale(field.unit + exponent, &probe.places, orders, of_pieces)
        };
        let derivative = shrunk_by(0);
        if derivative.is_infinite() { shrunk_by(SHRINK) } else { derivative }
    }

    /// A point on a grid line belongs to the cell after it. If that cell has a hole, this moves the point into a whole cell
    /// before it, where there is one.
    pub(crate) fn in_whole_cell(&self, field: &Field, probe: &Probe) -> Probe {
        let is_whole = |probe: &Probe| {
            let intervals = PerAxis::from_fn(probe.places.len(), |axis| probe.places[axis].interval as usize);
            let mut corners = self.domain.corners(self.domain.index(&intervals));
            field.data.as_ref().is_none_or(|data| corners.all(|corner| !data[corner].is_nan()))
        };
        let mut candidates = (0..1 << self.domain.rank()).filter_map(|axes| probe.stepped_back(&self.domain, axes));
        candidates.find(is_whole).unwrap_or(*probe)
    }

    /// A scaled derivative at the nearest point of the grid, of an order above 0.
    fn scaled_at_nearest(&self, field: &Field, probe: &Probe, orders: Orders) -> f64 {
        if probe.is_extended() || probe.wants_coefficients {
            return self.continued(field, probe, orders);
        }
        if field.polynomial_bounds().is_none() {
            return self.scale(field.unit, &probe.places, orders, self.of_pieces(field, probe, orders));
        }
        // Only a block knows how to put the polynomials back. Such a field has one axis or two.
        let rank = orders.len();
        let [x, y] = [0, rank - 1].map(|axis| [PlacePack::repeat(probe.nearest[axis], probe.places[axis])]);
        let mut results = [[0.0; PACK]];
        self.eval_block(field, &[&x[..], &y][..rank], &Want::Derivative(orders), &mut results);
        results[0][0]
    }

    /// Turns a derivative of the pieces, which is with respect to `t` and in this working `unit`, into a scaled one.
    #[inline]
    pub(super) fn scale(&self, unit: i32, places: &[Place], orders: Orders, of_pieces: f64) -> f64 {
        // The first width divides last, as in a block, so that both give the same bits.
        let mut widths = (0..orders.len()).flat_map(|axis| std::iter::repeat_n(places[axis].width, orders[axis]));
        let first = widths.next().unwrap_or(1.0);
        let in_working_units = widths.fold(of_pieces, |derivative, width| derivative / width) / first;
        PowerOfTwo::new(self.domain.derivative_exponent(&orders) - unit).apply(in_working_units)
    }

    /// What following the tangent out from the grid adds to a scaled derivative.
    fn outward_rise(&self, field: &Field, probe: &Probe, orders: Orders) -> f64 {
        let offsets = PerAxis::from_fn(orders.len(), |k| match probe.beyond[k] {
            Some(Outside::Linear) => saturate(self.domain.axes[k].distance(probe.nearest[k], probe.point[k])),
            _ => 0.0,
        });
        // The terms are taken relative to the largest offset, so that two huge ones cannot leave infinity minus infinity.
        let farthest = offsets.iter().fold(0.0, |farthest: f64, offset| farthest.max(offset.abs()));
        let mut rate = 0.0;
        for axis in (0..orders.len()).filter(|&axis| offsets[axis] != 0.0) {
            let slope = saturate(self.scaled_at_nearest(field, probe, orders.with(axis, 1)));
            rate = saturate(rate + offsets[axis] / farthest * slope);
        }
        rate * farthest
    }

    /// A scaled derivative of an order above 0, on the grid or of the held value or tangent beyond it.
    pub(crate) fn scaled(&self, field: &Field, probe: &Probe, orders: Orders) -> f64 {
        let order_across = |mode: Outside| -> usize {
            (0..orders.len()).filter(|&axis| probe.beyond[axis] == Some(mode)).map(|axis| orders[axis]).sum()
        };
        let along_tangents = order_across(Outside::Linear);
        // A held value has no slope outward, and a tangent has no curvature.
        if order_across(Outside::Hold) > 0 || along_tangents > 1 {
            return 0.0;
        }
        let at_nearest = self.scaled_at_nearest(field, probe, orders);
        if along_tangents == 0 && probe.beyond.contains(&Some(Outside::Linear)) {
            saturate(at_nearest) + self.outward_rise(field, probe, orders)
        } else {
            at_nearest
        }
    }

    /// A derivative of an order above 0 in the caller's variables, where the function has this `value`.
    fn unscaled(&self, field: &Field, probe: &Probe, orders: Orders, value: impl FnOnce() -> f64) -> f64 {
        let has_log_values = field.log_values().is_some();
        let mut derivative = if chain_rule::has_several_terms(&self.domain, has_log_values, &orders) {
            chain_rule::sum(&self.domain, has_log_values, orders, &|orders| self.scaled(field, probe, orders))
        } else {
            self.scaled(field, probe, orders)
        };
        if let Some(log) = field.log_values() {
            derivative *= log.rate(value());
        }
        for (k, axis) in self.domain.axes.iter().enumerate() {
            if axis.is_log() {
                (0..orders[k]).for_each(|_| derivative /= probe.point[k].greater(f64::MIN_POSITIVE));
            }
        }
        derivative
    }
}
