//! Finds the *turns* of one piece of a curve: where its slope changes sign, so that it is monotone in between.
//!
//! The interval is first cut so that the *bend*, the second derivative, is monotone between cuts: exactly for a
//! polynomial, and otherwise by a mesh that is fine at every scale of tension. Between two cuts there is then at most
//! one inflection, and at most one turn on either side of it.

use super::bracket::{Point, root_between, signs_differ};
use super::function::Function;
use super::polynomial::{Cuts, MOST_CUTS};
use super::quadrature::{RUN, tanh_sinh};
use super::sampler::Sampler;
use crate::Result;
use crate::domain::{Place, PlacePack};
use crate::eval::leibniz;
use crate::pieces::Want;
use crate::support::arrays::PerAxis;
use crate::support::memory;
use crate::support::simd::PACK;

/// A share of an interval or of a value that is tiny, and yet far above rounding.
const TINY_SHARE: f64 = 1e-8;

/// This many points make the steps of the mesh 0.025 in the middle.
const MESH_POINTS: usize = 256;

/// Values of `t` from 0 to 1, whose steps shrink with the distance from either end.
pub(super) static MESH: [f64; MESH_POINTS] = {
    let mut mesh = [0.0; MESH_POINTS];
    let mut k = 1;
    while k < MESH_POINTS {
        mesh[k] = tanh_sinh(k as f64 / MESH_POINTS as f64).along;
        k += 1;
    }
    mesh
};

/// A curve on one interval, as a function of `t`.
#[derive(Clone, Copy)]
pub(super) struct CurvePiece<'a> {
    curve: Function<'a>,
    start: Place,
    /// The coordinates of its two nodes.
    pub ends: [f64; 2],
}

impl<'a> CurvePiece<'a> {
    pub(super) fn new(curve: Function<'a>, interval: usize) -> Self {
        let axis = &curve.domain.axes[0];
        Self { curve, start: axis.place_in(interval, 0.0), ends: [axis.knots()[interval], axis.knots()[interval + 1]] }
    }

    pub(super) fn place(&self, t: f64) -> Place {
        Place { t, ..self.start }
    }

    pub(super) fn x(&self, t: f64) -> f64 {
        self.curve.domain.axes[0].coordinate(self.start.interval as usize, t)
    }

    /// Sets a sampler's points to these `ts`, without the coordinates, which [`Sampler::pieces`] does not need.
    pub(super) fn set_places(&self, sampler: &mut Sampler<1>, ts: &[f64]) {
        for (index, &t) in ts.iter().enumerate() {
            sampler.set(0, index, self.place(t), 0.0);
        }
    }

    /// The caller's own values at the two ends.
    pub(super) fn end_values(&self) -> [f64; 2] {
        match &self.curve.field.data {
            Some(data) => [0, 1].map(|end| data[self.start.interval as usize + end]),
            None => [self.value(0.0), self.value(1.0)],
        }
    }

    pub(super) fn value(&self, t: f64) -> f64 {
        let places = [PlacePack::repeat(self.x(t), self.place(t))];
        let mut results = [[0.0; PACK]];
        self.curve.owner.eval_block(self.curve.field, &[&places], &Want::Value, &mut results);
        results[0][0]
    }

    /// The size of the terms of any polynomial that the pieces are added to, which sets the scale of its rounding.
    pub(super) fn base_magnitude(&self) -> f64 {
        let farthest = [self.ends[0].abs().max(self.ends[1].abs())];
        self.curve.base().map_or(0.0, |base| 2.0 * base.magnitude(&farthest))
    }

    /// The first or second derivative in `t` at each of `ts`. It is in working units, or under polynomial bounds in the
    /// caller's; only signs and ratios matter here.
    fn derivatives(&self, sampler: &mut Sampler<1>, order: usize, ts: &[f64], out: &mut [f64]) {
        let width = self.ends[1] - self.ends[0];
        let per_t = |per_x: f64, order: usize| (0..order).fold(per_x, |derivative, _| derivative * width);
        for (ts, out) in ts.chunks(RUN).zip(out.chunks_mut(RUN)) {
            let out = &mut out[..ts.len()];
            self.set_places(sampler, ts);
            let Some(base) = self.curve.base() else {
                out.copy_from_slice(sampler.pieces(ts.len(), [order]));
                continue;
            };
            for (out, &t) in out.iter_mut().zip(ts) {
                *out = per_t(base.eval(&[self.x(t)], &[order]), order);
            }
            let separation = self.curve.separation();
            for (of_separation, of_pieces, ways) in leibniz::terms(PerAxis::of(&[order])) {
                // With no separation the pieces are multiplied by 1, whose derivatives vanish.
                if separation.is_none() && of_separation[0] > 0 {
                    break;
                }
                let from_pieces = sampler.pieces(ts.len(), [of_pieces[0]]);
                for (k, &t) in ts.iter().enumerate() {
                    let from_separation = separation.map_or(1.0, |separation| {
                        per_t(separation.eval(&[self.x(t)], &of_separation), of_separation[0])
                    });
                    out[k] += ways * from_separation * self.curve.in_callers_units(from_pieces[k]);
                }
            }
        }
    }

    fn derivative(&self, sampler: &mut Sampler<1>, order: usize, t: f64) -> f64 {
        let mut out = [0.0];
        self.derivatives(sampler, order, &[t], &mut out);
        out[0]
    }

    /// Appends the `t` of each turn, ascending.
    pub(super) fn find_turns(&self, sampler: &mut Sampler<1>, turns: &mut Vec<f64>) -> Result<()> {
        match self.curve.polynomial_degree(0) {
            // A cubic's bend is a straight line.
            Some(..=3) => self.turns_among(sampler, &[0.0, 1.0], &mut [0.0; 2 * 2], turns),
            Some(polynomial_degree) => {
                let cuts = Cuts::from_values(polynomial_degree - 2, &mut |ts, bends| {
                    self.derivatives(sampler, 2, ts, bends);
                });
                self.turns_among(sampler, cuts.as_slice(), &mut [0.0; 2 * MOST_CUTS], turns)
            }
            None => {
                self.turns_among(sampler, &MESH, &mut [0.0; 2 * MESH_POINTS], turns)?;
                self.add_hidden_turn(sampler, turns)
            }
        }
    }

    /// Appends the turns, given cuts between which the bend is monotone. `scratch` has room for two numbers a cut.
    fn turns_among(
        &self,
        sampler: &mut Sampler<1>,
        cuts: &[f64],
        scratch: &mut [f64],
        turns: &mut Vec<f64>,
    ) -> Result<()> {
        debug_assert!(scratch.len() >= 2 * cuts.len());
        let (slopes, bends) = scratch.split_at_mut(cuts.len());
        self.derivatives(sampler, 1, cuts, slopes);
        self.derivatives(sampler, 2, cuts, bends);
        // This is the last point with a slope other than zero.
        let mut before = Point::default();
        for (k, &t) in cuts.iter().enumerate() {
            let mut inflection = None;
            if k > 0 && signs_differ(bends[k - 1], bends[k]) {
                // An inflection matters only if the slope can get to zero on the way to it.
                let most_change = (t - cuts[k - 1]) * bends[k - 1].abs().max(bends[k].abs());
                if slopes[k - 1].abs().min(slopes[k].abs()) <= most_change {
                    let bracket = [k - 1, k].map(|k| Point { t: cuts[k], value: bends[k] });
                    let t = root_between(bracket, |t| self.derivative(sampler, 2, t));
                    inflection = Some(Point { t, value: self.derivative(sampler, 1, t) });
                }
            }
            for slope in inflection.into_iter().chain([Point { t, value: slopes[k] }]) {
                if signs_differ(before.value, slope.value) {
                    let turn = root_between([before, slope], |t| self.derivative(sampler, 1, t));
                    memory::push(turns, self.extreme_near(turn, before.value.signum()))?;
                }
                if slope.value.abs() > 0.0 {
                    before = slope;
                }
            }
        }
        Ok(())
    }

    /// Near the far end, `t` is so coarse beside a spike that the least slope need not mark its top. So the
    /// neighbouring doubles are tried too. `direction` is 1 for a peak and -1 for a trough.
    fn extreme_near(&self, turn: f64, direction: f64) -> f64 {
        if 1.0 - turn > TINY_SHARE {
            return turn;
        }
        let candidates = [turn.next_down(), turn.next_up().min(1.0), turn];
        let heights = candidates.map(|t| Point { t, value: direction * self.value(t) });
        heights.into_iter().max_by(|a, b| a.value.total_cmp(&b.value)).map_or(turn, |highest| highest.t)
    }

    /// A whole spike can lie between the last double below `t` = 1 and the node, where no slope shows it. The value
    /// then jumps against the slope.
    fn add_hidden_turn(&self, sampler: &mut Sampler<1>, turns: &mut Vec<f64>) -> Result<()> {
        let last_t = 1.0_f64.next_down();
        let at_node = self.value(1.0);
        let jump = at_node - self.value(last_t);
        let is_clear = jump.abs() > TINY_SHARE * (at_node.abs() + self.base_magnitude());
        if is_clear && signs_differ(jump, self.derivative(sampler, 1, last_t)) {
            turns.retain(|&t| t < last_t);
            memory::push(turns, last_t)?;
        }
        Ok(())
    }
}
