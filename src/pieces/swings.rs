//! A [node](super::nodes)'s *swing*: a bound on how far any of the ordinates that it sets is from its value. It is what
//! the farthest ordinate would be if every derivative pushed the same way, across the wider interval on each axis.

use super::nodes::{BEND, Degree, LARGEST_NODE};
use crate::domain::Domain;
use crate::support::arrays::advance;

/// What each order along an axis is multiplied by in the farthest ordinate.
#[inline(always)]
fn factors_by_order(degree: Degree, reach: f64) -> [f64; 3] {
    [1.0, (degree.derivatives() - 1) as f64 * reach, BEND * reach * reach]
}

/// Writes what each number of a node is multiplied by in its farthest ordinate, given its reach along each axis.
#[inline(always)]
pub(crate) fn write_factors(degree: Degree, rank: usize, reach_along: impl Fn(usize) -> f64, factors: &mut [f64]) {
    factors[0] = 1.0;
    let mut known = 1;
    for axis in 0..rank {
        let by_order = factors_by_order(degree, reach_along(axis));
        for order in 1..degree.derivatives() {
            for number in 0..known {
                factors[order * known + number] = factors[number] * by_order[order];
            }
        }
        known *= degree.derivatives();
    }
}

/// The longer of a node's two reaches along an axis.
#[inline(always)]
pub(crate) fn longer_reach(domain: &Domain, degree: Degree, axis: usize, node: usize) -> f64 {
    domain.axes[axis].wider_side(node) * degree.reach_share()
}

/// The swing of one node, at the position `at`.
pub(crate) fn swing(domain: &Domain, degree: Degree, at: &[usize], node: &[f64]) -> f64 {
    let mut factors = [1.0; LARGEST_NODE];
    write_factors(degree, at.len(), |axis| longer_reach(domain, degree, axis, at[axis]), &mut factors);
    node.iter().zip(factors).skip(1).map(|(number, factor)| number.abs() * factor).sum()
}

/// The swing of the difference between two states of one node.
pub(crate) fn swing_between(domain: &Domain, degree: Degree, at: &[usize], first: &[f64], second: &[f64]) -> f64 {
    let difference = &mut [0.0; LARGEST_NODE][..first.len()];
    (1..first.len()).for_each(|number| difference[number] = second[number] - first[number]);
    swing(domain, degree, at, difference)
}

/// What [`for_each_swing`] finds at a node.
#[derive(Clone, Copy)]
pub(crate) struct NodeSwing {
    pub index: usize,
    pub value: f64,
    pub swing: f64,
    /// The product of those of its reaches that are below 1. A derivative may be that much larger than its ordinate.
    pub narrowness: f64,
}

/// Visits each of `nodes`, of which the first has the index `first`. It shares the factors along each row of the table.
#[inline(always)]
pub(crate) fn for_each_swing(
    domain: &Domain,
    degree: Degree,
    first: usize,
    nodes: &[f64],
    visit: impl FnMut(NodeSwing),
) {
    // With the sizes known, the compiler unrolls the loops over a node's numbers.
    match (degree, domain.rank()) {
        (Degree::Cubic, 1) => visit_rows(domain, Degree::Cubic, 1, first, nodes, visit),
        (Degree::Cubic, 2) => visit_rows(domain, Degree::Cubic, 2, first, nodes, visit),
        (Degree::Cubic, 3) => visit_rows(domain, Degree::Cubic, 3, first, nodes, visit),
        (_, rank) => visit_rows(domain, degree, rank, first, nodes, visit),
    }
}

#[inline(always)]
fn visit_rows(
    domain: &Domain,
    degree: Degree,
    rank: usize,
    first: usize,
    mut nodes: &[f64],
    mut visit: impl FnMut(NodeSwing),
) {
    let last = rank - 1;
    let node_size = degree.node_size(rank);
    // A node's numbers come in one run for each order along the last axis.
    let run = degree.stride(last);
    let mut at = domain.position(first);
    let mut index = first;
    let mut factors = [1.0; LARGEST_NODE / 2];
    while !nodes.is_empty() {
        let reach_along = |axis: usize| longer_reach(domain, degree, axis, at[axis]);
        write_factors(degree, last, reach_along, &mut factors);
        let row_narrowness: f64 = (0..last).map(|axis| reach_along(axis).min(1.0)).product();

        let columns = at[last]..domain.shape[last].min(at[last] + nodes.len() / node_size);
        let row = nodes.split_off(..columns.len() * node_size).unwrap_or_default();
        for (column, node) in columns.zip(row.chunks_exact(node_size)) {
            let reach = longer_reach(domain, degree, last, column);
            let mut swing = 0.0;
            for order in 0..degree.derivatives() {
                let mut sum = 0.0;
                // The value itself is no part of the swing.
                for k in usize::from(order == 0)..run {
                    sum += node[order * run + k].abs() * factors[k];
                }
                swing += sum * factors_by_order(degree, reach)[order];
            }
            let narrowness = row_narrowness * if reach < 1.0 { reach } else { 1.0 };
            visit(NodeSwing { index, value: node[0], swing, narrowness });
            index += 1;
        }
        at[last] = 0;
        advance(&mut at[..last], &domain.shape[..last]);
    }
}
