//! Rational cubic curves, and their tensor product: Abbas, Majid, Awang and Ali, *Shape preserving positive
//! surface data visualization by spline functions*. The weights of the [`quotient`] are `[u, w, w, v]`.
//!
//! Repaired, both are C1 and in bounds. The published surface chooses `w` cell by cell, which tears it, and
//! leaves the inner ordinates free to cross the bound. The repaired one has one `w` for each *strip*: the cells that
//! share an interval of one axis.

use super::quotient::{self, Form, Intervals, Quotient, Rational, RationalCell};
use super::tension::{Edge, Free, FreeAlongAxis, check_headroom, greatest, needs_repair, reach};
use super::{Problem, Spec};
use crate::Result;
use crate::domain::{Domain, Extent, PlaceVector};
use crate::limit::room::{Room, safe_bicubic};
use crate::pieces::formula::{Formula, compile};
use crate::pieces::hermite::{NodeTable, row_major, tensor};
use crate::pieces::nodes::Degree;
use crate::pieces::weights::Weights;
use crate::pieces::{Facts, Pieces};
use crate::settings::bounds::Bounds;
use crate::settings::parameters::RATIONAL_CUBIC as PARAMETERS;
use crate::slopes::Rule;
use crate::support::memory::{self, Buffer};
use crate::support::parallel::bands;
use crate::support::simd::{Lanes, PACK, prefetch};

pub(super) const SPEC: Spec = Spec {
    most_axes: 2,
    degree: Degree::Cubic,
    slopes: [Rule::ParabolaGuarded, Rule::Mean],
    build: |problem| if problem.domain.rank() == 1 { curve(problem) } else { surface(problem) },
};

/// The parameters that construction chooses, along x and y.
const CHOSEN: &[&str] = &["w", "w_y"];

/// The defaults for `margin`.
const CURVE_MARGIN: f64 = 0.1;
const SURFACE_MARGIN: f64 = 3.0;

/// With `u` and `v` of 1, this `w` makes a piece the plain cubic. A curve's ratios are added to it.
const CUBIC_W: f64 = 3.0;

/// The cap on a strip's ratios. It is low, so that one node near a bound does not flatten a whole strip.
const STRIP_RATIO_CAP: f64 = 10.0;

/// The strips that one job takes, for each axis: few rows, or enough columns to read whole cache lines.
const STRIPS_PER_JOB: [usize; 2] = [4, MOST_STRIPS];
const MOST_STRIPS: usize = 128;

/// The ordinate beside an end is in bounds once `w` is that end's weight times its ratio.
#[inline]
fn choose_w(free: Free, [start_ratio, end_ratio]: [f64; 2]) -> f64 {
    free.margin + (free.start * start_ratio).greater(free.end * end_ratio).greater(0.0)
}

#[inline]
fn weights(free: Free, w: f64) -> [f64; 4] {
    [free.start, w, w, free.end]
}

#[inline]
fn greater_at_each_end(first: [f64; 2], second: [f64; 2]) -> [f64; 2] {
    [first[0].greater(second[0]), first[1].greater(second[1])]
}

fn curve(problem: Problem) -> Result<Box<dyn Pieces>> {
    let free = FreeAlongAxis::new(&problem, &PARAMETERS, Extent::Intervals(0), CURVE_MARGIN)?;
    let choose = |k, ratios: [f64; 2]| choose_w(free.get(k), ratios.map(|ratio| CUBIC_W + ratio));
    quotient::curve(problem, &CHOSEN[..1], choose, |k, w| weights(free.get(k), w))
}

fn surface(mut problem: Problem) -> Result<Box<dyn Pieces>> {
    let along = |axis| FreeAlongAxis::new(&problem, &PARAMETERS, Extent::Intervals(axis), SURFACE_MARGIN);
    let free = [along(0)?, along(1)?];
    if problem.scheme.is_as_published() {
        return compile(Published::new(problem, &free)?);
    }
    let axes = [strips(&problem, 0, &free[0])?, strips(&problem, 1, &free[1])?];
    if needs_repair(&problem) {
        make_nodes_safe(&mut problem, &axes)?;
    }
    let [along_x, along_y] = axes;
    Quotient { along_x, along_y: Some(along_y), names: CHOSEN }.into_pieces(problem)
}

/// One `w` for each interval of an axis, so that all the cells of a strip share their basis and join with C1.
fn strips(problem: &Problem, axis: usize, free: &FreeAlongAxis) -> Result<Intervals> {
    let shape = problem.domain.rows_and_columns();
    // A strip has one edge on each grid line that crosses it. With no bounds, none of them has a say.
    let lines = if problem.bounds.any() { shape[1 - axis] } else { 0 };
    let mut chosen = memory::filled(0.0, shape[axis] - 1)?;
    problem.threads.for_each(chosen.chunks_mut(STRIPS_PER_JOB[axis]).enumerate(), |(job, chosen)| {
        let first = job * STRIPS_PER_JOB[axis];
        let count = chosen.len();
        let edge =
            |k, line| Edge::leaving(problem, axis, if axis == 0 { [first + k, line] } else { [line, first + k] });
        let mut variations = [0.0; MOST_STRIPS];
        for line in 0..lines {
            for (k, variation) in variations[..count].iter_mut().enumerate() {
                *variation = edge(k, line).variation().greater(*variation);
            }
        }
        let mut ratios = [[0.0; 2]; MOST_STRIPS];
        for line in 0..lines {
            for (k, most) in ratios[..count].iter_mut().enumerate() {
                let of_edge = edge(k, line).capped_ratios(problem.bounds, STRIP_RATIO_CAP, variations[k]);
                *most = greater_at_each_end(*most, of_edge);
            }
        }
        for (k, w) in chosen.iter_mut().enumerate() {
            *w = choose_w(free.get(first + k), ratios[k]);
        }
    })?;
    Intervals::new(problem, chosen, |k, w| weights(free.get(k), w))
}

/// Brings all sixteen ordinates of every cell into bounds.
fn make_nodes_safe(problem: &mut Problem, axes: &[Intervals; 2]) -> Result<()> {
    let Problem { domain, bounds, .. } = *problem;
    let reaches = |axis: usize| {
        let at = |node| reach(node, domain.axes[axis].widths_around(node), |k, end| axes[axis].share(k, end));
        memory::collect((0..domain.rows_and_columns()[axis]).map(at))
    };
    let along_x = reaches(0)?;
    let along_y = reaches(1)?;
    problem.threads.for_entries(problem.nodes.records_mut(), along_y.len(), |[i, j], node| {
        let [f, fx, fy, fxy] = *node;
        let room = Room::published(bounds, f);
        let reach_x = along_x[i][0].greater(along_x[i][1]);
        let reach_y = along_y[j][0].greater(along_y[j][1]);
        let swing = reach_x * fx.abs() + reach_y * (fy.abs() + reach_x * fxy.abs());
        let plainly_safe = swing < room.narrower_side();
        if !plainly_safe {
            *node = safe_bicubic(*node, [along_x[i], along_y[j]], room);
        }
    })
}

/// The surface of the paper's equation 5, with the `w` of its Theorem 4.1 in each cell.
pub(super) struct Published {
    nodes: NodeTable<2>,
    /// `u / w` and `v / w` along x and then y, for each cell.
    cells: Buffer,
    /// Each cell's `w` along x and y, to be read back.
    chosen: Vec<[f64; 2]>,
    /// Cells along y.
    columns: usize,
}

/// Theorem 4.1's greatest ratios at the two ends of a cell, along each axis.
fn cell_ratios(problem: &Problem, [i, j]: [usize; 2]) -> [[f64; 2]; 2] {
    let edge = |axis, at| Edge::leaving(problem, axis, at).published_ratios(problem.bounds);
    let mut along_x = greater_at_each_end(edge(0, [i, j]), edge(0, [i, j + 1]));
    if problem.bounds.any() {
        // The theorem also takes `fy`, with its slope `fxy`, as data to be kept from zero, but only along x.
        for line in [j, j + 1] {
            let [start, end] = [i, i + 1].map(|row| problem.nodes.records::<4>()[problem.domain.index(&[row, line])]);
            let slopes = Edge::new([start[2], start[3]], [end[2], end[3]], problem.domain.axes[0].width(i));
            along_x = greater_at_each_end(along_x, slopes.published_ratios(Bounds { lower: 0.0, ..Bounds::NONE }));
        }
    }
    [along_x, greater_at_each_end(edge(1, [i, j]), edge(1, [i + 1, j]))]
}

impl Published {
    fn new(problem: Problem, free: &[FreeAlongAxis; 2]) -> Result<Self> {
        let [rows, columns] = problem.domain.rows_and_columns().map(|nodes| nodes - 1);
        let mut cells = Buffer::zeroed(4 * rows * columns)?;
        let mut chosen = memory::filled([0.0; 2], rows * columns)?;
        let jobs = bands(cells.records_mut(), columns).zip(bands(&mut chosen, columns));
        problem.threads.for_each(jobs, |((first_row, cells), (_, chosen))| {
            for (k, (cell, chosen)) in cells.iter_mut().zip(chosen).enumerate() {
                let at = [first_row + k / columns, k % columns];
                let free_x = free[0].get(at[0]);
                let free_y = free[1].get(at[1]);
                let [ratios_x, ratios_y] = cell_ratios(&problem, at);
                let w_x = choose_w(free_x, ratios_x);
                let w_y = choose_w(free_y, ratios_y);
                *chosen = [w_x, w_y];
                *cell = [free_x.start / w_x, free_x.end / w_x, free_y.start / w_y, free_y.end / w_y];
            }
        })?;
        let gain = |u, v| quotient::gain([u, 1.0, 1.0, v]);
        let greatest_gain = greatest(&problem, cells.records(), |&[u, v, u_y, v_y]| gain(u, v) * gain(u_y, v_y))?;
        check_headroom(&problem, greatest_gain)?;
        Ok(Self { nodes: NodeTable::new(problem.nodes, columns + 1), cells, chosen, columns })
    }
}

impl Formula<2> for Published {
    #[inline(always)]
    fn eval<V: Lanes, const K: usize>(&self, [x, y]: [PlaceVector<V>; 2], orders: [[usize; 2]; K]) -> [V; K] {
        let corners = self.nodes.corners([x, y]);
        let one = x.t.splat(1.0);
        let [u, v, u_y, v_y] = x.t.gather(&self.cells, &row_major([x, y], self.columns), 4);
        let mut results = [one; K];
        for k in 0..K {
            let [order_x, order_y] = orders[k];
            let along_x = Weights::new(x, quotient::functions([u, one, one, v], x.t, order_x), order_x);
            let along_y = Weights::new(y, quotient::functions([u_y, one, one, v_y], y.t, order_y), order_y);
            results[k] = tensor([along_x, along_y], &corners);
        }
        results
    }

    #[inline(always)]
    fn prefetch(&self, [x, y]: [&[u32; PACK]; 2]) {
        self.nodes.prefetch([x, y]);
        for lane in 0..PACK {
            prefetch(&self.cells, 4 * (x[lane] as usize * self.columns + y[lane] as usize));
        }
    }
}

impl Rational for Published {
    fn cell(&self, cell: [usize; 2]) -> RationalCell {
        let [u, v, u_y, v_y] = self.cells.records()[cell[0] * self.columns + cell[1]];
        let form = Form::Product([[u, 1.0, 1.0, v], [u_y, 1.0, 1.0, v_y]]);
        RationalCell { corners: self.nodes.corners_of(cell), form }
    }
}

impl Facts for Published {
    fn bytes(&self) -> usize {
        self.nodes.bytes() + self.cells.bytes() + memory::bytes(&self.chosen)
    }

    fn parameter_names(&self) -> &'static [&'static str] {
        CHOSEN
    }

    fn parameter(&self, name: &str, domain: &Domain) -> Result<Vec<f64>> {
        domain.indexing(Extent::Cells).export(|cell| self.chosen[cell][usize::from(name != CHOSEN[0])])
    }
}
