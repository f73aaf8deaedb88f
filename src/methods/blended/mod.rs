//! Cubic over quadratic curves, and the surface blended from four of them: Karim, Saaban and Skala,
//! *Range-restricted surface interpolation using rational bi-cubic spline functions with 12 parameters*, 2019.
//! With `m = 2αβ + γ`, the weights of the [`quotient`] are `[α, m + α, m + β, β]`.
//!
//! Both are C1. Edges in bounds do not keep the published surface in bounds. So in the repaired one, each edge stays at
//! least half as far from a bound as the cubic blend of its two ends does, which is enough.
//!
//! The *cubic blend* of two values is the cubic between them with zero slopes. What an edge adds to that is its
//! *bulge*.

mod rows;

use super::quotient::{self, Form, Rational, RationalCell};
use super::tension::{CUBIC_GAIN, Edge, Free, FreeAlongAxis, check_headroom, greatest, needs_repair, reach};
use super::{Problem, Spec};
use crate::Result;
use crate::domain::{Domain, Extent, PlaceVector};
use crate::limit::room::{Room, safe_slope};
use crate::pieces::bases::CubicBasis;
use crate::pieces::formula::{Formula, compile};
use crate::pieces::hermite::NodeTable;
use crate::pieces::nodes::Degree;
use crate::pieces::rows::ByRows;
use crate::pieces::weights::{Basis, Weights, step};
use crate::pieces::{Facts, Pieces};
use crate::settings::parameters::BLENDED as PARAMETERS;
use crate::slopes::Rule;
use crate::support::memory::{self, Buffer};
use crate::support::parallel::bands;
use crate::support::simd::{Lanes, PACK};

pub(super) const SPEC: Spec = Spec {
    most_axes: 2,
    degree: Degree::Cubic,
    slopes: [Rule::Parabola, Rule::Mean],
    build: |problem| if problem.domain.rank() == 1 { curve(problem) } else { surface(problem) },
};

/// The parameters that construction chooses, along x and y.
const CHOSEN: &[&str] = &["gamma", "gamma_y"];

/// The default for `margin`.
const MARGIN: f64 = 0.1;

/// What an end asks of γ, given its own weight, the other end's, and its ratio.
type Demand = fn(f64, f64, f64) -> f64;

/// Theorem 1.
const CURVE: Demand = |own, _, ratio| own * (ratio - 1.0);

/// Theorem 2.
const PUBLISHED_EDGE: Demand = |own, other, ratio| own * (ratio - 2.0 * other - 1.0);

/// Makes the Bernstein coefficients of the edge, less half the blend of its ends, nonnegative.
const REPAIRED_EDGE: Demand = |own, other, ratio| {
    // A slope that points away from the bound may yet be reduced to 0 for the next edge's sake.
    let ratio = ratio.greater(0.0);
    let m = (own * (4.0 * ratio - 6.0) + other).greater(own * (ratio - 1.0) + 1.5 * other);
    m - 2.0 * own * other
};

/// The reciprocal of the largest ratio that [`REPAIRED_EDGE`] allows, from weights divided by `m`.
#[inline]
fn share(own: f64, other: f64) -> f64 {
    let bearable = (0.25 * (1.0 - other) + 1.5 * own).lesser(1.0 - 1.5 * other + own);
    own / bearable.greater(0.0)
}

#[inline(always)]
fn choose_gamma(demand: Demand, free: Free, [start_ratio, end_ratio]: [f64; 2]) -> f64 {
    let of_start = demand(free.start, free.end, start_ratio);
    let of_end = demand(free.end, free.start, end_ratio);
    free.margin + of_start.greater(of_end).greater(0.0)
}

/// `α / m` and `β / m`, which are all that shapes a piece.
#[inline]
fn relative(free: Free, gamma: f64) -> [f64; 2] {
    let Free { start: alpha, end: beta, .. } = free;
    let m = 2.0 * alpha * beta + gamma;
    [alpha / m, beta / m]
}

#[inline(always)]
fn weights<V: Lanes>([alpha, beta]: [V; 2]) -> [V; 4] {
    [alpha, alpha + 1.0, beta + 1.0, beta]
}

fn curve(problem: Problem) -> Result<Box<dyn Pieces>> {
    let free = FreeAlongAxis::new(&problem, &PARAMETERS, Extent::Intervals(0), MARGIN)?;
    let choose = |k, ratios| choose_gamma(CURVE, free.get(k), ratios);
    quotient::curve(problem, &CHOSEN[..1], choose, |k, gamma| weights(relative(free.get(k), gamma)))
}

/// The Boolean sum of each cell's four edges: the paper's equation 5.
pub(super) struct Blended {
    nodes: NodeTable<2>,
    /// The [`relative`] weights of the edges that leave each node, along x and then y.
    edges: NodeTable<2>,
    /// Their γ.
    chosen: Vec<[f64; 2]>,
}

fn surface(mut problem: Problem) -> Result<Box<dyn Pieces>> {
    let (edges, chosen) = choose_edges(&problem)?;
    if needs_repair(&problem) {
        reduce_slopes(&mut problem, edges.records())?;
    }
    let gain = |edge| quotient::gain(weights(edge));
    let edge_gain = greatest(&problem, edges.records(), |&[alpha, beta, alpha_y, beta_y]| {
        gain([alpha, beta]).greater(gain([alpha_y, beta_y]))
    })?;
    // Each term is an edge times a cubic blending function.
    check_headroom(&problem, CUBIC_GAIN * edge_gain)?;
    let columns = problem.domain.rows_and_columns()[1];
    compile(Blended { nodes: NodeTable::new(problem.nodes, columns), edges: NodeTable::new(edges, columns), chosen })
}

/// What construction chooses for one edge.
struct Choice {
    relative: [f64; 2],
    gamma: f64,
}

/// The [`relative`] weights and the γ of the two edges that leave each node.
fn choose_edges(problem: &Problem) -> Result<(Buffer, Vec<[f64; 2]>)> {
    let along = |axis| FreeAlongAxis::new(problem, &PARAMETERS, Extent::Edges(axis), MARGIN);
    let free = [along(0)?, along(1)?];
    let shape = problem.domain.rows_and_columns();
    let repaired = needs_repair(problem);
    let edge = |axis: usize, at: [usize; 2]| {
        if at[axis] + 1 == shape[axis] {
            // No edge leaves the last node; these weights are never evaluated.
            return Choice { relative: [1.0; 2], gamma: 0.0 };
        }
        // A row has one edge along y fewer than it has nodes.
        let edges_in_row = shape[1] - axis;
        let free = free[axis].get(at[0] * edges_in_row + at[1]);
        let ratios = Edge::leaving(problem, axis, at).ratios(problem);
        let gamma = if repaired {
            choose_gamma(REPAIRED_EDGE, free, ratios)
        } else {
            choose_gamma(PUBLISHED_EDGE, free, ratios)
        };
        Choice { relative: relative(free, gamma), gamma }
    };
    let count = problem.domain.node_count();
    let columns = shape[1];
    let mut edges = Buffer::zeroed(4 * count)?;
    let mut chosen = memory::filled([0.0; 2], count)?;
    let jobs = bands(edges.records_mut(), columns).zip(bands(&mut chosen, columns));
    problem.threads.for_each(jobs, |((first_row, edges), (_, chosen))| {
        for (i, (edges, chosen)) in (first_row..).zip(edges.chunks_mut(columns).zip(chosen.chunks_mut(columns))) {
            for j in 0..columns {
                let x = edge(0, [i, j]);
                let y = edge(1, [i, j]);
                edges[j] = [x.relative[0], x.relative[1], y.relative[0], y.relative[1]];
                chosen[j] = [x.gamma, y.gamma];
            }
        }
    })?;
    Ok((edges, chosen))
}

/// Reduces the slopes that are steeper than their edges' γ answers for.
fn reduce_slopes(problem: &mut Problem, edges: &[[f64; 4]]) -> Result<()> {
    let domain = problem.domain;
    let bounds = problem.bounds;
    problem.threads.for_entries(problem.nodes.records_mut::<4>(), domain.rows_and_columns()[1], |at, node| {
        let room = [Room::published(bounds, node[0]); 2];
        for axis in 0..2 {
            let reach = reach(at[axis], domain.axes[axis].widths_around(at[axis]), |interval, end| {
                let start = if axis == 0 { [interval, at[1]] } else { [at[0], interval] };
                let edge = &edges[domain.index(&start)];
                share(edge[2 * axis + end], edge[2 * axis + 1 - end])
            });
            node[1 + axis] = safe_slope(node[1 + axis], reach, room);
        }
    })
}

/// A derivative of the cubic blend of two values. At an end it is that value, even to the sign of a zero.
#[inline(always)]
fn blend<V: Lanes>(t: V, step: V, [f0, f1]: [V; 2], order: usize) -> V {
    let excess = step.mul_add(f0 - f1, t.splat(0.0));
    if order == 0 { V::select(t.splat(0.5).lt(t), f1, f0) - excess } else { -excess }
}

/// A derivative of the weight of `f1 - f0` in the cubic blend.
#[inline(always)]
fn cubic_step<V: Lanes>(at: PlaceVector<V>, order: usize) -> V {
    step(at.t, CubicBasis.functions(0, at, order)[0], order)
}

/// A derivative of an edge's bulge. `cubic` is the [`cubic_step`] of the same order.
#[inline(always)]
fn bulge<V: Lanes>(
    weights: [V; 4],
    at: PlaceVector<V>,
    cubic: V,
    order: usize,
    [[f0, f1], [d0, d1]]: [[V; 2]; 2],
) -> V {
    let [values, [start, end]] = quotient::functions(weights, at.t, order);
    let from_slopes = (start * at.width).mul_add(d0, end * at.width * d1);
    (step(at.t, values, order) - cubic).mul_add(f1 - f0, from_slopes)
}

impl Formula<2> for Blended {
    /// The blend along y of the two edges along x, plus the blend along x of the other two edges' bulges.
    #[inline(always)]
    fn eval<V: Lanes, const K: usize>(&self, [x, y]: [PlaceVector<V>; 2], orders: [[usize; 2]; K]) -> [V; K] {
        // The first corner has the cell's first edge along each axis. Its two neighbours have one more each.
        let corners = self.nodes.corners([x, y]);
        let [[both, top], [right, _]] = self.edges.corners([x, y]);
        let along_x = [weights(both[0]), weights(top[0])];
        let along_y = [weights(both[1]), weights(right[1])];
        let zero = x.t.splat(0.0);
        let mut results = [zero; K];
        for k in 0..K {
            let [order_x, order_y] = orders[k];
            let step_x = cubic_step(x, order_x);
            let step_y = cubic_step(y, order_y);
            let mut edges = [zero; 2];
            let mut bulges = [zero; 2];
            for side in 0..2 {
                let [f0, fx0] = corners[0][side][0];
                let [f1, fx1] = corners[1][side][0];
                let functions = quotient::functions(along_x[side], x.t, order_x);
                edges[side] = Weights::new(x, functions, order_x).apply([[f0, f1], [fx0, fx1]]);

                let [[f0, _], [fy0, _]] = corners[side][0];
                let [[f1, _], [fy1, _]] = corners[side][1];
                bulges[side] = bulge(along_y[side], y, step_y, order_y, [[f0, f1], [fy0, fy1]]);
            }
            // Subtracting +0 keeps a node's -0.
            results[k] = blend(y.t, step_y, edges, order_y) - (zero - blend(x.t, step_x, bulges, order_x));
        }
        results
    }

    #[inline(always)]
    fn prefetch(&self, intervals: [&[u32; PACK]; 2]) {
        self.nodes.prefetch(intervals);
        self.edges.prefetch(intervals);
    }
}

impl Rational for Blended {
    fn cell(&self, cell: [usize; 2]) -> RationalCell {
        let [[both, top], [right, _]] = self.edges.corners_of(cell);
        let along_x = [both, top].map(|edges| weights(edges[0]));
        let along_y = [both, right].map(|edges| weights(edges[1]));
        RationalCell { corners: self.nodes.corners_of(cell), form: Form::Blend([along_x, along_y]) }
    }
}

impl Facts for Blended {
    fn bytes(&self) -> usize {
        self.nodes.bytes() + self.edges.bytes() + memory::bytes(&self.chosen)
    }

    fn by_rows(&self) -> Option<&dyn ByRows> {
        Some(self)
    }

    fn parameter_names(&self) -> &'static [&'static str] {
        CHOSEN
    }

    fn parameter(&self, name: &str, domain: &Domain) -> Result<Vec<f64>> {
        let axis = usize::from(name != CHOSEN[0]);
        let columns = domain.rows_and_columns()[1];
        // A row has one edge along y fewer than it has nodes.
        domain.indexing(Extent::Edges(axis)).export(|edge| self.chosen[edge + axis * (edge / (columns - 1))][axis])
    }
}
