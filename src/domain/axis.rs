//! One checked, ascending axis, which knows its own neighbours, ends and breaks.
//!
//! Three settings are turned into plain nodes here, so that other code needs no cases for them:
//!
//! - A jump is an interval of width 0. No point is found in it, and it joins no neighbours.
//! - A periodic axis ends with a copy of its first node, one period on. That point is its *seam*.
//! - A node with no interval on either side is given a copy, and the function is flat between the two.

use super::buckets::{Buckets, STEPS};
use super::{Kind, coordinates, tolerance};
use crate::settings::scheme::AxisSettings;
use crate::support::error::{Number, fail};
use crate::support::logarithm::{Multiplier, log_ratio, round};
use crate::support::memory;
use crate::support::simd::Lanes;
use crate::support::units::{exponent, power_of_two};
use crate::{Outside, Part, Precision, Result, Scale, Scheme};

/// What happens to a coordinate before it is looked up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Wrap {
    None,
    Period(f64),
    /// The axis has one node, and every coordinate is taken to be that node's.
    Constant,
}

/// Up to this many periods away, subtracting whole periods loses no digits that matter.
const NEAR_PERIODS: f64 = 1024.0;

/// The copy of an axis's only node lies at least this share of the coordinate away, so that rounding cannot merge them.
const LEAST_SHARE_TO_COPY: f64 = 1e-9;

/// A power of two and its reciprocal are both normal doubles up to this exponent.
const LARGEST_EXPONENT: i32 = 1022;

pub(crate) struct Axis {
    /// Followed by NaNs, so that a lookup may read past the last.
    pub(super) knots: Vec<f64>,
    /// In working units: the distances between the knots, or between their logarithms, times `width_factor`.
    pub(super) widths: Vec<f64>,
    pub(super) buckets: Buckets,
    /// The power of two that takes the caller's widths to working units.
    pub(super) width_factor: f64,
    pub(super) ends: [f64; 2],
    /// The last point that a half-open interval holds.
    pub(super) below_last: f64,
    pub(super) wrap: Wrap,
    pub(super) is_log: bool,
    /// The farthest points that count as on the ends.
    accepted: [f64; 2],
    outside: [Outside; 2],
    /// Whether the caller's coordinates descend.
    is_reversed: bool,
    /// How many nodes the caller gave.
    given_len: usize,
    /// How many copies come before them: 1 if the first is lone, and otherwise 0.
    leading_copies: usize,
}

/// The farthest point beyond `end` that counts as on it, where `other_end` is the axis's other end. `slack` is what
/// rounding excuses, and `tolerance` is the caller's.
fn farthest_accepted(end: f64, other_end: f64, slack: f64, tolerance: f64) -> f64 {
    let farthest = end + slack.max(tolerance).copysign(end - other_end);
    // The sum may have been rounded outward, and the slack must not grow by that.
    let nearer = if end < other_end { farthest.next_up() } else { farthest.next_down() };
    if tolerance < slack && (farthest - end).abs() > slack { nearer } else { farthest }
}

/// How far ascending knots may miss a whole period and still span it. `end_slack` is what rounding excuses at each end.
fn period_slack(knots: &[f64], period: f64, end_slack: [f64; 2], settings: &AxisSettings, values: Precision) -> f64 {
    let from_axis = match settings.precision {
        Precision::Double => tolerance::rounding_of_double(knots[0].abs().max(knots[knots.len() - 1].abs())),
        _ => end_slack[0].max(end_slack[1]),
    };
    let from_values = coordinates::period_rounding(knots, period, values);
    from_axis.max(from_values).max(settings.tolerance)
}

/// Gives a copy to each end that has a jump, and so no interval, beside it. Returns which ends those are.
fn copy_lone_ends(knots: &mut Vec<f64>) -> [bool; 2] {
    let first = knots[0];
    let last = knots[knots.len() - 1];
    let is_lone = [knots[1] == first, knots[knots.len() - 2] == last];
    if is_lone[0] {
        knots.insert(0, first.next_down());
    }
    if is_lone[1] {
        knots.push(last.next_up());
    }
    is_lone
}

fn check_span(name: Part, ends: [f64; 2]) -> Result<()> {
    if !(ends[1] - ends[0]).is_finite() {
        let [first, last] = ends.map(Number);
        fail!(TooLarge, [name, " spans {first} to {last}, which overflows a double"]);
    }
    Ok(())
}

/// Brings widths to working units, in which the narrowest is as far below 1 as the widest is above it. Returns the
/// factor that does so.
fn scale_widths(widths: &mut [f64], is_lone: [bool; 2]) -> f64 {
    let callers_intervals = usize::from(is_lone[0])..widths.len() - usize::from(is_lone[1]);
    let mut narrowest = f64::MAX;
    let mut widest = 0.0;
    for &width in &widths[callers_intervals] {
        narrowest = if width > 0.0 { width.lesser(narrowest) } else { narrowest };
        widest = width.greater(widest);
    }
    let middle_exponent = (exponent(narrowest) + exponent(widest)).div_euclid(2);
    let factor = power_of_two((-middle_exponent).clamp(-LARGEST_EXPONENT, LARGEST_EXPONENT));
    for width in widths.iter_mut() {
        *width *= factor;
    }
    // The function is flat beside a lone node, so any width will do there, and one ulp could underflow.
    if is_lone[0] {
        widths[0] = 1.0;
    }
    if is_lone[1] {
        widths[widths.len() - 1] = 1.0;
    }
    factor
}

impl Axis {
    /// If the points span a whole period, `jumps_at_seam` keeps the last node apart from the first.
    pub(super) fn new(kind: Kind, axis: usize, scheme: &Scheme, points: &[f64], jumps_at_seam: bool) -> Result<Self> {
        let name = kind.axis_name(axis);
        let settings = &scheme.axes[axis];
        let fewest_points = if kind == Kind::Table { 1 } else { 2 };
        let is_reversed = coordinates::check_order(name, points, fewest_points, scheme.repeats)?;
        if settings.scale == Scale::Log {
            coordinates::check_positive(name, points)?;
        }

        // The capacity allows for a copy at each end, and for the NaNs.
        let given_len = points.len();
        let mut knots = memory::with_capacity(given_len + 2 + STEPS)?;
        knots.extend_from_slice(points);
        if is_reversed {
            knots.reverse();
        }
        let end_slack = tolerance::of_ends(&knots, settings.scale, settings.precision);

        let first = knots[0];
        let last = knots[given_len - 1];
        let wrap = if given_len == 1 { Wrap::Constant } else { settings.period.map_or(Wrap::None, Wrap::Period) };
        let mut is_lone = [false; 2];
        match wrap {
            Wrap::None => is_lone = copy_lone_ends(&mut knots),
            Wrap::Constant => {
                let width = if first < 0.0 { -first } else { 1.0_f64.max(first * LEAST_SHARE_TO_COPY) };
                knots.push(first + width);
            }
            Wrap::Period(period) => {
                let slack = period_slack(&knots, period, end_slack, settings, scheme.value_precision);
                let spans_period = coordinates::check_period(name, points, period, slack)?;
                if !spans_period {
                    knots.push((first + period).max(last.next_up()));
                } else if jumps_at_seam {
                    knots.push(last);
                }
            }
        }
        debug_assert!(knots.len() >= 2 && knots.is_sorted());
        let ends = [knots[0], knots[knots.len() - 1]];
        check_span(name, ends)?;

        let is_log = settings.scale == Scale::Log && given_len > 1;
        let width = |pair: &[f64]| if is_log { log_ratio(pair[1], pair[0]) } else { pair[1] - pair[0] };
        let mut widths = memory::collect(knots.windows(2).map(width))?;
        let width_factor = scale_widths(&mut widths, is_lone);

        let accepted = match wrap {
            Wrap::None => {
                [0, 1].map(|end| farthest_accepted(ends[end], ends[1 - end], end_slack[end], settings.tolerance))
            }
            Wrap::Period(_) | Wrap::Constant => [f64::NEG_INFINITY, f64::INFINITY],
        };
        let buckets = Buckets::new(&knots)?;
        knots.extend([f64::NAN; STEPS]);
        Ok(Self {
            knots,
            widths,
            buckets,
            width_factor,
            ends,
            below_last: ends[1].next_down(),
            wrap,
            is_log,
            accepted,
            outside: settings.outside.unwrap_or([scheme.outside; 2]),
            is_reversed,
            given_len,
            leading_copies: usize::from(is_lone[0]),
        })
    }

    pub(super) fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            knots: memory::collect(self.knots.iter().copied())?,
            widths: memory::collect(self.widths.iter().copied())?,
            buckets: self.buckets.try_clone()?,
            ..*self
        })
    }

    pub(super) fn bytes(&self) -> usize {
        memory::bytes(&self.knots) + memory::bytes(&self.widths) + memory::bytes(&self.buckets.lowest)
    }

    /// What gives this axis other knots or widths than `other` has, if anything, in words for a sentence.
    pub(crate) fn difference_from(&self, other: &Self) -> Option<&'static str> {
        if !self.given_nodes().eq(other.given_nodes()) {
            Some("nodes")
        } else if self.is_log != other.is_log {
            Some("scale")
        } else if self.wrap != other.wrap {
            Some("period")
        } else if self.knots() != other.knots() {
            Some("seam of the period")
        } else {
            None
        }
    }

    /// This axis's mode at the first end where `other` has another. An axis that wraps has no use for its modes.
    pub(crate) fn outside_mode_unlike(&self, other: &Self) -> Option<Outside> {
        let end = (0..2).find(|&end| self.outside[end] != other.outside[end])?;
        (self.wrap == Wrap::None).then_some(self.outside[end])
    }

    /// Makes this axis accept every point that `other` does.
    pub(crate) fn widen_tolerance_to(&mut self, other: &Self) {
        self.accepted = [self.accepted[0].min(other.accepted[0]), self.accepted[1].max(other.accepted[1])];
    }

    /// The number of nodes, copies included.
    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.widths.len() + 1
    }

    /// The nodes' coordinates in the caller's units, ascending.
    #[inline(always)]
    pub(crate) fn knots(&self) -> &[f64] {
        &self.knots[..self.len()]
    }

    /// The first and the last knot.
    #[inline(always)]
    pub(crate) fn ends(&self) -> [f64; 2] {
        self.ends
    }

    /// The node at the lower (0) or the upper (1) end.
    pub(crate) fn end_node(&self, end: usize) -> usize {
        end * self.widths.len()
    }

    /// The least and the greatest coordinate that the caller gave, or one whole period.
    pub(crate) fn range(&self) -> [f64; 2] {
        if self.period().is_some() {
            return self.ends;
        }
        let given = &self.knots[self.leading_copies..][..self.given_len];
        [given[0], given[given.len() - 1]]
    }

    pub(crate) fn period(&self) -> Option<f64> {
        if let Wrap::Period(period) = self.wrap { Some(period) } else { None }
    }

    /// Whether the caller gave both ends of a period, and they are one node.
    pub(crate) fn is_closed(&self) -> bool {
        self.period().is_some() && self.len() == self.given_len
    }

    pub(crate) fn is_constant(&self) -> bool {
        self.wrap == Wrap::Constant
    }

    #[inline(always)]
    pub(crate) fn is_log(&self) -> bool {
        self.is_log
    }

    /// Whether the lower (0) or the upper (1) end is a node with no interval of the caller's beside it.
    pub(crate) fn is_lone(&self, end: usize) -> bool {
        let copies = [self.leading_copies, self.len() - self.given_len - self.leading_copies];
        self.is_constant() || self.wrap == Wrap::None && copies[end] > 0
    }

    pub(crate) fn is_reversed(&self) -> bool {
        self.is_reversed
    }

    pub(crate) fn given_len(&self) -> usize {
        self.given_len
    }

    /// The coordinates as the caller gave them.
    pub(crate) fn given_nodes(&self) -> impl ExactSizeIterator<Item = f64> {
        (0..self.given_len).map(|index| self.knots[self.node_of(index)])
    }

    /// The node that the caller has at this index.
    #[inline]
    pub(crate) fn node_of(&self, index: usize) -> usize {
        self.leading_copies + if self.is_reversed { self.given_len - 1 - index } else { index }
    }

    /// The caller's index for a node's values.
    #[inline]
    pub(crate) fn callers_index(&self, node: usize) -> usize {
        let is_seam = node + 1 == self.len() && self.period().is_some();
        let index = if is_seam { 0 } else { node.saturating_sub(self.leading_copies).min(self.given_len - 1) };
        if self.is_reversed { self.given_len - 1 - index } else { index }
    }

    /// Whether the nodes are the caller's, in the caller's order.
    pub(crate) fn is_as_given(&self) -> bool {
        !self.is_reversed && self.len() == self.given_len && self.period().is_none()
    }

    /// Working widths are the caller's times two to this power.
    #[inline]
    pub(crate) fn exponent(&self) -> i32 {
        exponent(self.width_factor)
    }

    /// Every interval's width in working units; 0 at a jump.
    #[inline(always)]
    pub(crate) fn widths(&self) -> &[f64] {
        &self.widths
    }

    #[inline(always)]
    pub(crate) fn width(&self, interval: usize) -> f64 {
        self.widths[interval]
    }

    /// The intervals before and after a node. There is none beyond an end or across a jump.
    #[inline(always)]
    pub(crate) fn intervals_around(&self, node: usize) -> [Option<usize>; 2] {
        let intervals = self.widths.len();
        let wraps = matches!(self.wrap, Wrap::Period(_));
        let before = if node > 0 { Some(node - 1) } else { wraps.then_some(intervals - 1) };
        let after = if node < intervals { Some(node) } else { wraps.then_some(0) };
        [before.filter(|&k| self.widths[k] > 0.0), after.filter(|&k| self.widths[k] > 0.0)]
    }

    pub(crate) fn has_jump(&self) -> bool {
        self.widths.contains(&0.0)
    }

    /// The interval of width 0 that a node is one side of, if any.
    pub(crate) fn jump_at(&self, node: usize) -> Option<usize> {
        (node.saturating_sub(1)..=node).find(|&interval| self.widths.get(interval) == Some(&0.0))
    }

    /// The other node that holds the same numbers: the far end of a period, or the copy of a lone node beside a jump.
    #[inline]
    pub(super) fn twin(&self, node: usize) -> Option<usize> {
        let last = self.len() - 1;
        match self.wrap {
            Wrap::Period(_) if node == 0 || node == last => Some(last - node),
            Wrap::None if node <= 1 && self.is_lone(0) => Some(1 - node),
            Wrap::None if node + 1 >= last && self.is_lone(1) => Some(2 * last - 1 - node),
            _ => None,
        }
    }

    pub(super) fn has_twins(&self) -> bool {
        self.period().is_some() || self.len() > self.given_len
    }

    /// The nodes at the other ends of [`Self::intervals_around`].
    #[inline(always)]
    pub(crate) fn neighbours(&self, node: usize) -> [Option<usize>; 2] {
        let [before, after] = self.intervals_around(node);
        [before, after.map(|interval| interval + 1)]
    }

    /// The widths of [`Self::intervals_around`]; 0 where there is none.
    #[inline(always)]
    pub(crate) fn widths_around(&self, node: usize) -> [f64; 2] {
        if let Some(&[before, after]) = self.widths.get(node.wrapping_sub(1)..node + 1) {
            return [before, after];
        }
        let [before, after] = self.intervals_around(node);
        [before.map_or(0.0, |k| self.widths[k]), after.map_or(0.0, |k| self.widths[k])]
    }

    /// The larger of the widths around a node.
    #[inline(always)]
    pub(crate) fn wider_side(&self, node: usize) -> f64 {
        let [before, after] = self.widths_around(node);
        before.greater(after)
    }

    /// Whether `x` lies between the ends.
    #[inline(always)]
    pub(crate) fn contains(&self, x: f64) -> bool {
        self.ends[0] <= x && x <= self.ends[1]
    }

    /// The modes of the lower and the upper end.
    pub(crate) fn outside_modes(&self) -> [Outside; 2] {
        self.outside
    }

    /// The mode that applies to `x`, if it is beyond an end by more than the tolerance. NaN is not.
    #[inline]
    pub(crate) fn outside(&self, x: f64) -> Option<Outside> {
        (x < self.accepted[0] || x > self.accepted[1]).then(|| self.outside[usize::from(x > self.accepted[1])])
    }

    /// The nearest point of the axis; its start for NaN.
    #[inline(always)]
    pub(crate) fn nearest<V: Lanes>(&self, x: V) -> V {
        x.greater(x.splat(self.ends[0])).lesser(x.splat(self.ends[1]))
    }

    /// As [`Self::wrapped`], but a point very many periods away is left where it is.
    #[inline(always)]
    pub(super) fn wrapped_if_near<V: Lanes>(&self, x: V) -> V {
        let first = x.splat(self.ends[0]);
        let last = x.splat(self.ends[1]);
        match self.wrap {
            Wrap::None => x,
            Wrap::Constant => V::select(x.equals(x), first, x),
            Wrap::Period(period) => {
                let turns = round((x - self.ends[0].midpoint(self.ends[1])) * (1.0 / period));
                let moved = x - turns * period;
                // What is still outside is on the seam, to rounding.
                let moved = V::select(moved.lt(last), moved.greater(first), first);
                let is_inside = first.le(x) & x.lt(last);
                let is_near = turns.abs().le(x.splat(NEAR_PERIODS));
                let stays = is_inside | !is_near;
                // The last knot is the first exactly, however the period was rounded.
                V::select(x.equals(last), first, V::select(stays, x, moved))
            }
        }
    }

    /// The coordinate that `x` stands for: on a periodic axis, the one from the first knot up to the last, or NaN
    /// for an infinity.
    #[inline]
    pub(crate) fn wrapped(&self, x: f64) -> f64 {
        let x = self.wrapped_if_near(x);
        match self.wrap {
            Wrap::Period(period) if !self.contains(x) => {
                // A remainder is exact however far away the point is, which a difference is not.
                let [first, last] = self.ends;
                let moved = first + (x % period - first % period).rem_euclid(period);
                if moved >= last { first } else { moved }
            }
            _ => x,
        }
    }

    /// The distance from `start` to `x` in the axis's scale. On a log axis, 0 and below count as the least
    /// normal number.
    pub(crate) fn distance(&self, start: f64, x: f64) -> f64 {
        if self.is_log { log_ratio(x.clamp(f64::MIN_POSITIVE, f64::MAX), start) } else { x - start }
    }

    /// The point at a [`Self::distance`] from `start`.
    pub(crate) fn advanced(&self, start: f64, distance: f64) -> f64 {
        if self.is_log { Multiplier::new(start).times_exp(distance) } else { start + distance }
    }

    /// The coordinate at `t` in an interval, measured from the nearer end so that both are exact.
    pub(crate) fn coordinate(&self, interval: usize, t: f64) -> f64 {
        let start = self.knots[interval];
        let end = self.knots[interval + 1];
        let width = self.distance(start, end);
        if t <= 0.5 { self.advanced(start, width * t) } else { self.advanced(end, -width * (1.0 - t)) }
    }
}
