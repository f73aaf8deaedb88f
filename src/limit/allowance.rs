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
    /// The states in which a cell holds form a convex set, so a mixture of its two proofs is a proof. The one in which
    /// corners move apart, with the weight `lag / together`, covers every share from `together - lag` up to the result.
    pub(super) fn when_one_keeps(&self, kept: f64, swing: f64) -> f64 {
        if kept >= self.together {
            return self.together;
        }
        // That mixture also leaves at least `lag * margin` to spare. A corner with a small swing cannot use up so much,
        // however far it lags, and so it needs only a part of its lag covered. Without this, the first rounding error to
        // make a node unsafe would hold back its neighbours.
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
struct CellProof<'a> {
    limits: &'a Limits<'a>,
    prover: &'a mut Prover,
    allowance: Allowance,
    /// The greatest swing of a departure at its corners.
    greatest_swing: f64,
}

impl<'a> Judge<'a> {
    /// `nodes` are in their safe states.
    pub(super) fn new(limits: &'a Limits, nodes: &'a [f64], departures: &'a Departures) -> Result<Self> {
        let prover = Prover::new(limits.domain.rank(), limits.degree.cell_ordinates(), limits.isa);
        Ok(Self { limits, writer: ClaimWriter::new(limits, nodes, departures)?, prover })
    }

    /// `greatest_swing` is that of the largest departure at the cell's corners.
    pub(super) fn allowance(&mut self, cell: usize, greatest_swing: f64) -> Result<Allowance> {
        let Limits { domain, bounds, between_corners, monotone, .. } = *self.limits;
        let Some([least, greatest]) = self.limits.corner_range(cell) else { return Ok(Allowance::FREE) };
        // A corner lies on a limit, so nothing can be proved. For `between_corners` this is no mere shortcut, because the
        // claims below know only the bounds.
        if between_corners || least <= bounds.lower || greatest >= bounds.upper {
            return Ok(Allowance { together: 0.0, apart: 0.0, clearance: 0.0 });
        }
        let at = domain.position(cell);
        let Self { limits, writer, prover } = self;
        let mut proof = CellProof { limits, prover, allowance: Allowance::FREE, greatest_swing };
        writer.begin_cell(cell, &at);

        if monotone.contains(&true) {
            writer.measure_from(least, cell, &at);
        }
        for axis in (0..at.len()).filter(|&axis| monotone[axis]) {
            let room = limits.room_for_steps(cell, axis);
            for (sign, room) in [(1.0, room.below), (-1.0, room.above)] {
                for half in 0..2 {
                    if proof.allowance.together > 0.0 {
                        proof.prove(writer.claim_about_slopes(axis, half, sign, room), LEAST_CLEARANCE_OF_SLOPE)?;
                    }
                }
            }
        }
        for (sign, bound) in [(1.0, bounds.lower), (-1.0, bounds.upper)] {
            if bound.is_finite() && proof.allowance.together > 0.0 {
                writer.measure_from(bound, cell, &at);
                proof.prove(writer.claim_about_values(sign), LEAST_CLEARANCE)?;
            }
        }
        Ok(proof.allowance)
    }
}

impl CellProof<'_> {
    /// Lowers the allowance to what can be proved of one more claim.
    fn prove(&mut self, claim: &mut Claim, least_clearance: f64) -> Result<()> {
        let rank = self.limits.domain.rank();
        let at_corners = corners(self.limits.degree.cell_ordinates(), rank).map(|k| claim.safe[k]);
        let clearance = at_corners.fold(f64::INFINITY, f64::lesser).greater(0.0);
        self.allowance.clearance = clearance.lesser(self.allowance.clearance);

        // Where the safe function touches its limit, the least dip would ask for the whole of the departures. So the swing
        // that is allowed is the claim's size at the least clearance, and falls with the square of the clearance below it.
        let size = extremes(&claim.safe)[1].greater(self.greatest_swing);
        let swing_allowed = size * (clearance / size / least_clearance).powi(2);
        let most = (swing_allowed / self.greatest_swing).lesser(self.allowance.together);

        claim.wanted.iter_mut().for_each(|ordinate| *ordinate -= MARGIN_TOGETHER * clearance);
        self.allowance.together = self.share(&claim.wanted, &claim.safe, HALVINGS_TOGETHER[rank - 1], most)?;
        claim.worst.iter_mut().for_each(|ordinate| *ordinate -= MARGIN_APART * clearance);
        let most = self.allowance.apart.lesser(self.allowance.together);
        self.allowance.apart = self.share(&claim.worst, &claim.safe, HALVINGS_APART[rank - 1], most)?;
        debug_assert!(0.0 <= self.allowance.apart && self.allowance.together <= 1.0);
        Ok(())
    }

    /// The share of the way from `safe` to `trial`, up to `most`, at which the net is proved.
    fn share(&mut self, trial: &[f64], safe: &[f64], halvings: usize, most: f64) -> Result<f64> {
        // One part of `trial` to `odds` parts of `safe` is the share 1 / (1 + odds) of the way.
        let least_odds = (1.0 - most) / most;
        if least_odds == f64::INFINITY {
            return Ok(0.0);
        }
        let odds = self.prover.odds(trial, safe, halvings, least_odds..f64::INFINITY)?;
        Ok((1.0 / (1.0 + odds)).lesser(most))
    }
}
