//! One point at a time: the single call, and every case too rare for the blocks.
//!
//! A derivative is *scaled* while it is still that of the logarithm, or with respect to it, wherever a log scale is set.

use super::{Field, Interpolant, Probe, Transform, continued, leibniz};
use crate::domain::{Kind, Place, PlacePack};
use crate::pieces::{Orders, Want, is_value};
use crate::support::arrays::{PerAxis, positions};
use crate::support::simd::{Lanes, PACK};
use crate::support::units::PowerOfTwo;
use crate::{MAX_RANK, Outside, Part, Result};
use std::cell::Cell;

fn saturate(value: f64) -> f64 {
    value.clamp(f64::MIN, f64::MAX)
}

impl Interpolant {
    /// The value of a curve, which ignores `y`, or of a surface.
    #[inline]
    pub(crate) fn at(&self, x: f64, y: f64) -> f64 {
        let field = &*self.fields[0];
        let value =
            if field.is_plain { field.pieces.at(self.isa, &self.domain.axes, &field.finish, x, y) } else { f64::NAN };
        if value.is_nan() { self.at_otherwise(x, y) } else { value }
    }

    /// As `at` for a curve, with a hint at the interval.
    #[inline]
    pub(crate) fn at_with_hint(&self, x: f64, hint: &Cell<usize>) -> f64 {
        let field = &*self.fields[0];
        let value = if field.is_plain {
            field.pieces.at_with_hint(self.isa, &self.domain.axes, &field.finish, x, hint)
        } else {
            f64::NAN
        };
        if value.is_nan() { self.at_otherwise(x, x) } else { value }
    }

    /// The value where the shortcut gives up. The coordinates come singly to stay in registers.
    #[cold]
    #[inline(never)]
    fn at_otherwise(&self, x: f64, y: f64) -> f64 {
        let mut value = [0.0];
        self.fields_at(&[x, y][..self.domain.rank()], &mut value, None);
        value[0]
    }

    /// The error, if any, that a single query is.
    pub(crate) fn check_inside(&self, point: &[f64]) -> Result<()> {
        let Some(axis) = self.domain.refused_axis(point) else { return Ok(()) };
        let name = match self.domain.kind {
            Kind::Table => Part::argument("point").at(axis),
            kind => kind.query_name(axis),
        };
        self.domain.refuse_outside("the query", name, axis, point[axis])
    }

    /// Every field's value at a point, and perhaps its slopes. Returns whether the point was plainly on the grid.
    #[inline]
    pub(crate) fn fields_at(&self, point: &[f64], values: &mut [f64], mut gradients: Option<&mut [f64]>) -> bool {
        let (rank, want) = (point.len(), if gradients.is_some() { &Want::Gradient } else { &Want::Value });
        let (mut places, mut is_inside, mut is_on_line) = ([Place::default(); MAX_RANK], true, false);
        for (k, axis) in self.domain.axes.iter().enumerate() {
            let Some(place) = axis.quick_place(point[k]).filter(|_| !axis.is_constant()) else {
                is_inside = false;
                break;
            };
            places[k] = axis.in_scale(point[k], place);
            is_on_line |= places[k].node().is_some();
        }
        let places = &places[..rank];
        if is_inside && self.fields.len() > 1 {
            self.fields.iter().for_each(|field| field.pieces.prefetch_one(places));
        }
        let mut outputs = [0.0; 1 + MAX_RANK];
        for (index, (field, value)) in self.fields.iter().zip(values).enumerate() {
            let slopes = gradients.as_mut().map_or(&mut [][..], |gradients| &mut gradients[index * rank..][..rank]);
            if !is_inside || field.data.is_some() && (is_on_line || field.polynomial_bounds().is_some()) {
                let probe = Probe::new(&self.domain, point);
                for (output, result) in std::iter::once(value).chain(slopes).enumerate() {
                    *result = self.answer(field, &probe, want.orders(output, rank));
                }
                continue;
            }
            field.pieces.eval_one(self.isa, places, want, &mut outputs[..want.outputs(rank)]);
            *value = self.finish_value(field, places, point, outputs[0]);
            let rate = field.log_values().map_or(1.0, |log| log.rate(*value));
            for (k, (slope, axis)) in slopes.iter_mut().zip(&self.domain.axes).enumerate() {
                *slope = field.slope_units[k].apply(outputs[1 + k] / places[k].width) * rate;
                if axis.is_log() {
                    *slope /= point[k];
                }
            }
        }
        is_inside
    }

    /// Any derivative at any point.
    #[inline(never)]
    pub(crate) fn anywhere(&self, field: &Field, point: &[f64], orders: Orders) -> f64 {
        self.answer(field, &Probe::new(&self.domain, point), orders)
    }

    pub(super) fn answer(&self, field: &Field, probe: &std::result::Result<Probe, Outside>, orders: Orders) -> f64 {
        match probe {
            Ok(probe) => self.derivative(field, probe, orders),
            Err(Outside::Fill) if is_value(&orders) || field.fill.is_nan() => field.fill,
            Err(Outside::Fill) => 0.0,
            Err(_) => f64::NAN,
        }
    }

    /// The function's value where the pieces give `value`.
    #[inline(always)]
    fn finish_value(&self, field: &Field, places: &[Place], point: &[f64], value: f64) -> f64 {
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
        let places = &probe.places;
        if probe.is_extended() || probe.wants_coefficients {
            let tensor = field.pieces.facts().separable().expect("any other pieces have been refused");
            return continued::derivative(tensor, &self.domain, places, &orders);
        }
        let mut result = [0.0];
        field.pieces.eval_one(self.isa, places, &Want::of(orders), &mut result);
        result[0]
    }

    /// Any derivative at a point that the function reaches.
    pub(crate) fn derivative(&self, field: &Field, probe: &Probe, orders: Orders) -> f64 {
        let probe =
            &if field.has_holes && !probe.wants_coefficients { self.in_whole_cell(field, probe) } else { *probe };
        let on_grid = || self.value_at_edge(field, probe);
        if probe.is_on_grid() {
            return if is_value(&orders) { on_grid() } else { self.unscaled(field, probe, orders, on_grid) };
        }
        // Beyond the grid the function gives way to any bound that it meets.
        let mut value = self.unbounded(field, probe);
        let mut stopped_by = None;
        for (bound, inward) in field.polynomial_bounds().iter().flat_map(|bounds| &bounds.sides).zip([1.0, -1.0]) {
            if let Some(height) =
                bound.map(|bound| bound.value(&probe.point)).filter(|height| inward * value < inward * height)
            {
                (value, stopped_by) = (height, bound.map(|bound| bound.eval(&probe.point, &orders)));
            }
        }
        let bounds = if probe.is_extended() { field.bounds_when_extended() } else { field.bounds };
        let bounded = bounds.clamp(value);
        match stopped_by {
            _ if is_value(&orders) || value.is_nan() => bounded,
            _ if bounded != value => 0.0,
            Some(derivative) => derivative,
            None => self.unscaled(field, probe, orders, || value),
        }
    }

    fn value_at_edge(&self, field: &Field, probe: &Probe) -> f64 {
        self.datum(field, probe).unwrap_or_else(|| {
            let of_pieces = self.of_pieces(field, probe, PerAxis::zeros(probe.point.len()));
            self.finish_value(field, &probe.places, &probe.edge, of_pieces)
        })
    }

    /// The value beyond the grid, before it gives way to any bound.
    pub(crate) fn unbounded(&self, field: &Field, probe: &Probe) -> f64 {
        let orders = PerAxis::zeros(probe.point.len());
        let start = if probe.is_extended() {
            field.finish.to_callers_units.apply(self.of_pieces(field, probe, orders))
        } else {
            self.value_at_edge(field, probe)
        };
        let rise = self.outward_rise(field, probe, orders);
        match field.log_values() {
            _ if rise == 0.0 => start,
            Some(log) => log.value(log.to_log(start) + rise),
            None => start + rise,
        }
    }

    /// The caller's own value, if it is kept and the point's edge is a node.
    fn datum(&self, field: &Field, probe: &Probe) -> Option<f64> {
        let (data, mut index) = (field.data.as_ref()?, 0);
        for (k, axis) in self.domain.axes.iter().enumerate() {
            // By the coordinate, because `t` can round onto a node that the point is not on, or miss a lone one.
            let start = probe.places[k].interval as usize;
            index += self.domain.strides[k] * (start..start + 2).find(|&node| axis.knots()[node] == probe.edge[k])?;
        }
        Some(data[index])
    }

    /// On the edge of a cell with a hole, a whole cell before it may answer.
    pub(crate) fn in_whole_cell(&self, field: &Field, probe: &Probe) -> Probe {
        let rank = self.domain.rank();
        let mut probes = (0..1_usize << rank).filter_map(|stepped_back| {
            let mut probe = *probe;
            for (k, axis) in self.domain.axes.iter().enumerate().filter(|(k, _)| stepped_back >> k & 1 == 1) {
                let before =
                    axis.intervals_around(probe.places[k].interval as usize)[0].filter(|_| probe.places[k].t == 0.0)?;
                (probe.places[k], probe.edge[k]) =
                    (axis.place_in(before, 1.0), if before + 2 == axis.len() { axis.ends()[1] } else { probe.edge[k] });
            }
            Some(probe)
        });
        let is_whole = |probe: &Probe| {
            let cell = self.domain.index(&PerAxis::from_fn(rank, |axis| probe.places[axis].interval as usize));
            field.data.as_ref().is_none_or(|data| self.domain.corners(cell).all(|corner| !data[corner].is_nan()))
        };
        probes.find(is_whole).unwrap_or(*probe)
    }

    /// A scaled derivative at the point's edge, of an order above 0.
    fn scaled_at_edge(&self, field: &Field, probe: &Probe, orders: Orders) -> f64 {
        let rank = orders.len();
        if field.polynomial_bounds().is_some() {
            let packs = [0, rank - 1].map(|axis| [PlacePack::repeat(probe.edge[axis], probe.places[axis])]);
            let mut results = [[0.0; PACK]];
            self.eval_block(field, &[&packs[0][..], &packs[1]][..rank], &Want::Derivative(orders), &mut results);
            return results[0][0];
        }
        // The first divisor comes last, as in a block.
        let mut widths = (0..rank).flat_map(|axis| std::iter::repeat_n(probe.places[axis].width, orders[axis]));
        let first = widths.next().unwrap_or(1.0);
        let derivative =
            widths.fold(self.of_pieces(field, probe, orders), |derivative, width| derivative / width) / first;
        PowerOfTwo::new(self.domain.derivative_exponent(&orders) - field.unit).apply(derivative)
    }

    /// What following the tangent out from the edge adds to a scaled derivative.
    fn outward_rise(&self, field: &Field, probe: &Probe, orders: Orders) -> f64 {
        let offsets = PerAxis::from_fn(orders.len(), |k| match probe.beyond[k] {
            Some(Outside::Linear) => saturate(self.domain.axes[k].distance(probe.edge[k], probe.point[k])),
            _ => 0.0,
        });
        // Relative to the largest offset, so that two huge terms cannot leave infinity minus infinity.
        let farthest = offsets.iter().fold(0.0, |farthest: f64, offset| farthest.max(offset.abs()));
        let slope = |axis: usize| saturate(self.scaled_at_edge(field, probe, orders.with(axis, 1)));
        let outward = (0..orders.len()).filter(|&axis| offsets[axis] != 0.0);
        outward.fold(0.0, |rate, axis| saturate(rate + offsets[axis] / farthest * slope(axis))) * farthest
    }

    /// A scaled derivative of an order above 0, on the grid or of the held value or tangent beyond it.
    pub(crate) fn scaled(&self, field: &Field, probe: &Probe, orders: Orders) -> f64 {
        let outward =
            |mode| (0..orders.len()).filter(|&k| probe.beyond[k] == Some(mode)).map(|k| orders[k]).sum::<usize>();
        match (outward(Outside::Hold), outward(Outside::Linear)) {
            (0, 0) if probe.beyond.contains(&Some(Outside::Linear)) => {
                saturate(self.scaled_at_edge(field, probe, orders)) + self.outward_rise(field, probe, orders)
            }
            (0, 0 | 1) => self.scaled_at_edge(field, probe, orders),
            _ => 0.0,
        }
    }

    /// A derivative of an order above 0 in the caller's variables, where the function has this `value`.
    fn unscaled(&self, field: &Field, probe: &Probe, orders: Orders, value: impl FnOnce() -> f64) -> f64 {
        let mut derivative = if self.needs_chain_rule(field, &orders) {
            self.by_chain_rule(field, probe, orders)
        } else {
            self.scaled(field, probe, orders)
        };
        if let Some(log) = field.log_values() {
            derivative *= log.rate(value());
        }
        for (k, _) in self.domain.axes.iter().enumerate().filter(|(_, axis)| axis.is_log()) {
            (0..orders[k]).for_each(|_| derivative /= probe.point[k].greater(f64::MIN_POSITIVE));
        }
        derivative
    }

    /// A derivative through log scales, but for its factors `df / dg` and `1 / x`.
    #[inline(never)]
    fn by_chain_rule(&self, field: &Field, probe: &Probe, orders: Orders) -> f64 {
        const MOST: usize = 3_usize.pow(MAX_RANK as u32);
        // Far below the largest double, so that no sum of products leaves infinity minus infinity.
        let limit = if field.log_values().is_some() { 1e150 } else { f64::MAX / 128.0 };
        let (rank, slot) = (orders.len(), |orders: &[usize]| {
            (0..orders.len()).map(|k| orders[k] * 3_usize.pow(k as u32)).sum::<usize>()
        });
        let (mut of_pieces, mut of_function) = ([0.0; MOST], [1.0; MOST]);
        for lower in positions(PerAxis::from_fn(rank, |axis| orders[axis] + 1)).skip(1) {
            of_pieces[slot(&lower)] = self.scaled(field, probe, lower).clamp(-limit, limit);
            // The exponential's derivative along any one axis is itself times the pieces', which is a product.
            let axis = lower.iter().position(|&order| order > 0).unwrap_or(0);
            let terms = leibniz::terms(lower.with(axis, lower[axis] - 1));
            let exponential = terms.map(|(first, second, ways)| {
                ways * of_function[slot(&first)] * of_pieces[slot(&second) + 3_usize.pow(axis as u32)]
            });
            of_function[slot(&lower)] = if field.log_values().is_some() {
                exponential.sum::<f64>().clamp(-limit, limit)
            } else {
                of_pieces[slot(&lower)]
            };
        }
        // On a log axis, x² d²/dx² is the second derivative with respect to ln x less the first.
        let lowered = PerAxis::from_fn(rank, |k| 1 + usize::from(orders[k] == 2 && self.domain.axes[k].is_log()));
        let signed = |less: PerAxis<usize>| {
            of_function[slot(&orders) - slot(&less)] * if less.iter().sum::<usize>() % 2 == 0 { 1.0 } else { -1.0 }
        };
        positions(lowered).map(signed).sum()
    }
}
