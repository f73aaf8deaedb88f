//! Storing and evaluating the pieces.
//!
//! Ordinates `i` and `n - i` form *tier* `i`: tier 0 holds the values at the ends, and the others offsets. A
//! curve's record lists its tiers; a patch's has four doubles for each pair of tiers along x and y.

use super::ordinates::{BINOMIAL, MOST_ORDINATES, Net, Ordinates};
use crate::domain::PlaceVector;
use crate::pieces::Facts;
use crate::pieces::formula::Formula;
use crate::pieces::hermite::row_major;
use crate::pieces::rows::ByRows;
use crate::support::memory::Buffer;
use crate::support::simd::{Lanes, PACK, prefetch};

/// In place of a degree: the kernel that loops over any.
pub(super) const ANY_DEGREE: usize = 0;

/// In a cache line.
pub(super) const DOUBLES_PER_LINE: usize = 8;

/// The doubles stored for each cell: a whole number of fours.
#[inline(always)]
pub(super) fn record_length(n: usize, rank: usize) -> usize {
    if rank == 1 { (n + 1).next_multiple_of(4) } else { (n + 1) * (n + 1) }
}

pub(super) fn store_curve(n: usize, ordinates: &Ordinates, record: &mut [f64]) {
    for (i, tier) in record[..=n].as_chunks_mut().0.iter_mut().enumerate() {
        *tier = [ordinates[i], ordinates[n - i]];
    }
}

pub(super) fn store_patch(n: usize, net: &Net, record: &mut [f64]) {
    for (i, tiers) in record.chunks_exact_mut(2 * (n + 1)).enumerate() {
        for (j, four) in tiers.as_chunks_mut().0.iter_mut().enumerate() {
            *four = [net[i][j], net[i][n - j], net[n - i][j], net[n - i][n - j]];
        }
    }
}

/// A derivative of the Bernstein basis, as a correction to the value at the nearer end.
#[derive(Clone, Copy)]
pub(super) struct Bernstein<V: Lanes> {
    n: usize,
    is_value: bool,
    is_past_middle: V::Mask,
    /// The weight of the difference of the ends.
    step: V,
    functions: [V; MOST_ORDINATES],
}

impl<V: Lanes> Bernstein<V> {
    #[inline(always)]
    pub(super) fn new(n: usize, t: V, order: usize) -> Self {
        let zero = t.splat(0.0);
        let s = t.splat(1.0) - t;
        let lowest = n - order;
        let mut functions = [zero; MOST_ORDINATES];
        let mut power = t.splat(1.0);
        // The basis of the degree `n - order`: the powers of t, and then those of s.
        for i in 0..lowest + 1 {
            functions[i] = power * BINOMIAL[lowest][i];
            power = power * t;
        }
        power = s;
        for i in (0..lowest).rev() {
            functions[i] = functions[i] * power;
            power = power * s;
        }
        // The derivative of a basis is the degree times the differences of the basis one degree lower.
        for degree in lowest + 1..n + 1 {
            let mut before = zero;
            for weight in &mut functions[..n + 1] {
                let own = *weight;
                *weight = (before - own) * degree as f64;
                before = own;
            }
        }
        // An offset is from the nearer end's value, so that value has the weights of its whole half.
        let mut fall = functions[0];
        let mut rise = functions[n];
        for i in 1..n.div_ceil(2) {
            fall = fall + functions[i];
            rise = rise + functions[n - i];
        }
        let is_past_middle = t.splat(0.5).lt(t);
        let step = V::select(is_past_middle, -fall, rise);
        Self { n, is_value: order == 0, is_past_middle, step, functions }
    }

    /// Takes a tier's share from the sum. Starting from +0 keeps even the sign of a zero at a node.
    #[inline(always)]
    pub(super) fn add(&self, sum: &mut Sum<V>, tier: usize, [start, end]: [V; 2]) {
        if tier == 0 {
            let zero = start.splat(0.0);
            sum.nearer = if self.is_value { V::select(self.is_past_middle, end, start) } else { zero };
            sum.excess = self.step.mul_add(start - end, zero);
        } else {
            let excess = (-self.functions[tier]).mul_add(start, sum.excess);
            sum.excess = (-self.functions[self.n - tier]).mul_add(end, excess);
        }
    }
}

/// A weighted sum of tiers, which tier 0 starts afresh.
#[derive(Clone, Copy)]
pub(super) struct Sum<V> {
    /// The value at the nearer end, or 0 for a derivative.
    nearer: V,
    /// What that exceeds the sum by.
    excess: V,
}

impl<V: Lanes> Sum<V> {
    #[inline(always)]
    pub(super) fn new(any: V) -> Self {
        Self { nearer: any, excess: any }
    }

    #[inline(always)]
    pub(super) fn total(self) -> V {
        self.nearer - self.excess
    }
}

/// A curve or surface of degree `DEGREE`, or of [`ANY_DEGREE`].
pub(super) struct Polynomials<const DEGREE: usize> {
    n: usize,
    pub table: Buffer,
    /// Cells along y.
    pub columns: usize,
}

impl<const DEGREE: usize> Polynomials<DEGREE> {
    pub(super) fn new(n: usize, table: Buffer, columns: usize) -> Self {
        debug_assert!(n % 2 == 1 && n < MOST_ORDINATES && (DEGREE == ANY_DEGREE || DEGREE == n));
        Self { n, table, columns }
    }

    #[inline(always)]
    pub(super) fn n(&self) -> usize {
        if DEGREE == ANY_DEGREE { self.n } else { DEGREE }
    }

    /// Loads one group of four doubles from each lane's record. Four is what one load and a transposition
    /// bring in most cheaply.
    #[inline(always)]
    pub(super) fn four<V: Lanes>(&self, lanes: V, cells: &[u32], length: usize, group: usize) -> [V; 4] {
        // Views of one length share their bounds checks.
        lanes.gather(&self.table[4 * group..][..self.table.len() - length + 4], cells, length)
    }
}

impl<const DEGREE: usize> Formula<1> for Polynomials<DEGREE> {
    #[inline(always)]
    fn eval<V: Lanes, const K: usize>(&self, [x]: [PlaceVector<V>; 1], orders: [[usize; 1]; K]) -> [V; K] {
        let n = self.n();
        let length = record_length(self.n(), 1);
        let mut results = [x.t; K];
        for (result, [order]) in results.iter_mut().zip(orders) {
            let weights = Bernstein::new(n, x.t, order);
            let mut sum = Sum::new(x.t);
            for group in 0..length / 4 {
                let [start, end, next_start, next_end] = self.four(x.t, x.interval, length, group);
                weights.add(&mut sum, 2 * group, [start, end]);
                // The last group may be half padding.
                if 4 * group + 2 < n {
                    weights.add(&mut sum, 2 * group + 1, [next_start, next_end]);
                }
            }
            *result = sum.total();
        }
        results
    }
}

impl<const DEGREE: usize> Formula<2> for Polynomials<DEGREE> {
    #[inline(always)]
    fn eval<V: Lanes, const K: usize>(&self, [x, y]: [PlaceVector<V>; 2], orders: [[usize; 2]; K]) -> [V; K] {
        let n = self.n();
        let cells = row_major([x, y], self.columns);
        let mut results = [x.t; K];
        let tiers = n.div_ceil(2);
        for (result, [order_x, order_y]) in results.iter_mut().zip(orders) {
            let along_x = Bernstein::new(n, x.t, order_x);
            let along_y = Bernstein::new(n, y.t, order_y);
            let mut sum = Sum::new(x.t);
            for i in 0..tiers {
                let mut start = sum;
                let mut end = sum;
                for j in 0..tiers {
                    let [a, b, c, d] = self.four(x.t, &cells, record_length(n, 2), i * tiers + j);
                    along_y.add(&mut start, j, [a, b]);
                    along_y.add(&mut end, j, [c, d]);
                }
                along_x.add(&mut sum, i, [start.total(), end.total()]);
            }
            *result = sum.total();
        }
        results
    }

    #[inline(always)]
    fn prefetch(&self, [x, y]: [&[u32; PACK]; 2]) {
        let length = record_length(self.n(), 2);
        for lane in 0..PACK {
            let first = (x[lane] as usize * self.columns + y[lane] as usize) * length;
            for line in 0..length.div_ceil(DOUBLES_PER_LINE) {
                prefetch(&self.table, first + line * DOUBLES_PER_LINE);
            }
        }
    }
}

impl<const DEGREE: usize> Facts for Polynomials<DEGREE> {
    fn bytes(&self) -> usize {
        self.table.bytes()
    }

    fn by_rows(&self) -> Option<&dyn ByRows> {
        Some(self)
    }

    fn degree(&self) -> Option<usize> {
        Some(self.n())
    }
}
