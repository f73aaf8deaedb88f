//! Calls for a single point. The usual cases are answered here, and the rest go to [`anywhere`](super::anywhere).

use super::{Interpolant, Probe};
use crate::domain::{Kind, Place};
use crate::pieces::Want;
use crate::{MAX_RANK, Part, Result};
use std::cell::Cell;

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
        let rank = point.len();
        let want = if gradients.is_some() { &Want::Gradient } else { &Want::Value };
        let mut places = [Place::default(); MAX_RANK];
        let mut is_inside = true;
        let mut is_on_grid_line = false;
        for (k, axis) in self.domain.axes.iter().enumerate() {
            let Some(place) = axis.quick_place(point[k]).filter(|_| !axis.is_constant()) else {
                is_inside = false;
                break;
            };
            places[k] = axis.in_scale(point[k], place);
            is_on_grid_line |= places[k].node().is_some();
        }
        let places = &places[..rank];
        // Asking for every field's cell first lets them all be fetched from memory at once.
        if is_inside && self.fields.len() > 1 {
            self.fields.iter().for_each(|field| field.pieces.prefetch_one(places));
        }

        let mut outputs = [0.0; 1 + MAX_RANK];
        for (index, (field, value)) in self.fields.iter().zip(values).enumerate() {
            let slopes = match &mut gradients {
                Some(gradients) => &mut gradients[index * rank..][..rank],
                None => &mut [],
            };
            let may_need_data = field.data.is_some() && is_on_grid_line;
            if !is_inside || may_need_data || field.polynomial_bounds().is_some() {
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
}
