//! Bringing the patches into bounds.
//!
//! A cell's safe net is that of its nodes' safe states, with the inner ordinates then moved into bounds. A cell that
//! is not proved goes all the way to it, unless it misses by very little: it then goes part of the way, so that the
//! surface is continuous in the data.
//!
//! Moving a cell's nodes disturbs its neighbours, so this goes in *rounds*. A round judges its cells first and then
//! moves their nodes, so the result depends neither on the order of the axes nor on the threads.

use super::derivatives::Derivatives;
use super::patch::{Patch, Proofs};
use super::pde::Pde;
use crate::Result;
use crate::methods::Problem;
use crate::support::interrupt;
use crate::support::memory::{self, Buffer};

/// A patch goes all the way once it needs one part of its safe net to this many of its own.
const URGENCY: f64 = 1e3;

/// After this many rounds, a patch that is not proved goes all the way. A node does that only once, so the rounds end.
const GENTLE_ROUNDS: usize = 24;

const CELLS_PER_JOB: usize = 512;

pub(super) struct Repair<'a> {
    derivatives: &'a Derivatives<'a>,
    pde: &'a Pde,
    /// Every node's safe derivatives.
    safe: Buffer,
    /// For each node: the share of its distance from those that it still has.
    node_kept: Vec<f64>,
    /// For each cell: the share of the move of its inner ordinates that it has not been asked for.
    cell_kept: Vec<f64>,
}

/// A cell to be judged. Lists of them are sorted by cell.
#[derive(Clone, Copy)]
struct Suspect {
    cell: u32,
    /// Once it is judged, the share of the way to its safe patch that it must go.
    share: f64,
}

impl Suspect {
    fn new(cell: usize) -> Self {
        Self { cell: cell as u32, share: 0.0 }
    }
}

/// A share of the way to its safe derivatives that a node is asked to go.
struct Move {
    node: usize,
    share: f64,
}

impl<'a> Repair<'a> {
    /// Reduces the derivatives in `table` until every patch can be kept in bounds.
    pub(super) fn new(derivatives: &'a Derivatives<'a>, pde: &'a Pde, table: &mut [f64]) -> Result<Self> {
        let Problem { domain, threads, .. } = *derivatives.problem;
        let nodes = domain.node_count();
        let node_size = table.len() / nodes;
        let mut safe = Buffer::copy_of(table)?;
        threads.for_bands(&mut safe, node_size, |first, band| {
            for (node, own) in (first..).zip(band.chunks_exact_mut(node_size)) {
                derivatives.make_safe(node, own);
            }
        })?;
        let node_kept = memory::filled(1.0, nodes)?;
        let cell_kept = memory::filled(1.0, nodes)?;
        let mut repair = Self { derivatives, pde, safe, node_kept, cell_kept };

        let [rows, columns] = domain.rows_and_columns();
        let cells = || (0..rows - 1).flat_map(|row| row * columns..(row + 1) * columns - 1);
        let mut suspects = memory::with_capacity(nodes)?;
        suspects.extend(cells().map(Suspect::new));
        let mut round = 0;
        while !suspects.is_empty() {
            repair.judge(table, &mut suspects, round)?;
            suspects = repair.move_nodes(table, &suspects)?;
            round += 1;
        }
        // The rounds pass over a cell whose nodes have all gone the whole way, so it has yet to be asked.
        for cell in cells() {
            if !repair.can_move(cell) {
                repair.cell_kept[cell] = 0.0;
            }
        }
        Ok(repair)
    }

    fn can_move(&self, cell: usize) -> bool {
        self.derivatives.problem.domain.corners(cell).any(|corner| self.node_kept[corner] > 0.0)
    }

    fn judge(&self, table: &[f64], suspects: &mut [Suspect], round: usize) -> Result<()> {
        let Problem { threads, isa, .. } = *self.derivatives.problem;
        threads.try_for_each(suspects.chunks_mut(CELLS_PER_JOB), |job| {
            let mut proofs = Proofs::new(self.pde.n, isa);
            for Suspect { cell, share } in job {
                interrupt::poll(self.pde.n.pow(2))?;
                let cell = *cell as usize;
                let patch = self.moved(Patch::new(self.derivatives, table, self.pde, cell), cell);
                let needed = self.share(&mut proofs, &patch, || self.safe_patches(cell)[1])?;
                *share = if round < GENTLE_ROUNDS { needed } else { needed.ceil() };
            }
            Ok(())
        })
    }

    /// Records what the judged cells ask of themselves, and returns the greatest move that they ask of each node.
    fn collect_moves(&mut self, judged: &[Suspect]) -> Result<Vec<Move>> {
        let domain = self.derivatives.problem.domain;
        let mut moves = Vec::new();
        for &Suspect { cell, share } in judged.iter().filter(|suspect| suspect.share > 0.0) {
            self.cell_kept[cell as usize] *= 1.0 - share;
            for node in domain.corners(cell as usize).filter(|&node| self.node_kept[node] > 0.0) {
                memory::push(&mut moves, Move { node, share })?;
            }
        }
        moves.sort_unstable_by(|a, b| a.node.cmp(&b.node).then(b.share.total_cmp(&a.share)));
        moves.dedup_by_key(|asked| asked.node);
        Ok(moves)
    }

    /// Moves the nodes of the judged cells, and returns the cells to judge again.
    fn move_nodes(&mut self, table: &mut [f64], judged: &[Suspect]) -> Result<Vec<Suspect>> {
        debug_assert!(judged.is_sorted_by_key(|suspect| suspect.cell));
        let domain = self.derivatives.problem.domain;
        let node_size = table.len() / domain.node_count();
        let asked_by = |cell: usize| {
            let found = judged.binary_search_by_key(&(cell as u32), |suspect| suspect.cell);
            found.map_or(0.0, |index| judged[index].share)
        };
        let mut disturbed = Vec::new();
        for Move { node, share } in self.collect_moves(judged)? {
            interrupt::poll(node_size)?;
            self.node_kept[node] *= 1.0 - share;
            let own = &mut table[node * node_size..][..node_size];
            for (derivative, safe) in own.iter_mut().zip(&self.safe[node * node_size..]) {
                *derivative = safe + (1.0 - share) * (*derivative - safe);
            }
            for cell in domain.cells_around(&domain.position(node)) {
                // A cell whose corners all moved as it asked is proved already. A new proof might not show that, and
                // would then ask for a thousand times as much.
                if asked_by(cell) < share {
                    memory::push(&mut disturbed, Suspect::new(cell))?;
                }
            }
        }
        disturbed.sort_unstable_by_key(|suspect| suspect.cell);
        disturbed.dedup_by_key(|suspect| suspect.cell);
        disturbed.retain(|suspect| self.can_move(suspect.cell as usize));
        Ok(disturbed)
    }

    /// The patch of a cell's safe nodes, before and after its inner ordinates are moved.
    fn safe_patches(&self, cell: usize) -> [Patch; 2] {
        let patch = Patch::new(self.derivatives, &self.safe, self.pde, cell);
        [patch, patch.with_inner_ordinates_within(self.derivatives.problem.bounds)]
    }

    /// A patch with as much of the move of the inner ordinates as its cell has been asked for.
    fn moved(&self, patch: Patch, cell: usize) -> Patch {
        if self.cell_kept[cell] < 1.0 {
            patch.plus(1.0 - self.cell_kept[cell], &self.safe_patches(cell))
        } else {
            patch
        }
    }

    /// The share of the way to the patch that `target` makes that `patch` must go.
    fn share(&self, proofs: &mut Proofs, patch: &Patch, target: impl Fn() -> Patch) -> Result<f64> {
        let odds = proofs.odds(patch, target, self.derivatives.problem.bounds, 1.0 / URGENCY)?;
        Ok((URGENCY * odds).min(1.0))
    }

    /// The final patch. It leaves the PDE only if its nodes' moves were not enough.
    pub(super) fn patch(&self, proofs: &mut Proofs, table: &[f64], cell: usize) -> Result<Patch> {
        let patch = Patch::new(self.derivatives, table, self.pde, cell);
        if self.cell_kept[cell] == 1.0 {
            return Ok(patch);
        }
        let share = self.share(proofs, &patch, || self.moved(patch, cell))?;
        Ok(if share > 0.0 { patch.plus(share, &[patch, self.moved(patch, cell)]) } else { patch })
    }
}
