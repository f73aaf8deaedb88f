//! The safe state of every node.

use crate::nets::{Index, combine, dot, half_of, steps_of, weights};
use crate::problem::{Goal, Nodes, Problem};
use crate::tuning::*;
use std::collections::BTreeMap;

/// The inequality `-room[0] ≤ weights · terms ≤ room[1]`.
#[derive(Clone)]
struct Row {
    weights: Vec<f64>,
    room: [f64; 2],
}

/// 0 for what points down, and 1 for what points up.
fn way(push: f64) -> usize {
    usize::from(push > 0.0)
}

impl Row {
    /// The terms of a level that are in this row.
    fn sharers(&self, levels: &[usize], level: usize) -> Vec<usize> {
        (0..levels.len()).filter(|&k| levels[k] == level && self.weights[k] != 0.0).collect()
    }

    /// For each way, the room that the lower levels leave, and how much of it this level asks for.
    fn left_and_asked(&self, terms: &[f64], levels: &[usize], level: usize) -> [[f64; 2]; 2] {
        let pushes = |of: &dyn Fn(usize) -> bool| -> Vec<f64> {
            (0..terms.len()).filter(|&k| of(levels[k])).map(|k| self.weights[k] * terms[k]).collect()
        };
        let offset: f64 = pushes(&|own| own < level).iter().sum();
        let asked = |sign: f64| pushes(&|own| own == level).iter().map(|push| (sign * push).max(0.0)).sum();
        [[(self.room[0] + offset).max(0.0), (self.room[1] - offset).max(0.0)], [asked(-1.0), asked(1.0)]]
    }
}

/// Shrinks the terms of one level until the rows hold: first by the rows in which a term is alone, and then by the others.
fn share_out(rows: &[Row], terms: &mut [f64], levels: &[usize], level: usize) {
    for is_alone in [true, false] {
        let before = terms.to_vec();
        for row in rows.iter().filter(|row| (row.sharers(levels, level).len() == 1) == is_alone) {
            let [left, asked] = row.left_and_asked(&before, levels, level);
            for k in row.sharers(levels, level).into_iter().filter(|&k| before[k] != 0.0) {
                let way = way(row.weights[k] * before[k]);
                shrink(&mut terms[k], before[k].abs() * left[way] / asked[way]);
            }
        }
    }
}

fn shrink(number: &mut f64, most: f64) {
    *number = number.abs().min(most).copysign(*number);
}

fn levels(problem: &Problem) -> Vec<usize> {
    problem.orders().iter().map(|orders| orders.iter().sum()).collect()
}

/// One row for each ordinate that a node sets in each cell around it. Its terms are its numbers.
fn rows_of_node(problem: &Problem, at: &Index) -> Vec<Row> {
    let usable = if problem.goal == Goal::NoOvershoot { 1.0 } else { 1.0 - ROUNDING_RESERVE };
    let mut rows = Vec::new();
    for cell in problem.cells_around(at) {
        let [lower, upper] = problem.corridor(&cell);
        let room = [problem.values[at] - lower, upper - problem.values[at]].map(|room| room * usable);
        for distances in problem.orders() {
            let mut weights = weights(problem.derivatives(), &distances, &problem.reaches(at, &cell));
            // The room is measured from the value.
            weights[0] = 0.0;
            rows.push(Row { weights, room });
        }
    }
    rows
}

/// The share of `step` that can be added to `terms` before a row fails.
fn share_in_room(rows: &[Row], terms: &[f64], step: &[f64]) -> f64 {
    let share = |row: &Row| {
        let moved = dot(&row.weights, step);
        let left = row.room[way(moved)] - moved.signum() * dot(&row.weights, terms);
        if moved == 0.0 { 1.0 } else { left.max(0.0) / moved.abs() }
    };
    rows.iter().map(share).fold(1.0, f64::min)
}

pub fn safe_in_corridor(problem: &Problem, at: &Index, wanted: &[f64]) -> Vec<f64> {
    let rows = rows_of_node(problem, at);
    let levels = levels(problem);
    let mut base = wanted.to_vec();
    if problem.derivatives() == 2 && problem.rank() == 2 && problem.goal == Goal::Bounds {
        // A bicubic limits each slope on its own, then the twist, and last takes one factor from all three.
        let with_one_slope: Vec<_> = rows.iter().filter(|row| row.sharers(&levels, 1).len() == 1).cloned().collect();
        share_out(&with_one_slope, &mut base, &levels, 1);
        share_out(&rows, &mut base, &levels, 2);
        // A twist that rounding left outside would decide that factor.
        base[3] *= 1.0 - 1e-14;
        let flat = [wanted[0], 0.0, 0.0, 0.0];
        let step = combine(&base, -1.0, &flat);
        return combine(&flat, share_in_room(&rows, &flat, &step).max(0.5), &step);
    }
    let margin = BASE_MARGIN * rows.iter().flat_map(|row| row.room).fold(f64::INFINITY, f64::min);
    let narrower: Vec<_> =
        rows.iter().map(|row| Row { room: row.room.map(|room| room - margin), ..row.clone() }).collect();
    (1..=levels[levels.len() - 1]).for_each(|level| share_out(&narrower, &mut base, &levels, level));
    let way_back = combine(wanted, -1.0, &base);
    let distance = rows.iter().map(|row| dot(&row.weights, &way_back).abs()).fold(0.0, f64::max);
    combine(&base, share_in_room(&rows, &base, &way_back).min(LONGEST_WAY_BACK * margin / distance), &way_back)
}

/// How far the steps of a halved line along the first axis may go down and up.
pub fn room_for_steps(problem: &Problem, cell: &Index) -> [f64; 2] {
    problem.fall_and_rise(cell).map(|change| STEP_ROOM_FACTOR * change / (4 * problem.derivatives() - 2) as f64)
}

/// An edge along the first axis. Its terms are the numbers of its start and then those of its end, except that for a
/// number with no order along the edge, the start's is 0 and the end's is the change between them.
struct Edge {
    ends: [Index; 2],
    rows: Vec<Row>,
}

impl Edge {
    fn new(problem: &Problem, start: &Index) -> Self {
        let ends = [start.clone(), [&[start[0] + 1], &start[1..]].concat()];
        let derivatives = problem.derivatives();
        let orders = problem.orders();
        let mut rows = Vec::new();
        for cell in problem.cells_around(start).into_iter().filter(|cell| cell[0] == start[0]) {
            for across in orders.iter().filter(|distances| distances[0] == 0) {
                // The line of ordinates that one term would make by itself.
                let line = |end: usize, number: usize| -> Vec<f64> {
                    let ordinate = |k: usize| {
                        let distances = [&[k.min(2 * derivatives - 1 - k)], &across[1..]].concat();
                        let is_set = k / derivatives == end && (end == 1 || orders[number][0] > 0);
                        weights(derivatives, &distances, &problem.reaches(&ends[end], &cell))[number]
                            * f64::from(is_set)
                    };
                    (0..2 * derivatives).map(ordinate).collect()
                };
                let steps = |line: Vec<f64>| [steps_of(&half_of(&line, 0)), steps_of(&half_of(&line, 1))];
                let terms: Vec<_> =
                    (0..2 * orders.len()).map(|k| steps(line(k / orders.len(), k % orders.len()))).collect();
                // The two steps in the middle are the mean of their neighbours.
                for (half, step) in (0..2).flat_map(|half| (half..half + 2 * derivatives - 2).map(move |k| (half, k))) {
                    let weight = |steps: &[Vec<f64>; 2]| steps[half][step] * f64::from(steps[half][step].abs() > 1e-14);
                    rows.push(Row {
                        weights: terms.iter().map(weight).collect(),
                        room: room_for_steps(problem, &cell),
                    });
                }
            }
        }
        Self { ends, rows }
    }

    /// Shrinks the derivatives of one level at the edge's ends. Returns how far each change may go down and up.
    fn limit(&self, problem: &Problem, level: usize, wanted: &Nodes, safe: &mut Nodes) -> BTreeMap<usize, [f64; 2]> {
        let size = problem.orders().len();
        let levels = levels(problem).repeat(2);
        let is_across = |number: usize| number.is_multiple_of(problem.derivatives());
        let number_at =
            |end: usize, number: usize| (if levels[number] < level { &*safe } else { wanted })[&self.ends[end]][number];
        let term = |k: usize| number_at(k / size, k % size) - if is_across(k) { number_at(0, k % size) } else { 0.0 };
        let mut terms: Vec<_> = (0..2 * size).map(term).collect();
        share_out(&self.rows, &mut terms, &levels, level);

        let mut spare = BTreeMap::new();
        for row in &self.rows {
            let [left, asked] = row.left_and_asked(&terms, &levels, level);
            let changes: Vec<_> = row.sharers(&levels, level).into_iter().filter(|&k| is_across(k)).collect();
            for (&k, (side, sign)) in changes.iter().flat_map(|k| [(0, -1.0), (1, 1.0)].map(|side| (k, side))) {
                let way = way(sign * row.weights[k]);
                let most = (left[way] - asked[way]).max(0.0) / changes.len() as f64 / row.weights[k].abs();
                let spare: &mut [f64; 2] = spare.entry(k - size).or_insert([f64::INFINITY; 2]);
                spare[side] = spare[side].min(most + (sign * terms[k]).max(0.0));
            }
        }
        for k in (0..2 * size).filter(|&k| levels[k] == level) {
            let [first, second] = [0, 1].map(|end| wanted[&self.ends[end]][k % size]);
            let number = &mut safe.get_mut(&self.ends[k / size]).unwrap()[k % size];
            if !is_across(k) {
                shrink(number, terms[k].abs());
            } else if first * second < 0.0 {
                let scale = spare[&(k % size)][way(second)] / (second - first).abs();
                shrink(number, [first, second][k / size].abs() * scale);
            }
        }
        spare
    }
}

pub fn safe_along_first_axis(problem: &Problem, wanted: &Nodes) -> Nodes {
    let starts = wanted.keys().filter(|at| at[0] + 1 < problem.axes[0].len());
    let edges: Vec<_> = starts.map(|start| Edge::new(problem, start)).collect();
    let levels = levels(problem);
    let mut safe = wanted.clone();
    for level in 1..=levels[levels.len() - 1] {
        for (at, node) in safe.iter_mut().filter(|_| !problem.is_monotone_curve()) {
            share_out(&rows_of_node(problem, at), node, &levels, level);
        }
        let rooms: Vec<_> = edges.iter().map(|edge| edge.limit(problem, level, wanted, &mut safe)).collect();
        // A change travels at least one edge in each pass.
        for _ in &problem.axes[0] {
            for (edge, rooms) in edges.iter().zip(&rooms) {
                for ((&number, room), end) in rooms.iter().flat_map(|room| [(room, 0), (room, 1)]) {
                    let other = safe[&edge.ends[1 - end]][number];
                    let own = &mut safe.get_mut(&edge.ends[end]).unwrap()[number];
                    let change_if_it_grows = own.signum() * [-1.0, 1.0][end];
                    shrink(own, (own.signum() * other).max(0.0) + room[way(change_if_it_grows)]);
                }
            }
        }
    }
    safe
}
