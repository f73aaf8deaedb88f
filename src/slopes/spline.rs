//! The slopes of C2 splines (de Boor, *A Practical Guide to Splines*, chapter IV).
//!
//! Each node has one equation, and none reaches across a hole or a jump. So one tridiagonal system serves a whole
//! line, however it is split, and each lane of a vector solves a line of its own.

use super::arithmetic::{exists, or_else};
use super::regions::{Group, Region};
use super::rule::Rule;
use super::task::Task;
use crate::Result;
use crate::support::interrupt;
use crate::support::memory::Buffer;
use crate::support::simd::{Lanes, PACK, vectorized};

/// How many intervals an equation looks at on each side.
const HALO: usize = 3;

pub(super) fn add_slopes(task: &Task, mut region: Region) -> Result<()> {
    debug_assert!(region.nodes == (0..task.line.nodes()), "a spline needs whole lines");
    if region.lines() < PACK {
        return solve_lines(0.0, task, &mut region);
    }
    vectorized!(task.isa, |lanes| solve_lines(lanes, task, &mut region))
}

#[inline(always)]
fn solve_lines<V: Lanes>(lanes: V, task: &Task, region: &mut Region) -> Result<()> {
    // Each of these arrays has a vector for each node. Only a periodic line has pulls.
    let nodes = task.line.nodes();
    let length = nodes * V::WIDTH;
    let secants_length = length + 2 * HALO * V::WIDTH;
    let pulls_length = if task.line.periodic { length } else { 0 };
    let mut scratch = Buffer::zeroed(secants_length + 2 * length + pulls_length)?;
    let (secants, rest) = scratch.split_at_mut(secants_length);
    let (slopes, rest) = rest.split_at_mut(length);
    let (uppers, pulls) = rest.split_at_mut(length);
    secants.fill(f64::NAN);

    for first_line in (0..region.lines()).step_by(V::WIDTH) {
        let group = region.group::<PACK>(first_line, V::WIDTH);
        write_secants(lanes, task, &group, secants);
        interrupt::poll(length)?;
        let end_slopes = [given_slopes(lanes, task, &group, 0), given_slopes(lanes, task, &group, 1)];
        let system = System { lanes, task, secants, end_slopes };
        if task.line.periodic {
            system.solve_periodic(slopes, uppers, pulls);
        } else {
            system.solve(slopes, uppers);
        }
        interrupt::poll(length)?;
        for node in 0..nodes {
            let has_neighbour = exists(system.secant(node, -1)) | exists(system.secant(node, 0));
            let is_known = has_neighbour | exists(system.given(node));
            let slope = V::select(is_known, get(lanes, slopes, node), lanes.splat(task.lone_slope));
            let mut weighted = [0.0; PACK];
            (slope * task.weight).store(&mut weighted);
            let sums = region.row(node);
            (0..V::WIDTH.min(group.count)).for_each(|line| sums[group.targets[line]] += weighted[line]);
        }
    }
    Ok(())
}

/// From an array of vectors.
#[inline(always)]
fn get<V: Lanes>(lanes: V, array: &[f64], index: usize) -> V {
    lanes.load(&array[index * V::WIDTH..])
}

#[inline(always)]
fn set<V: Lanes>(array: &mut [f64], index: usize, value: V) {
    value.store(&mut array[index * V::WIDTH..]);
}

/// The halo is left as it is, unless the line is periodic.
#[inline(always)]
fn write_secants<V: Lanes>(lanes: V, task: &Task, group: &Group<PACK>, secants: &mut [f64]) {
    let intervals = task.line.widths.len();
    let mut value = values_at(lanes, task, group, 0);
    for interval in 0..intervals {
        let next = values_at(lanes, task, group, interval + 1);
        set(secants, HALO + interval, (next - value) / task.line.width(interval));
        value = next;
    }
    if task.line.periodic {
        // Working outward serves a period that is shorter than the halo too.
        for distance in 0..HALO {
            let before_start = HALO - 1 - distance;
            let after_end = HALO + intervals + distance;
            set(secants, before_start, get(lanes, secants, before_start + intervals));
            set(secants, after_end, get(lanes, secants, after_end - intervals));
        }
    }
}

#[inline(always)]
fn values_at<V: Lanes>(lanes: V, task: &Task, group: &Group<PACK>, node: usize) -> V {
    let mut values = [0.0; PACK];
    for (value, source) in values.iter_mut().zip(group.sources).take(V::WIDTH) {
        *value = task.values[source + node * task.inner];
    }
    lanes.load(&values)
}

/// The slopes given at end 0 or 1. They are NaN where none is given, or the end is a hole.
#[inline(always)]
fn given_slopes<V: Lanes>(lanes: V, task: &Task, group: &Group<PACK>, end: usize) -> V {
    let Some(given) = task.line.end_slopes[end] else { return lanes.splat(f64::NAN) };
    let mut slopes = [f64::NAN; PACK];
    slopes[..group.count].copy_from_slice(&given[group.first_line..][..group.count]);
    let value = values_at(lanes, task, group, task.line.end_node(end));
    V::select(exists(value), lanes.load(&slopes), value)
}

/// `lower d[k-1] + diagonal d[k] + upper d[k+1] = right`, for the slopes `d` around node `k`.
#[derive(Clone, Copy)]
struct Equation<V> {
    lower: V,
    diagonal: V,
    upper: V,
    right: V,
}

impl<V: Lanes> Equation<V> {
    /// The node has this slope, whatever its neighbours have.
    #[inline(always)]
    fn fixed(slope: V) -> Self {
        Self { lower: slope.splat(0.0), diagonal: slope.splat(1.0), upper: slope.splat(0.0), right: slope }
    }

    #[inline(always)]
    fn mirrored(self) -> Self {
        Self { lower: self.upper, upper: self.lower, ..self }
    }

    #[inline(always)]
    fn select(mask: V::Mask, yes: Self, no: Self) -> Self {
        Self {
            lower: V::select(mask, yes.lower, no.lower),
            diagonal: V::select(mask, yes.diagonal, no.diagonal),
            upper: V::select(mask, yes.upper, no.upper),
            right: V::select(mask, yes.right, no.right),
        }
    }
}

#[derive(Clone, Copy)]
struct Interval<V> {
    width: f64,
    secant: V,
}

/// The equations of the lines in a vector.
struct System<'a, V> {
    lanes: V,
    task: &'a Task<'a>,
    /// With `HALO` more at each end.
    secants: &'a [f64],
    /// NaN where none is given.
    end_slopes: [V; 2],
}

impl<V: Lanes> System<'_, V> {
    /// Gaussian elimination without pivoting. It leaves each equation as `d[k] + uppers[k] d[k+1] = slopes[k]`.
    #[inline(always)]
    fn solve(&self, slopes: &mut [f64], uppers: &mut [f64]) {
        let mut upper = self.lanes.splat(0.0);
        let mut slope = self.lanes.splat(0.0);
        for node in 0..self.task.line.nodes() {
            let equation = self.equation(node);
            let pivot = equation.diagonal - equation.lower * upper;
            upper = equation.upper / pivot;
            slope = (equation.right - equation.lower * slope) / pivot;
            set(uppers, node, upper);
            set(slopes, node, slope);
        }
        self.substitute_back(uppers, slopes);
    }

    /// The first and last nodes are one, the *seam*. This finds every slope as a constant plus a *pull* times the
    /// slope at the seam, and then finds that from the seam's own equation.
    #[inline(always)]
    fn solve_periodic(&self, slopes: &mut [f64], uppers: &mut [f64], pulls: &mut [f64]) {
        let lanes = self.lanes;
        let last = self.task.line.end_node(1);
        debug_assert!(last > 0, "a single node is not periodic");
        let mut upper = lanes.splat(0.0);
        let mut slope = lanes.splat(0.0);
        let mut pull = lanes.splat(1.0);
        for seam in [0, last] {
            set(uppers, seam, upper);
            set(slopes, seam, slope);
            set(pulls, seam, pull);
        }
        for node in 1..last {
            let equation = self.equation(node);
            let pivot = equation.diagonal - equation.lower * upper;
            upper = equation.upper / pivot;
            slope = (equation.right - equation.lower * slope) / pivot;
            pull = -equation.lower * pull / pivot;
            set(uppers, node, upper);
            set(slopes, node, slope);
            set(pulls, node, pull);
        }
        self.substitute_back(uppers, slopes);
        self.substitute_back(uppers, pulls);

        let seam = self.equation(0);
        let from_constants = seam.lower * get(lanes, slopes, last - 1) + seam.upper * get(lanes, slopes, 1);
        let from_pulls = seam.lower * get(lanes, pulls, last - 1) + seam.upper * get(lanes, pulls, 1);
        let seam_slope = (seam.right - from_constants) / (seam.diagonal + from_pulls);
        for node in 0..=last {
            set(slopes, node, get(lanes, slopes, node) + get(lanes, pulls, node) * seam_slope);
        }
    }

    /// Turns one eliminated right-hand side into its solution.
    #[inline(always)]
    fn substitute_back(&self, uppers: &[f64], unknowns: &mut [f64]) {
        let mut next = self.lanes.splat(0.0);
        for node in (0..self.task.line.nodes()).rev() {
            next = get(self.lanes, unknowns, node) - get(self.lanes, uppers, node) * next;
            set(unknowns, node, next);
        }
    }

    /// The secant of the interval that starts `offset` nodes on.
    #[inline(always)]
    fn secant(&self, node: usize, offset: isize) -> V {
        get(self.lanes, self.secants, (HALO + node).wrapping_add_signed(offset))
    }

    #[inline(always)]
    fn interval(&self, node: usize, offset: isize) -> Interval<V> {
        let widths = self.task.line.widths;
        let index = node as isize + offset;
        // This is right for a periodic line. Beyond the end of another the secant is NaN, and any width will do.
        let wrapped = || index.checked_rem_euclid(widths.len() as isize).map_or(1.0, |index| widths[index as usize]);
        let width = widths.get(index as usize).copied().unwrap_or_else(wrapped);
        Interval { width, secant: self.secant(node, offset) }
    }

    /// The slope given at a node, or NaN. A line of one node has it at both ends, and the last one counts.
    #[inline(always)]
    fn given(&self, node: usize) -> V {
        let none = self.lanes.splat(f64::NAN);
        let at_first = if node == 0 { self.end_slopes[0] } else { none };
        let at_last = if node == self.task.line.end_node(1) { self.end_slopes[1] } else { none };
        or_else(at_last, at_first)
    }

    #[inline(always)]
    fn equation(&self, node: usize) -> Equation<V> {
        // At an inner node, the two pieces have the same second derivative.
        let before = self.interval(node, -1);
        let after = self.interval(node, 0);
        let span = before.width + after.width;
        let lower = self.lanes.splat(after.width / span);
        let upper = self.lanes.splat(before.width / span);
        let right = (before.secant * lower + after.secant * upper) * 3.0;
        let inner = Equation { lower, diagonal: self.lanes.splat(2.0), upper, right };
        let is_inner = exists(before.secant) & exists(after.secant);
        if !V::any(!is_inner) {
            return inner;
        }

        let has_more_after = exists(self.secant(node, 2)) | exists(self.given(node + 2));
        let has_more_before = exists(self.secant(node, -3)) | exists(self.given(node.wrapping_sub(2)));
        let first = self.first_equation(after, self.interval(node, 1), has_more_after);
        let last = self.first_equation(before, self.interval(node, -2), has_more_before).mirrored();
        // A lone node gets a finite slope, which keeps NaN out of the runs that follow it.
        let lone = Equation::fixed(self.lanes.splat(0.0));
        let free = Equation::select(exists(after.secant), first, Equation::select(exists(before.secant), last, lone));
        let given = self.given(node);
        Equation::select(is_inner, inner, Equation::select(exists(given), Equation::fixed(given), free))
    }

    /// The equation at the start of a run. `has_more` says that a third interval or a given slope follows the two.
    #[inline(always)]
    fn first_equation(&self, near: Interval<V>, far: Interval<V>, has_more: V::Mask) -> Equation<V> {
        let zero = self.lanes.splat(0.0);
        let one = self.lanes.splat(1.0);
        if self.task.rule == Rule::Natural {
            return Equation { lower: zero, diagonal: self.lanes.splat(2.0), upper: one, right: near.secant * 3.0 };
        }
        // Not-a-knot makes the first two pieces one cubic. Three nodes cannot fix a cubic, so they get a parabola,
        // and two get a straight line.
        let near_share = near.width / (near.width + far.width);
        let far_share = far.width / (near.width + far.width);
        let right = near.secant * ((near_share + 2.0) * far_share) + far.secant * (near_share * near_share);
        let not_a_knot = Equation { lower: zero, diagonal: self.lanes.splat(far_share), upper: one, right };
        let parabola = Equation { lower: zero, diagonal: one, upper: one, right: near.secant * 2.0 };
        let curved = Equation::select(has_more, not_a_knot, parabola);
        Equation::select(exists(far.secant), curved, Equation::fixed(near.secant))
    }
}
