//! The coefficients of the piece that answers at a point, in powers of the distance from that point along one axis.

use super::continued::{MOST_TERMS, derivatives_along};
use super::{Field, Interpolant, Probe, Singly};
use crate::support::arrays::PerAxis;
use crate::support::error::fail;
use crate::{Part, Result};

impl Interpolant {
    pub(crate) fn check_coefficients(&self, axis: usize, terms: usize) -> Result<()> {
        self.domain.axis(axis)?;
        if !(1..=MOST_TERMS).contains(&terms) {
            fail!(
                Argument,
                [Part::argument("terms"), " = {terms} must be from 1 to {MOST_TERMS}, which a quintic has"]
            );
        }
        if let Some(obstacle) = self.fields.iter().find_map(|field| field.obstacle_to_polynomials.as_deref()) {
            fail!(
                Unsupported,
                ["only pieces that are plain polynomials have coefficients, which rules out ", *obstacle]
            );
        }
        Ok(())
    }

    pub(crate) fn eval_coefficients(&self, axis: usize, terms: usize, batch: Singly) -> Result<()> {
        self.check_coefficients(axis, terms)?;
        batch.fill(self, terms, &|field, _, point, coefficients| {
            self.write_derivatives(field, point, axis, coefficients);
            // The coefficient of each power is the derivative of that order, divided by its factorial.
            let mut factorial = 1.0;
            for (power, coefficient) in coefficients.iter_mut().enumerate().skip(1) {
                factorial *= power as f64;
                *coefficient /= factorial;
            }
            Ok(())
        })
    }

    /// Writes the value at a point, and then its derivatives of each order along an axis.
    fn write_derivatives(&self, field: &Field, point: &[f64], axis: usize, derivatives: &mut [f64]) {
        let orders = |order: usize| PerAxis::zeros(point.len()).with(axis, order);
        let mut probe = Probe::new(&self.domain, point);
        derivatives[0] = self.answer(field, &probe, orders(0));
        let higher = derivatives.iter_mut().enumerate().skip(1);
        if let Ok(probe) = &mut probe {
            probe.wants_coefficients = true;
            // On the grid no bound interferes, so one polynomial gives them all.
            if probe.is_on_grid() {
                let of_pieces = derivatives_along(field.polynomial_pieces(), &self.domain, &probe.places, axis);
                for (order, derivative) in higher {
                    *derivative = self.scale(field.unit, &probe.places, orders(order), of_pieces(order));
                }
                return;
            }
        }
        higher.for_each(|(order, derivative)| *derivative = self.answer(field, &probe, orders(order)));
    }
}
