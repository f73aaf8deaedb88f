//! The shortest way to one value of a plain cubic curve, for callers that ask for millions singly.

use super::Interpolant;
use crate::domain::Axis;
use crate::pieces::Finish;
use crate::pieces::bases::CubicBasis;
use crate::pieces::hermite::{Hermite, on_interval};
use crate::support::simd::{Isa, Lanes, for_one_point};
use std::any::Any;
use std::cell::Cell;

/// The parts of a curve that one value needs, found once.
pub(crate) struct Direct<'a> {
    isa: Isa,
    axis: &'a Axis,
    nodes: &'a [[f64; 2]],
    between_corners: bool,
    finish: Finish,
}

/// The interval of the caller's last point, if it keeps one.
pub(crate) type Hint<'a> = Option<&'a Cell<usize>>;

impl Interpolant {
    /// Only a plain cubic curve has one.
    pub(crate) fn direct(&self) -> Option<Direct<'_>> {
        let ([axis], [field]) = (&self.domain.axes[..], &self.fields[..]) else { return None };
        let pieces: &Hermite<CubicBasis, 2> = (field.pieces.facts() as &dyn Any).downcast_ref()?;
        let nodes = pieces.nodes.table().as_chunks().0;
        let between_corners = pieces.between_corners;
        field.is_plain.then_some(Direct { isa: self.isa, axis, nodes, between_corners, finish: field.finish })
    }
}

#[cfg(target_arch = "x86_64")]
fearless_simd::kernel!(
    /// A function of its own, because a closure would take its arguments through memory.
    #[inline(always)]
    fn quiet_value(token: Avx512, direct: &Direct<'_>, x: f64, hint: Hint<'_>) -> Option<f64> {
        direct.value(crate::support::simd::Quiet::new(token), x, hint)
    }
);

impl Direct<'_> {
    #[inline(always)]
    fn value<V: Lanes>(&self, lanes: V, x: f64, hint: Hint) -> Option<f64> {
        let place = match hint {
            Some(hint) => self.axis.hinted_place(lanes.one_lane(), x, hint)?,
            None => self.axis.quick_place_in(lanes.one_lane(), x)?,
        };
        let interval = place.interval as usize;
        let [[f0, d0], [f1, d1]] = *self.nodes.get(interval..interval + 2)?.first_chunk()?;
        let ends = [[lanes.splat(f0), lanes.splat(f1)], [lanes.splat(d0), lanes.splat(d1)]];
        let value = on_interval(&CubicBasis, place.vector(lanes, &[0; 2]), ends, 0, self.between_corners);
        Some(self.finish.apply(value).lane(0))
    }

    /// The value, if the point is plainly inside the grid.
    #[inline(always)]
    pub(crate) fn at(&self, x: f64, hint: Hint) -> Option<f64> {
        for_one_point!(self.isa, |lanes| self.value(lanes, x, hint))
    }

    /// The same in any floating-point environment, and with no effect on it, if the processor can do that.
    #[inline(always)]
    #[allow(unused_variables)]
    pub(crate) fn quietly_at(&self, x: f64, hint: Hint) -> Option<f64> {
        #[cfg(target_arch = "x86_64")]
        if let Isa::Avx512(token) = self.isa {
            return quiet_value(token, self, x, hint);
        }
        None
    }
}
