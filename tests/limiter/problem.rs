//! Small tables whose data lie between 0 and 1, and often on or near those bounds.

use crate::draw::Draw;
use crate::nets::{Index, indices};
use shapekeep::{Layout, Method, Scheme, Shape, Slopes, Table};
use std::collections::BTreeMap;

/// Every node's value and derivatives, in the order of [`indices`].
pub type Nodes = BTreeMap<Index, Vec<f64>>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Goal {
    Bounds,
    NoOvershoot,
    /// The bounds, and a monotone first axis.
    Monotone,
}

#[derive(Debug)]
pub struct Problem {
    pub axes: Vec<Vec<f64>>,
    pub values: BTreeMap<Index, f64>,
    pub goal: Goal,
    pub method: Method,
    pub rule: Slopes,
}

impl Problem {
    pub fn draw(draw: &mut Draw, method: Method, rank: usize, goal: Goal) -> Self {
        let axis = |draw: &mut Draw, k: usize| -> Vec<f64> {
            // Five nodes are the fewest on which the default rule is ever trusted.
            let nodes = if k < 2 && rank < 5 { 5 + draw.below(3) } else { 2 + usize::from(rank < 5 || k == 0) };
            (0..nodes).map(|node| node as f64 + draw.between(-0.3, 0.3)).collect()
        };
        let axes: Vec<_> = (0..rank).map(|k| axis(draw, k)).collect();
        let wave_numbers: Vec<_> = (0..rank).map(|_| draw.between(-0.6, 0.6)).collect();
        let phase = draw.between(0.0, 3.0);
        // On the few nodes that five axes can afford, only noise needs the limiter.
        let kind = draw.below(if rank < 5 { 5 } else { 2 });
        let mut values = BTreeMap::new();
        for at in indices(&axes.iter().map(Vec::len).collect::<Vec<_>>()) {
            let angle = phase + (0..rank).map(|k| wave_numbers[k] * axes[k][at[k]]).sum::<f64>();
            let value = match kind {
                0 => draw.between(-0.3, 1.2).clamp(0.0, 1.0),
                1 => draw.magnitude(1e-3, 1.0),
                2 if goal == Goal::Monotone => 0.5 + 0.15 * (angle + 0.45 * (2.0 * angle).sin()).clamp(-3.0, 3.0),
                _ => angle.sin().powi(2),
            };
            values.insert(at, value);
        }
        let rule = if rank < 5 { draw.pick(&[Slopes::Default, Slopes::Spline]) } else { Slopes::Spline };
        Self { axes, values, goal, method, rule }
    }

    pub fn rank(&self) -> usize {
        self.axes.len()
    }

    /// A curve that follows its data stays between them, so its bounds need no thought.
    pub fn is_monotone_curve(&self) -> bool {
        self.goal == Goal::Monotone && self.rank() == 1
    }

    /// How many derivatives a node holds along each axis, counting the value.
    pub fn derivatives(&self) -> usize {
        if self.method == Method::Cubic { 2 } else { 3 }
    }

    /// The orders along each axis of each of a node's numbers.
    pub fn orders(&self) -> Vec<Index> {
        indices(&vec![self.derivatives(); self.rank()])
    }

    /// Each cell goes by its first corner.
    pub fn cells(&self) -> Vec<Index> {
        indices(&self.axes.iter().map(|axis| axis.len() - 1).collect::<Vec<_>>())
    }

    pub fn corners(&self, cell: &Index) -> Vec<Index> {
        let shift = |far: Index| cell.iter().zip(far).map(|(first, far)| first + far).collect();
        indices(&vec![2; self.rank()]).into_iter().map(shift).collect()
    }

    pub fn cells_around(&self, at: &Index) -> Vec<Index> {
        let touches = |cell: &Index| cell.iter().zip(at).all(|(first, at)| first == at || first + 1 == *at);
        self.cells().into_iter().filter(touches).collect()
    }

    pub fn width(&self, axis: usize, interval: usize) -> f64 {
        self.axes[axis][interval + 1] - self.axes[axis][interval]
    }

    /// The signed reach from a node into a cell, along each axis.
    pub fn reaches(&self, at: &Index, cell: &Index) -> Vec<f64> {
        let degree = (2 * self.derivatives() - 1) as f64;
        let sign = |axis: usize| if cell[axis] == at[axis] { 1.0 } else { -1.0 };
        (0..self.rank()).map(|axis| sign(axis) * self.width(axis, cell[axis]) / degree).collect()
    }

    /// The farthest that these derivatives could move an ordinate, if they all pushed one way.
    pub fn swing(&self, at: &Index, numbers: &[f64]) -> f64 {
        let cells = self.cells_around(at);
        let longest = |axis: usize| cells.iter().map(|cell| self.reaches(at, cell)[axis].abs()).fold(0.0, f64::max);
        let reaches: Vec<_> = (0..self.rank()).map(longest).collect();
        let weights = crate::nets::weights(self.derivatives(), &vec![self.derivatives() - 1; self.rank()], &reaches);
        numbers.iter().zip(weights).skip(1).map(|(number, weight)| number.abs() * weight).sum()
    }

    /// The least and the greatest value that a cell may take.
    pub fn corridor(&self, cell: &Index) -> [f64; 2] {
        let corners = self.corners(cell).into_iter().map(|at| self.values[&at]);
        let between_corners = corners.fold([1.0_f64, 0.0], |[least, most], value| [least.min(value), most.max(value)]);
        if self.goal == Goal::NoOvershoot { between_corners } else { [0.0, 1.0] }
    }

    /// The greatest fall and the greatest rise in a cell's data along the first axis.
    pub fn fall_and_rise(&self, cell: &Index) -> [f64; 2] {
        let corners = self.corners(cell);
        let changes = corners.chunks(2).map(|edge| self.values[&edge[1]] - self.values[&edge[0]]);
        changes.fold([0.0; 2], |[fall, rise], change| [fall.max(-change), rise.max(change)])
    }

    fn build_with(&self, scheme: &mut Scheme) -> Table {
        let axes: Vec<_> = self.axes.iter().map(Vec::as_slice).collect();
        // The map's order has the last axis fastest.
        let f: Vec<_> = self.values.values().copied().collect();
        Table::new(scheme.set_slopes(self.rule).without_clamp(), &axes, 1, &f, Layout::RowMajor).unwrap()
    }

    pub fn build(&self) -> Table {
        let mut scheme = Scheme::new(self.method);
        scheme.set_bounds(0.0, 1.0).unwrap();
        scheme.set_shape(if self.goal == Goal::NoOvershoot { Shape::NoOvershoot } else { Shape::Free });
        scheme.set_axis_monotone(0, self.goal == Goal::Monotone).unwrap();
        self.build_with(&mut scheme)
    }

    pub fn build_without_limits(&self) -> Table {
        self.build_with(Scheme::new(self.method).set_bounds(f64::NEG_INFINITY, f64::INFINITY).unwrap())
    }

    /// Reads a table's nodes back, by evaluating its derivatives there.
    pub fn nodes_of(&self, table: &Table) -> Nodes {
        let node = |at: &Index| {
            let point: Vec<_> = self.axes.iter().zip(at).map(|(axis, &node)| axis[node]).collect();
            self.orders().iter().map(|orders| crate::search::derivatives(table, orders, &point)[0]).collect()
        };
        self.values.keys().map(|at| (at.clone(), node(at))).collect()
    }
}
