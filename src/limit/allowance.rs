//! A cell's *allowance*: how much of their departures it lets its corners keep.

use super::claims::{Claim, ClaimWriter};
use super::departures::Departures;
use super::limits::Limits;
use super::proof::Prover;
use super::tuning::{
    HALVINGS_APART, HALVINGS_TOGETHER, LEAST_CLEARANCE, LEAST_CLEARANCE_OF_SLOPE, MARGIN_APART, MARGIN_TOGETHER,
};
use crate::Result;
use crate::pieces::bezier::{corners, extremes};
use crate::support::simd::Lanes;

/// Each share is of the corners' departures, from 0 to 1.
#[derive(Clone, Copy, Debug)]
pub(super) struct Allowance {
    /// The cell holds if all its corners keep exactly this share.
    pub together: f64,
    /// It holds if each corner keeps any share up to this one, which is no greater.
    apart: f64,
    /// The least value that any of its claims has at a corner.
    clearance: f64,
}

impl Allowance {
    pub(super) const FREE: Self = Self { together: 1.0, apart: 1.0, clearance: f64::INFINITY };

    /// The share that the corners may keep if one of them, whose departure has this swing, keeps only `kept`.
    ///
    /// The states in which a cell holds form a convex set. Corners whose shares lie between `kept` and the result are a
    /// mixture of the state in which they move together and one in which they move apart.
    pub(super) fn beside(&self, kept: f64, swing: f64) -> f64 {
        if kept >= self.together {
            return self.together;
        }
        // The second proof left a margin, which makes up for a corner that has hardly anything to lose. Without that,
        // the first rounding error to make a node unsafe would hold back its neighbours.
        let margin = self.apart * MARGIN_APART * self.clearance;
        let lag = (self.together - kept) * (swing / margin).lesser(1.0);
        (self.together - lag * (1.0 - self.apart / self.together)).greater(kept)
    }
}

/// What one thread needs to judge cells.
pub(super) struct Judge<'a> {
    limits: &'a Limits<'a>,
    writer: ClaimWriter<'a>,
    prover: Prover,
}

/// The allowance of the cell in hand, which each of its claims may lower.
struct Verdict<'a> {
    limits: &'a Limits<'a>,
    prover: &'a mut Prover,
    allowance: Allowance,
    /// The greatest swing of a departure at its corners.
    departure: f64,
}

impl<'a> Judge<'a> {
    /// `nodes` are in their safe states.
    pub(super) fn new(limits: &'a Limits, nodes: &'a [f64], departures: &'a Departures) -> Result<Self> {
        let prover = Prover::new(limits.domain.rank(), limits.degree.cell_ordinates(), limits.isa);
        Ok(Self { limits, writer: ClaimWriter::new(limits, nodes, departures)?, prover })
    }

    /// `departure` is the greatest swing of a departure at the cell's corners.
    pub(super) fn allowance(&mut self, cell: usize, departure: f64) -> Result<Allowance> {
        let Limits { domain, bounds, between_corners, monotone, .. } = *self.limits;
        let Some([least, greatest]) = self.limits.corner_range(cell) else { return Ok(Allowance::FREE) };
        // Such a cell has no clearance, which needs no nets to see.
        if between_corners || least <= bounds.lower || greatest >= bounds.upper {
            return Ok(Allowance { together: 0.0, apart: 0.0, clearance: 0.0 });
        }
        let at = domain.position(cell);
        let Self { limits, writer, prover } = self;
        let mut verdict = Verdict { limits, prover, allowance: Allowance::FREE, departure };
        writer.begin_cell(cell, &at);

        if monotone.contains(&true) {
            writer.measure_from(least, cell, &at);
        }
        for axis in (0..at.len()).filter(|&axis| monotone[axis]) {
            let room = limits.room_for_steps(cell, axis);
            for (sign, room) in [(1.0, room.below), (-1.0, room.above)] {
                for half in 0..2 {
                    if verdict.allowance.together > 0.0 {
                        verdict.prove(writer.claim_about_slopes(axis, half, sign, room), LEAST_CLEARANCE_OF_SLOPE)?;
                    }
                }
            }
        }
        for (sign, bound) in [(1.0, bounds.lower), (-1.0, bounds.upper)] {
            if bound.is_finite() && verdict.allowance.together > 0.0 {
                writer.measure_from(bound, cell, &at);
                verdict.prove(writer.claim_about_values(sign), LEAST_CLEARANCE)?;
            }
        }
        Ok(verdict.allowance)
    }
}

impl Verdict<'_> {
    /// Lowers the allowance to what can be proved of one more claim.
    fn prove(&mut self, claim: &mut Claim, least_clearance: f64) -> Result<()> {
        let rank = self.limits.domain.rank();
        let at_corners = corners(self.limits.degree.cell_ordinates(), rank).map(|k| claim.safe[k]);
        let clearance = at_corners.fold(f64::INFINITY, f64::lesser).greater(0.0);
        self.allowance.clearance = clearance.lesser(self.allowance.clearance);

        // Where the safe function touches its limit, the least dip would ask for the whole of the departures. So they
        // are given up gradually as the clearance goes to zero.
        let size = extremes(&claim.safe)[1].greater(self.departure);
        let farthest = size * (clearance / size / least_clearance).powi(2);
        let most = (farthest / self.departure).lesser(self.allowance.together);

        claim.wanted.iter_mut().for_each(|ordinate| *ordinate -= MARGIN_TOGETHER * clearance);
        self.allowance.together = self.share(&claim.wanted, &claim.safe, HALVINGS_TOGETHER[rank - 1], most)?;
        claim.worst.iter_mut().for_each(|ordinate| *ordinate -= MARGIN_APART * clearance);
        let most = self.allowance.apart.lesser(self.allowance.together);
        self.allowance.apart = self.share(&claim.worst, &claim.safe, HALVINGS_APART[rank - 1], most)?;
        debug_assert!(0.0 <= self.allowance.apart && self.allowance.together <= 1.0);
        Ok(())
    }

    /// The share of the way from `safe` to `own`, up to `most`, at which the net is proved.
    fn share(&mut self, own: &[f64], safe: &[f64], halvings: usize, most: f64) -> Result<f64> {
        let least_odds = (1.0 - most) / most;
        if least_odds == f64::INFINITY {
            return Ok(0.0);
        }
        let odds = self.prover.odds(own, safe, halvings, least_odds..f64::INFINITY)?;
        Ok((1.0 / (1.0 + odds)).lesser(most))
    }
}
