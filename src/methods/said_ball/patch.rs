//! One cell's Bézier net: proving it in bounds, or moving it there.

use super::derivatives::{Derivatives, TOLERANCE};
use super::ordinates::{EMPTY_NET, MOST_ORDINATES, Net};
use super::pde::Pde;
use crate::Result;
use crate::limit::proof::Prover;
use crate::limit::room::{PUBLISHED_RESERVE, Room};
use crate::pieces::bezier::extremes;
use crate::settings::bounds::Bounds;
use crate::support::simd::{Isa, Lanes};

/// How often a proof may halve a patch. That brings its ordinates within about a ten-thousandth of its curvature.
const HALVINGS: usize = 6;

const MOST_IN_NET: usize = MOST_ORDINATES * MOST_ORDINATES;

#[derive(Clone, Copy)]
pub(super) struct Patch {
    /// The polynomial degree along each axis.
    n: usize,
    /// Offsets along both axes: an inner entry is what its ordinate adds to the two on the nearer edges.
    pub net: Net,
}

/// What an entry of a net is an offset from.
struct Base {
    /// The value at the nearest corner.
    corner: f64,
    /// The sum of the offsets abreast of the entry on the two nearer edges.
    edges: f64,
}

/// One bound, as a proof sees it.
#[derive(Clone, Copy)]
struct Barrier {
    bound: f64,
    /// 1 for a lower bound, and -1 for an upper one.
    inward: f64,
    /// The distance from the bound that the patch must keep.
    reserve: f64,
}

impl Patch {
    /// The patch whose first corner is `node`, from a table of derivatives.
    pub(super) fn new(derivatives: &Derivatives, table: &[f64], pde: &Pde, node: usize) -> Self {
        let n = pde.n;
        let columns = derivatives.problem.domain.shape[1];
        let row = node / columns;
        let column = node % columns;
        let mut net = EMPTY_NET;
        net[0] = derivatives.edge(table, node, 1, column);
        net[n] = derivatives.edge(table, node + columns, 1, column);
        let first_along_x = derivatives.edge(table, node, 0, row);
        let last_along_x = derivatives.edge(table, node + 1, 0, row);
        for i in 1..n {
            net[i][0] = first_along_x[i];
            net[i][n] = last_along_x[i];
        }
        pde.fill(&mut net);
        Self { n, net }
    }

    #[inline]
    fn base(&self, i: usize, j: usize) -> Base {
        let nearer_end = |index: usize| if 2 * index < self.n { 0 } else { self.n };
        let end_i = nearer_end(i);
        let end_j = nearer_end(j);
        let along_x = if i == end_i { 0.0 } else { self.net[i][end_j] };
        let along_y = if j == end_j { 0.0 } else { self.net[end_i][j] };
        Base { corner: self.net[end_i][end_j], edges: along_x + along_y }
    }

    /// Writes how far inside a barrier each ordinate is.
    fn write_distances(&self, barrier: Barrier, distances: &mut [f64]) {
        let Barrier { bound, inward, reserve } = barrier;
        let n = self.n;
        for (i, row) in distances.chunks_exact_mut(n + 1).enumerate() {
            for (j, distance) in row.iter_mut().enumerate() {
                let Base { corner, edges } = self.base(i, j);
                let is_inner = 0 < i && i < n && 0 < j && j < n;
                let offset = if is_inner { edges + self.net[i][j] } else { edges };
                *distance = (inward * (corner - bound) - reserve) + inward * offset;
            }
        }
    }

    /// With the edges' ordinates in bounds too, this puts the whole patch there. It then no longer solves the PDE.
    pub(super) fn with_inner_ordinates_within(mut self, bounds: Bounds) -> Self {
        for i in 1..self.n {
            for j in 1..self.n {
                let Base { corner, edges } = self.base(i, j);
                let room = Room::published(bounds, corner);
                self.net[i][j] = self.net[i][j].within(-room.below - edges, room.above - edges);
            }
        }
        self
    }

    /// Adds a share of the change in the inner ordinates from one patch to another.
    pub(super) fn plus(mut self, share: f64, [from, to]: &[Self; 2]) -> Self {
        debug_assert!(from.n == self.n && to.n == self.n);
        for i in 1..self.n {
            for j in 1..self.n {
                // In this order, the whole of a change from this patch leaves the other exactly.
                self.net[i][j] = (self.net[i][j] - share * from.net[i][j]) + share * to.net[i][j];
            }
        }
        self
    }
}

/// Proofs about the patches of one polynomial degree.
pub(super) struct Proofs(Prover);

impl Proofs {
    pub(super) fn new(n: usize, isa: Isa) -> Self {
        Self(Prover::new(2, n + 1, isa))
    }

    /// The odds, up to `enough`, at which a patch must move toward the one that `safe` makes to be in bounds, and off
    /// any bound that its corners are off.
    pub(super) fn odds(&mut self, patch: &Patch, safe: impl Fn() -> Patch, bounds: Bounds, enough: f64) -> Result<f64> {
        let Patch { n, ref net } = *patch;
        let corners = [net[0][0], net[0][n], net[n][0], net[n][n]];
        let ordinate_count = (n + 1) * (n + 1);
        let mut odds = 0.0;
        for [inward, bound] in [[1.0, bounds.lower], [-1.0, bounds.upper]] {
            let [clearance, _] = extremes(&corners.map(|corner| inward * (corner - bound)));
            if clearance == f64::INFINITY {
                continue;
            }
            let barrier = Barrier { bound, inward, reserve: PUBLISHED_RESERVE * clearance };
            let own = &mut [0.0; MOST_IN_NET][..ordinate_count];
            patch.write_distances(barrier, own);
            let [least, most] = extremes(own);
            // The tolerance may use up only half of a reserve, so that the patch still stays off the bound.
            let most_slack = if clearance > 0.0 { 0.5 * barrier.reserve } else { f64::INFINITY };
            let slack = (TOLERANCE * most.greater(-least)).min(most_slack);
            if least + slack < 0.0 {
                let target = &mut [0.0; MOST_IN_NET][..ordinate_count];
                safe().write_distances(barrier, target);
                for k in 0..ordinate_count {
                    own[k] += slack;
                    target[k] += slack;
                }
                odds = self.0.odds(own, target, HALVINGS, odds..enough)?;
            }
        }
        Ok(odds)
    }
}
