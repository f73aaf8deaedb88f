//! A *probe* is one point together with where it lies in a domain, on the grid or beyond its ends.

use crate::Outside;
use crate::domain::{Domain, Place, PlacePack};
use crate::support::arrays::PerAxis;
use crate::support::simd::PACK;

#[derive(Clone, Copy)]
pub(crate) struct Probe {
    /// The nearest point of the grid, and its coordinates. Beyond an end whose mode is `Extend`, the place is the point's
    /// own instead, with a `t` below 0 or above 1.
    pub places: PerAxis<Place>,
    pub nearest: PerAxis<f64>,
    /// The point's own coordinates. They differ from the nearest point's only beyond an end.
    pub point: PerAxis<f64>,
    /// The mode of each axis that the point is beyond an end of: `Hold`, `Linear` or `Extend`.
    pub beyond: PerAxis<Option<Outside>>,
    /// Whether derivatives of any order are wanted, and from the cell of `places` even if it has a hole.
    pub wants_coefficients: bool,
}

impl Probe {
    #[inline]
    pub(crate) fn on_grid(places: PerAxis<Place>, point: PerAxis<f64>) -> Self {
        Self { places, nearest: point, point, beyond: PerAxis::zeros(point.len()), wants_coefficients: false }
    }

    pub(crate) fn at_node(domain: &Domain, at: &[usize]) -> Self {
        let places = PerAxis::from_fn(at.len(), |axis| domain.axes[axis].place_of(at[axis]));
        Self::on_grid(places, PerAxis::from_fn(at.len(), |axis| domain.axes[axis].knots()[at[axis]]))
    }

    /// The nearest point of the grid to the one with this index in a block.
    pub(crate) fn in_block(domain: &Domain, places: &[&[PlacePack]], index: usize) -> Self {
        let rank = places.len();
        let pack = index / PACK;
        let lane = index % PACK;
        let point = PerAxis::from_fn(rank, |axis| domain.axes[axis].nearest(places[axis][pack].query[lane]));
        Self::on_grid(PerAxis::from_fn(rank, |axis| places[axis][pack].place(lane)), point)
    }

    /// Resolves a query, or gives the mode, `Nan` or `Fill`, that answers it with no function.
    pub(crate) fn new(domain: &Domain, query: &[f64]) -> Result<Self, Outside> {
        let rank = query.len();
        let mut probe = Self::on_grid(PerAxis::zeros(rank), PerAxis::zeros(rank));
        let mut is_filled = false;
        for (k, axis) in domain.axes.iter().enumerate() {
            let x = axis.wrapped(query[k]);
            let mode = axis.outside(x);
            if x.is_nan() || matches!(mode, Some(Outside::Error | Outside::Nan)) {
                return Err(Outside::Nan);
            }
            let nearest = axis.nearest(x);
            probe.set(k, axis.place(nearest), nearest);
            match mode {
                Some(Outside::Fill) => is_filled = true,
                Some(mode) => probe.move_beyond(domain, k, mode, x),
                None => {}
            }
        }
        if is_filled { Err(Outside::Fill) } else { Ok(probe) }
    }

    /// Moves the point onto the grid along one axis.
    pub(crate) fn set(&mut self, axis: usize, place: Place, x: f64) {
        self.places[axis] = place;
        self.nearest[axis] = x;
        self.point[axis] = x;
        self.beyond[axis] = None;
    }

    /// The same point as the end of the interval before its own, along each axis whose bit is set in `axes`. That needs
    /// it to be on a node of those axes, with an interval before it.
    pub(super) fn stepped_back(mut self, domain: &Domain, axes: usize) -> Option<Self> {
        for (k, axis) in domain.axes.iter().enumerate().filter(|(k, _)| axes >> k & 1 == 1) {
            let Place { interval, t, .. } = self.places[k];
            let before = axis.intervals_around(interval as usize)[0].filter(|_| t == 0.0)?;
            self.places[k] = axis.place_in(before, 1.0);
            // Across the seam of a period, that is the last interval.
            if before + 2 == axis.len() {
                self.nearest[k] = axis.ends()[1];
            }
        }
        Some(self)
    }

    /// Moves the point, which is on an end of an axis, out to `x`.
    pub(crate) fn move_beyond(&mut self, domain: &Domain, axis: usize, mode: Outside, x: f64) {
        self.beyond[axis] = Some(mode);
        self.point[axis] = x.clamp(f64::MIN, f64::MAX);
        if mode == Outside::Extend {
            let place = &mut self.places[axis];
            let knots = &domain.axes[axis].knots()[place.interval as usize..];
            place.t = (x - knots[0]) / (knots[1] - knots[0]);
        }
    }

    pub(crate) fn is_extended(&self) -> bool {
        self.beyond.contains(&Some(Outside::Extend))
    }

    pub(super) fn is_on_grid(&self) -> bool {
        self.beyond.iter().all(Option::is_none)
    }
}
