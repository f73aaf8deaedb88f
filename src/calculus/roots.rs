//! Where a curve meets a level.
//!
//! The curve is monotone between its nodes and [turns](super::turns), so it crosses the level once between two of them
//! on opposite sides. A point's *miss* is its value less the level. A node is on the level if its miss is 0, and a turn
//! if its miss is no more than rounding. Neighbours on the level are one *contact*: a flat stretch if it has two nodes,
//! of which both ends are given, and otherwise a single root.

use super::bracket::{Point, root_between, signs_differ};
use super::function::Function;
use super::ranges::Ranges;
use super::sampler::Sampler;
use super::turns::CurvePiece;
use crate::eval::Interpolant;
use crate::support::error::fail;
use crate::support::interrupt;
use crate::support::memory;
use crate::{Part, Result};
use std::sync::OnceLock;

/// A value's rounding, as a share of the terms that it is summed from.
const VALUE_ROUNDING: f64 = 4.0 * f64::EPSILON;

/// An estimated slope has this many times a value's rounding, since it sums values from intervals where they are
/// larger.
const SLOPE_ROUNDING: f64 = 32.0;

/// Takes the place of [`SLOPE_ROUNDING`] beside a node that is on the level. There a root is certain, and a generous
/// allowance can lose only a second one that is too near to be of use. So this covers uneven axes and steep data too.
const SLOPE_ROUNDING_ON_LEVEL: f64 = 1e4;

/// The rounding of coordinates is allowed for up to this many widths from zero. Farther ones are often exact, as times
/// in whole seconds are, and a larger allowance would turn a clear miss into a touch. Beside a node that is on the
/// level there is no miss, and so no such cap.
const MOST_WIDTHS_FROM_ZERO: f64 = 100.0;

/// The roots, ascending. `ranges` belongs to the curve, and is made when first needed.
pub(crate) fn solve(owner: &Interpolant, ranges: &OnceLock<Ranges>, level: f64) -> Result<Vec<f64>> {
    let curve = Function::new(owner, &owner.fields[0]);
    if !level.is_finite() {
        fail!(NotFinite, [Part::argument("level"), " is {level}, but it must be finite"]);
    }
    if curve.field.finish.clamp.clamp(level) != level {
        return Ok(Vec::new());
    }
    let ranges = match ranges.get() {
        Some(ranges) => ranges,
        None => {
            // They are built outside the lock, so that no thread waits for another, nor a forked child for its parent.
            let fresh = Ranges::new(curve)?;
            ranges.get_or_init(|| fresh)
        }
    };
    let mut search = Search { curve, level, sampler: Sampler::new(curve), turns: Vec::new(), roots: Roots::default() };
    ranges.visit(level, &mut |interval| search.search_interval(interval))?;
    search.roots.end_contact()?;

    let axis = &curve.domain.axes[0];
    let mut roots = search.roots.found;
    if axis.period().is_some() && roots.last() == Some(&axis.ends()[1]) {
        join_at_seam(curve, level, &mut roots);
    }
    let [least, most] = axis.range();
    for root in &mut roots {
        *root = root.clamp(least, most);
    }
    roots.dedup();
    Ok(roots)
}

/// The last root is at the end of a period. The seam is one point, so that root is given at the start instead, or not
/// at all if a flat stretch runs across the seam.
fn join_at_seam(curve: Function, level: f64, roots: &mut Vec<f64>) {
    let axis = &curve.domain.axes[0];
    let start = axis.ends()[0];
    // One inner point on the level could be a crossing, so two are tried.
    let is_flat = |interval: usize| [0.25, 0.5].iter().all(|&t| CurvePiece::new(curve, interval).value(t) == level);
    let is_flat_across = roots.len() > 2 && is_flat(0) && is_flat(axis.len() - 2);
    roots.pop();
    if roots.first() != Some(&start) {
        // This takes the room of the root that was dropped, and so allocates nothing.
        roots.insert(0, start);
    } else if is_flat_across {
        roots.remove(0);
    }
}

/// The roots so far, and the contact that the curve is in.
#[derive(Default)]
struct Roots {
    found: Vec<f64>,
    /// The coordinates of the contact's first and last nodes.
    contact_nodes: Option<[f64; 2]>,
    /// The coordinate of the contact's first turn, which is its root if it has no node.
    contact_turn: Option<f64>,
}

impl Roots {
    /// Roots that round to the same double are one.
    fn push(&mut self, x: f64) -> Result<()> {
        if self.found.last().is_some_and(|&last| x <= last) { Ok(()) } else { memory::push(&mut self.found, x) }
    }

    fn pass_node(&mut self, x: f64, miss: f64) -> Result<()> {
        if miss != 0.0 {
            return self.end_contact();
        }
        let first = self.contact_nodes.map_or(x, |[first, _]| first);
        self.contact_nodes = Some([first, x]);
        Ok(())
    }

    fn end_contact(&mut self) -> Result<()> {
        let turn = self.contact_turn.take();
        if let Some([first, last]) = self.contact_nodes.take() {
            self.push(first)?;
            self.push(last)?;
        } else if let Some(turn) = turn {
            self.push(turn)?;
        }
        Ok(())
    }
}

struct Search<'a> {
    curve: Function<'a>,
    level: f64,
    sampler: Sampler<'a, 1>,
    /// The `t` of each turn in the present interval.
    turns: Vec<f64>,
    roots: Roots,
}

impl Search<'_> {
    /// Walks from an interval's first node through its turns to its second node.
    fn search_interval(&mut self, interval: usize) -> Result<()> {
        interrupt::poll(1)?;
        let piece = CurvePiece::new(self.curve, interval);
        let end_values = piece.end_values();
        let [start_miss, end_miss] = end_values.map(|value| value - self.level);
        self.roots.pass_node(piece.ends[0], start_miss)?;
        if end_values.iter().any(|value| value.is_nan()) {
            return self.roots.pass_node(piece.ends[1], end_miss);
        }

        self.turns.clear();
        piece.find_turns(&mut self.sampler, &mut self.turns)?;
        let extremes = self.turns.iter().map(|&t| piece.value(t)).chain(end_values);
        let largest = extremes.fold(0.0, |largest: f64, value| largest.max(value.abs()));
        let mut before = Point { t: 0.0, value: start_miss };
        for index in 0..self.turns.len() {
            let t = self.turns[index];
            let miss = piece.value(t) - self.level;
            // A turn that comes no nearer than the node beside it is only the rounding of a zero slope.
            let is_no_nearer_than = |node_miss: f64| node_miss != 0.0 && miss / node_miss >= 1.0;
            let is_spurious = index == 0 && is_no_nearer_than(start_miss)
                || index + 1 == self.turns.len() && is_no_nearer_than(end_miss);
            let touches = miss.abs() <= self.rounding(&piece, t, end_values, largest) && !is_spurious;
            let turn = Point { t, value: if touches { 0.0 } else { miss } };
            self.add_crossing(&piece, [before, turn])?;
            if touches {
                self.roots.contact_turn.get_or_insert(piece.x(t));
            } else {
                self.roots.end_contact()?;
            }
            before = turn;
        }
        self.add_crossing(&piece, [before, Point { t: 1.0, value: end_miss }])?;
        self.roots.pass_node(piece.ends[1], end_miss)
    }

    /// How far from the level rounding may leave a turn at `t` that is meant to touch it. `largest` is the greatest
    /// magnitude of the piece.
    fn rounding(&self, piece: &CurvePiece, t: f64, end_values: [f64; 2], largest: f64) -> f64 {
        // A piece is a correction to the nearer node, in which the slope there weighs as the distance. That slope has
        // the rounding of the values that it was estimated from, and of their coordinates.
        let nearer_value = end_values[usize::from(t > 0.5)];
        let distance = t.min(1.0 - t);
        // Rounding a coordinate x changes a width by the share ε |x| / width.
        let [start, end] = piece.ends;
        let widths_from_zero = 1.0 + start.abs().max(end.abs()) / (end - start);
        let slope_weight = if nearer_value == self.level {
            (distance * SLOPE_ROUNDING_ON_LEVEL * widths_from_zero).min(1.0)
        } else {
            distance * SLOPE_ROUNDING * widths_from_zero.min(MOST_WIDTHS_FROM_ZERO)
        };
        let terms = [self.level, nearer_value, slope_weight * largest, piece.base_magnitude()];
        terms.iter().map(|term| VALUE_ROUNDING * term.abs()).sum()
    }

    /// Adds the root between two points, between which the piece is monotone, if their misses differ in sign.
    fn add_crossing(&mut self, piece: &CurvePiece, misses: [Point; 2]) -> Result<()> {
        if !signs_differ(misses[0].value, misses[1].value) {
            return Ok(());
        }
        let mut root = piece.x(root_between(misses, |t| piece.value(t) - self.level));
        // Going from `t` to `x` rounds, so a neighbouring double may be the better root.
        let miss_at = |x: f64| (self.curve.owner.at(x, x) - self.level).abs();
        let mut least_miss = miss_at(root);
        for neighbour in [root.next_down(), root.next_up()] {
            if least_miss > 0.0 && piece.ends[0] < neighbour && neighbour < piece.ends[1] {
                let miss = miss_at(neighbour);
                if miss < least_miss {
                    root = neighbour;
                    least_miss = miss;
                }
            }
        }
        self.roots.push(root)
    }
}
