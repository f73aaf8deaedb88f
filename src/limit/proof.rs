//! The proof that a polynomial on a cell is nowhere negative, by subdividing its Bézier net.
//!
//! It is given two nets: the polynomial's, which is on *trial*, and a *safe* one with no negative ordinate. The answer is
//! the *odds*: how many parts of the safe net, added to one part of the other, leave a sum that is proved. Odds of 0 prove
//! the polynomial as it stands.
//!
//! Halving every axis cuts the cell into *subcells*, and those into smaller ones. A subcell's odds are the least of three:
//! what its ordinates need, what they need once a [valley](super::valley) is taken out, and the greatest odds of its own
//! subcells. No subdivision can need less than the corners do. So the last two are raised to [`NEAR_ENOUGH`] times the
//! corners' odds, and the search stops once it reaches that. The answer is made of least and greatest values alone, so it
//! is continuous in the nets, and does not depend on the order of the search.

use super::tuning::NEAR_ENOUGH;
use super::valley::take_out_valley;
use crate::Result;
use crate::pieces::bezier::{corners, extremes, halves};
use crate::support::memory::Buffer;
use crate::support::simd::{Isa, Lanes, vectorized};
use std::ops::Range;

/// Holds the memory for proofs about nets of one shape.
pub(crate) struct Prover {
    rank: usize,
    /// The ordinates along each axis: 4 or 6, and on a surface also 8 or 10.
    side: usize,
    isa: Isa,
    arena: Option<Buffer>,
}

/// The two nets of a subcell.
#[derive(Clone, Copy)]
struct Subcell<'a> {
    trial: &'a [f64],
    safe: &'a [f64],
}

/// A proof about nets with `SIDE` ordinates along each axis. `RANK` is the number of axes if the compiler is to know
/// it, and otherwise 0. Knowing it saves about a tenth of the time, which counts on four axes, where proofs cost most.
struct Search<const SIDE: usize, const RANK: usize> {
    rank: usize,
    isa: Isa,
    /// How often the cell may be cut in two. The cuts take the axes in turn.
    most_cuts: usize,
}

impl Prover {
    pub(crate) fn new(rank: usize, side: usize, isa: Isa) -> Self {
        Self { rank, side, isa, arena: None }
    }

    /// The odds that this many halvings of the cell prove, brought into the range `of_interest`. A narrow range saves work.
    pub(crate) fn odds(
        &mut self,
        trial: &[f64],
        safe: &[f64],
        halvings: usize,
        of_interest: Range<f64>,
    ) -> Result<f64> {
        let Self { rank, side, isa, .. } = *self;
        debug_assert!(trial.len() == side.pow(rank as u32) && safe.len() == trial.len());
        if extremes(trial)[0] >= 0.0 {
            return Ok(of_interest.start);
        }
        // Each cut holds both halves of both nets, and the last subcell needs two nets for a valley.
        let most_cuts = halvings * rank;
        let length = (4 * most_cuts + 2) * trial.len();
        let arena = match &mut self.arena {
            Some(arena) if arena.len() >= length => arena,
            too_small => too_small.insert(Buffer::zeroed(length)?),
        };
        let cell = Subcell { trial, safe };
        Ok(match (side, rank) {
            (4, 4) => Search::<4, 4> { rank, isa, most_cuts }.odds(cell, 0, of_interest, arena),
            (4, _) => Search::<4, 0> { rank, isa, most_cuts }.odds(cell, 0, of_interest, arena),
            (6, _) => Search::<6, 0> { rank, isa, most_cuts }.odds(cell, 0, of_interest, arena),
            (8, _) => Search::<8, 2> { rank, isa, most_cuts }.odds(cell, 0, of_interest, arena),
            _ => Search::<10, 2> { rank, isa, most_cuts }.odds(cell, 0, of_interest, arena),
        })
    }
}

/// The odds that one ordinate needs. They are negative or NaN if it needs none.
#[inline(always)]
fn odds_of(trial: f64, safe: f64) -> f64 {
    -trial / safe.greater(0.0)
}

impl Subcell<'_> {
    /// The greatest of `measure` over the pairs of ordinates.
    #[inline(always)]
    fn greatest(self, measure: impl Fn(f64, f64) -> f64) -> f64 {
        // Eight at a time, so that the comparisons need not wait for each other.
        let (trial_eights, trial_rest) = self.trial.as_chunks::<8>();
        let (safe_eights, safe_rest) = self.safe.as_chunks::<8>();
        let mut greatest = [f64::NEG_INFINITY; 8];
        for (trial, safe) in trial_eights.iter().zip(safe_eights) {
            for k in 0..8 {
                greatest[k] = measure(trial[k], safe[k]).greater(greatest[k]);
            }
        }
        let of_eights = extremes(&greatest)[1];
        trial_rest.iter().zip(safe_rest).fold(of_eights, |most, (&trial, &safe)| measure(trial, safe).greater(most))
    }

    /// The odds that its ordinates need.
    #[inline(always)]
    fn ordinate_odds(self) -> f64 {
        self.greatest(odds_of)
    }

    /// How far below zero its lowest ordinate is at these odds. This takes no division.
    #[inline(always)]
    fn dip(self, odds: f64) -> f64 {
        self.greatest(|trial, safe| -trial - odds * safe.greater(0.0))
    }
}

/// Cuts a net in two along the axis whose ordinates are `stride` apart, `RUN` neighbouring lines at a time.
#[inline(always)]
fn cut_lines<const SIDE: usize, const RUN: usize>(stride: usize, net: &[f64], first: &mut [f64], second: &mut [f64]) {
    for block in 0..net.len() / (SIDE * stride) {
        for run in 0..stride / RUN {
            let start = block * SIDE * stride + run * RUN;
            let mut lines = [[0.0; RUN]; SIDE];
            for k in 0..SIDE {
                lines[k].copy_from_slice(&net[start + k * stride..][..RUN]);
            }
            let mut firsts = lines;
            let mut seconds = lines;
            for line in 0..RUN {
                let [first_half, second_half] = halves::<SIDE>(std::array::from_fn(|k| lines[k][line]));
                for k in 0..SIDE {
                    firsts[k][line] = first_half[k];
                    seconds[k][line] = second_half[k];
                }
            }
            for k in 0..SIDE {
                first[start + k * stride..][..RUN].copy_from_slice(&firsts[k]);
                second[start + k * stride..][..RUN].copy_from_slice(&seconds[k]);
            }
        }
    }
}

/// Writes the two halves of a net along an axis, one after the other.
#[inline(always)]
fn cut<const SIDE: usize>(axis: usize, net: &[f64], both: &mut [f64]) {
    let (first, second) = both.split_at_mut(net.len());
    match axis {
        0 => cut_lines::<SIDE, 1>(1, net, first, second),
        1 => cut_lines::<SIDE, SIDE>(SIDE, net, first, second),
        _ => cut_lines::<SIDE, 4>(SIDE.pow(axis as u32), net, first, second),
    }
}

impl<const SIDE: usize, const RANK: usize> Search<SIDE, RANK> {
    /// The odds of a subcell that has been cut this often, brought into the range `of_interest`.
    fn odds(&self, subcell: Subcell, cuts: usize, of_interest: Range<f64>, arena: &mut [f64]) -> f64 {
        vectorized!(at_most_avx2 self.isa, |_lanes| self.vectorized_odds(subcell, cuts, of_interest, arena))
    }

    #[inline(always)]
    fn vectorized_odds(&self, subcell: Subcell, cuts: usize, of_interest: Range<f64>, arena: &mut [f64]) -> f64 {
        let rank = if RANK > 0 { RANK } else { self.rank };
        let size = SIDE.pow(rank as u32);
        let subcell = Subcell { trial: &subcell.trial[..size], safe: &subcell.safe[..size] };
        // The answer will be at least `needed`, and `sufficient` is known to do.
        let Range { start: mut needed, end: mut sufficient } = of_interest;

        // A subcell is judged only once it is halved along every axis, or the order of the axes would matter.
        if cuts.is_multiple_of(rank) {
            sufficient = subcell.ordinate_odds().lesser(sufficient);
            // The corner ordinates are values of the function, so no subdivision can need less than they do.
            for k in corners(SIDE, rank) {
                needed = (NEAR_ENOUGH * odds_of(subcell.trial[k], subcell.safe[k])).greater(needed);
            }
            // The whole cell is not tried: its safe net has ordinates at zero, where a rounding error would decide.
            let (rest, spare) = arena[..2 * size].split_at_mut(size);
            if needed < sufficient && cuts > 0 && take_out_valley::<SIDE>(rank, subcell.trial, rest, spare) {
                sufficient = Subcell { trial: rest, ..subcell }.ordinate_odds().greater(needed).lesser(sufficient);
            }
            if sufficient <= needed || cuts == self.most_cuts {
                return sufficient.greater(of_interest.start);
            }
        }

        let (trial_halves, arena) = arena.split_at_mut(2 * size);
        let (safe_halves, arena) = arena.split_at_mut(2 * size);
        cut::<SIDE>(cuts % rank, subcell.trial, trial_halves);
        cut::<SIDE>(cuts % rank, subcell.safe, safe_halves);
        let first = Subcell { trial: &trial_halves[..size], safe: &safe_halves[..size] };
        let second = Subcell { trial: &trial_halves[size..], safe: &safe_halves[size..] };
        let mut halves = [(first, first.dip(needed)), (second, second.dip(needed))];
        // The half that dips lower goes first, because what it needs often lets the other be skipped.
        if halves[1].1 > halves[0].1 {
            halves.swap(0, 1);
        }
        // A half with no dip is proved at `needed`, and any other raises `needed` until it is. That ends at `sufficient`,
        // at which this subcell, or one around it, is proved whole.
        for (half, dip) in halves {
            if dip > 0.0 && needed < sufficient {
                needed = self.odds(half, cuts + 1, needed..sufficient, arena);
            }
        }
        needed
    }
}
