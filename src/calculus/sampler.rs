//! Evaluates a function at a run of places. They are given by their interval and `t`, so no coordinate is located or
//! rounded.

use super::function::Function;
use super::quadrature::RUN;
use crate::domain::{Place, PlacePack};
use crate::eval::Probe;
use crate::pieces::Want;
use crate::support::arrays::PerAxis;
use crate::support::simd::{PACK, Pack};

/// Up to [`RUN`] points on up to `D` axes, which are evaluated together.
pub(super) struct Sampler<'a, const D: usize> {
    function: Function<'a>,
    places: [[PlacePack; RUN / PACK]; D],
    results: [Pack; RUN / PACK],
}

impl<'a, const D: usize> Sampler<'a, D> {
    pub(super) fn new(function: Function<'a>) -> Self {
        Self { function, places: [[PlacePack::default(); RUN / PACK]; D], results: [[0.0; PACK]; RUN / PACK] }
    }

    /// Sets where the point of this index lies along one axis.
    #[inline(always)]
    pub(super) fn set(&mut self, axis: usize, index: usize, place: Place, x: f64) {
        let pack = &mut self.places[axis][index / PACK];
        pack.set(index % PACK, place);
        pack.query[index % PACK] = x;
    }

    /// The coordinates that a point was set with.
    pub(super) fn point(&self, index: usize) -> PerAxis<f64> {
        PerAxis::from_fn(self.function.domain.rank(), |axis| self.places[axis][index / PACK].query[index % PACK])
    }

    /// The nearest point of the grid to a point.
    pub(super) fn probe(&self, index: usize) -> Probe {
        let domain = self.function.domain;
        Probe::in_block(domain, &PerAxis::from_fn(domain.rank(), |axis| &self.places[axis][..]), index)
    }

    /// The function's values at the first `count` points, as the caller would get them.
    pub(super) fn values(&mut self, count: usize) -> &[f64] {
        self.of_function(count, &Want::Value)
    }

    fn of_function(&mut self, count: usize, want: &Want) -> &[f64] {
        let packs = count.div_ceil(PACK);
        let Function { owner, domain, field } = self.function;
        let places = PerAxis::from_fn(domain.rank(), |axis| &self.places[axis][..packs]);
        owner.eval_block(field, &places, want, &mut self.results[..packs]);
        &self.results.as_flattened()[..count]
    }

    /// The function's slopes along an axis. They are those of the logarithm, or with respect to it, wherever a log
    /// scale is set.
    pub(super) fn scaled_slopes(&mut self, count: usize, axis: usize) -> &[f64] {
        let Function { domain, field, .. } = self.function;
        let orders: [usize; D] = std::array::from_fn(|k| usize::from(k == axis));
        if field.polynomial_bounds().is_some() {
            return self.of_function(count, &Want::of(PerAxis::of(&orders[..domain.rank()])));
        }
        self.pieces(count, orders);
        let slopes = &mut self.results.as_flattened_mut()[..count];
        for (index, slope) in slopes.iter_mut().enumerate() {
            let width = self.places[axis][index / PACK].width[index % PACK];
            *slope = field.slope_units[axis].apply(*slope / width);
        }
        slopes
    }

    /// A derivative of the pieces with respect to `t`, in working units.
    pub(super) fn pieces(&mut self, count: usize, orders: [usize; D]) -> &[f64] {
        let packs = count.div_ceil(PACK);
        let Function { owner, domain, field } = self.function;
        let places = PerAxis::from_fn(domain.rank(), |axis| &self.places[axis][..packs]);
        let want = Want::of(PerAxis::of(&orders[..domain.rank()]));
        field.pieces.eval_packs(owner.isa, &places, &want, &mut self.results[..packs]);
        &self.results.as_flattened()[..count]
    }

    /// The [`integrand`](Function::integrand) at the first `count` points.
    pub(super) fn integrand(&mut self, count: usize) -> &[f64] {
        self.pieces(count, [0; D]);
        let values = &mut self.results.as_flattened_mut()[..count];
        if self.function.separation().is_some() {
            for (index, value) in values.iter_mut().enumerate() {
                let point = self.places.each_ref().map(|places| places[index / PACK].query[index % PACK]);
                *value = self.function.integrand(*value, &point[..self.function.domain.rank()]);
            }
        }
        values
    }
}
