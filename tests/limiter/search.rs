//! A search for the point at which each cell comes nearest to breaking its limits. It only evaluates the table, and
//! knows nothing of ordinates or of proofs.

use crate::nets::{Index, indices};
use crate::problem::{Goal, Problem};
use shapekeep::{Layout, Points, Table};

/// `points` holds the coordinates of one point after another.
pub fn derivatives(table: &Table, orders: &[usize], points: &[f64]) -> Vec<f64> {
    let orders: Vec<_> = orders.iter().map(|&order| order as u32).collect();
    let mut results = vec![0.0; points.len() / orders.len()];
    table.eval_derivative(&orders, Points::Interleaved(points), Layout::RowMajor, &mut results).unwrap();
    // A NaN would pass every comparison below.
    assert!(results.iter().all(|result| result.is_finite()), "{orders:?} is not finite among {points:?}");
    results
}

/// The least value of `sign` times a derivative in a cell. Each round samples a box, and then shrinks it about its lowest
/// sample. The search starts once from the whole cell, and once from beside each corner, where a dip can be very narrow.
fn least(problem: &Problem, table: &Table, cell: &Index, orders: &[usize], sign: f64) -> f64 {
    let rank = problem.rank();
    let samples = [17, 7, 4, 3, 3, 3][rank - 1];
    let lattice = indices(&vec![samples; rank]);
    let beside_corners =
        indices(&vec![2; rank]).into_iter().map(|far| (far.iter().map(|&far| far as f64).collect(), 0.05));
    let mut lowest = f64::INFINITY;
    for (mut centre, mut radius) in [(vec![0.5; rank], 0.5)].into_iter().chain(beside_corners.filter(|_| rank < 4)) {
        for _ in 0..14 {
            let share = |axis: usize, k: usize| centre[axis] + radius * (2.0 * k as f64 / (samples - 1) as f64 - 1.0);
            let shares: Vec<_> =
                lattice.iter().flat_map(|at| (0..rank).map(|axis| share(axis, at[axis]).clamp(0.0, 1.0))).collect();
            // On the far side of a cell, the next one would answer.
            let coordinate = |(axis, share): (usize, &f64)| {
                let ends = &problem.axes[axis][cell[axis]..];
                (ends[0] + share * (ends[1] - ends[0])).min(ends[1].next_down())
            };
            let points: Vec<_> = (0..rank).cycle().zip(&shares).map(coordinate).collect();
            let values = derivatives(table, orders, &points).into_iter().map(|value| sign * value);
            let (best, value) = values.enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).unwrap();
            lowest = lowest.min(value);
            centre = shares[best * rank..][..rank].to_vec();
            radius *= 0.5;
        }
    }
    lowest
}

/// The most by which any cell leaves its corridor, or slopes against data that all run one way.
pub fn worst_excess(problem: &Problem, table: &Table) -> f64 {
    let value = vec![0; problem.rank()];
    let slope: Vec<_> = (0..problem.rank()).map(|axis| usize::from(axis == 0)).collect();
    let mut worst = f64::NEG_INFINITY;
    for cell in problem.cells() {
        let [lower, upper] = problem.corridor(&cell);
        worst = worst.max(lower - least(problem, table, &cell, &value, 1.0));
        worst = worst.max(-least(problem, table, &cell, &value, -1.0) - upper);
        for (sign, against) in [1.0, -1.0].into_iter().zip(problem.fall_and_rise(&cell)) {
            if problem.goal == Goal::Monotone && against == 0.0 {
                worst = worst.max(-least(problem, table, &cell, &slope, sign));
            }
        }
    }
    worst
}
