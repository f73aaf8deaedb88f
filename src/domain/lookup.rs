//! Finding points on an axis. Intervals are always found from the caller's own coordinates, so a node is hit
//! exactly on a log axis too; only `t` comes from the logarithm.

use super::axis::{Axis, Wrap};
use super::buckets::STEPS;
use super::{Place, PlacePack, PlaceVector};
use crate::support::logarithm::log_ratio;
use crate::support::simd::{Isa, Lanes, PACK, prefetch, vectorized};
use std::cell::Cell;

/// The `t` of points between two knots of a linear axis.
#[inline(always)]
fn linear_t<V: Lanes>(x: V, start: V, end: V) -> V {
    (x - start) / (end - start)
}

impl Axis {
    /// The width between two knots of a linear axis. It is quicker to compute again than to load.
    #[inline(always)]
    fn linear_width<V: Lanes>(&self, start: V, end: V) -> V {
        (end - start) * self.width_factor
    }

    /// The `t` of points in an interval of a log axis, which has this `start` and working `width`.
    #[inline(always)]
    fn log_t<V: Lanes>(&self, x: V, start: V, width: V) -> V {
        (log_ratio(x, start) * self.width_factor / width).lesser(x.splat(1.0))
    }

    /// The place of points that all lie in one interval of a linear axis, given in every lane.
    #[inline(always)]
    pub(crate) fn vector_in<'a, V: Lanes>(&self, interval: &'a [u32; PACK], ends: [V; 2], x: V) -> PlaceVector<'a, V> {
        let [start, end] = ends;
        PlaceVector {
            interval: &interval[..V::WIDTH],
            t: linear_t(x, start, end),
            width: self.linear_width(start, end),
        }
    }

    /// The point at `t` in an interval.
    #[inline]
    pub(crate) fn place_in(&self, interval: usize, t: f64) -> Place {
        Place { interval: interval as u32, t, width: self.width(interval) }
    }

    /// A node's place, on its own side of any jump.
    pub(crate) fn place_of(&self, node: usize) -> Place {
        match self.intervals_around(node) {
            [_, Some(after)] => self.place_in(after, 0.0),
            [before, None] => self.place_in(before.expect("a lone node has a copy"), 1.0),
        }
    }

    /// Finds a point between the ends. On a node, the interval that starts there answers.
    pub(crate) fn place(&self, x: f64) -> Place {
        self.in_scale(x, self.quick_place(x).unwrap_or_else(|| self.bisect(x)))
    }

    /// Turns a place that was found as on a linear axis into the true one.
    #[inline(always)]
    pub(crate) fn in_scale(&self, x: f64, place: Place) -> Place {
        if !self.is_log {
            return place;
        }
        let start = self.knots[place.interval as usize];
        let width = self.widths[place.interval as usize];
        Place { t: self.log_t(x, start, width), width, ..place }
    }

    fn bisect(&self, x: f64) -> Place {
        let searched = x.lesser(self.below_last);
        let lowest = self.buckets.lowest_of(self.buckets.map.bucket(searched)).unwrap_or(0);
        // The last knot starts no interval, so it is left out.
        let inner_knots = &self.knots[lowest + 1..self.len() - 1];
        let interval = lowest + inner_knots.partition_point(|&knot| knot <= searched);
        let start = self.knots[interval];
        let end = self.knots[interval + 1];
        Place { interval: interval as u32, t: linear_t(x, start, end), width: self.linear_width(start, end) }
    }

    /// Finds a point as on a linear axis, unless it is off the axis, on its last node or in a crowded bucket.
    #[inline(always)]
    pub(crate) fn quick_place(&self, x: f64) -> Option<Place> {
        self.quick_place_in(0.0, x)
    }

    /// As `quick_place`, in the arithmetic of one `lane`.
    #[inline(always)]
    pub(crate) fn quick_place_in<V: Lanes>(&self, lane: V, x: f64) -> Option<Place> {
        let x = lane.splat(x);
        let bucket = self.buckets.map.bucket_bits(x).lane(0).to_bits() as usize;
        let lowest = self.buckets.lowest_of(bucket)?;
        let window = self.knots.get(lowest..lowest + STEPS + 2)?;
        let steps = usize::from(V::any(lane.splat(window[1]).le(x))) + usize::from(V::any(lane.splat(window[2]).le(x)));
        self.place_between(x, lowest + steps, [window[steps], window[steps + 1]])
    }

    /// As `quick_place_in`, but first trying the interval `hint`, which is left at the one that is found.
    #[inline(always)]
    pub(crate) fn hinted_place<V: Lanes>(&self, lane: V, x: f64, hint: &Cell<usize>) -> Option<Place> {
        if let Some(&ends) = self.knots.get(hint.get()..).and_then(<[f64]>::first_chunk)
            && let Some(place) = self.place_between(lane.splat(x), hint.get(), ends)
        {
            return Some(place);
        }
        let place = self.quick_place_in(lane, x)?;
        hint.set(place.interval as usize);
        Some(place)
    }

    /// The place of a point, if it lies in this interval and short of its end.
    #[inline(always)]
    fn place_between<V: Lanes>(&self, x: V, interval: usize, [start, end]: [f64; 2]) -> Option<Place> {
        let t = linear_t(x, x.splat(start), x.splat(end)).lane(0);
        let width = self.linear_width(x.splat(start), x.splat(end)).lane(0);
        // One comparison tests for 0 <= t < 1, because negative numbers and NaN have larger bit patterns.
        (t.to_bits() < 1.0_f64.to_bits()).then_some(Place { interval: interval as u32, t, width })
    }

    /// Finds the nearest point to each of `queries`, filling the last pack with copies. Returns whether all
    /// lay between the ends.
    pub(crate) fn locate(&self, isa: Isa, queries: &[f64], packs: &mut [PlacePack]) -> bool {
        let all_inside = if self.wrap == Wrap::None {
            vectorized!(isa, |lanes| self.locate_linear::<_, false>(lanes, queries, packs))
        } else {
            vectorized!(isa, |lanes| self.locate_linear::<_, true>(lanes, queries, packs))
        };
        if self.is_log {
            vectorized!(isa, |lanes| self.take_logs(lanes, packs));
        }
        all_inside
    }

    /// Locates points as on a linear axis. Vector and scalar steps run as separate passes, because mixed they stall on
    /// each other's stores. A vector hands integers to the next pass through `index_bits`.
    #[inline(always)]
    fn locate_linear<V: Lanes, const WRAPS: bool>(&self, lanes: V, queries: &[f64], packs: &mut [PlacePack]) -> bool {
        let all_inside = self.find_buckets::<V, WRAPS>(lanes, queries, packs);
        let lowest = &self.buckets.lowest[..];
        for places in packs.iter_mut() {
            if lowest.is_empty() {
                places.interval = std::array::from_fn(|lane| places.index_bits[lane].to_bits() as u32);
                continue;
            }
            for lane in 0..PACK {
                places.interval[lane] = lowest[places.index_bits[lane].to_bits() as usize];
            }
        }

        let is_any_crowded = self.step_past_knots(lanes, queries, packs);
        for places in packs.iter_mut() {
            places.interval =
                std::array::from_fn(|lane| places.interval[lane] + places.index_bits[lane].to_bits() as u32);
        }
        if is_any_crowded {
            for places in packs {
                self.relocate_crowded(places);
            }
        }
        all_inside
    }

    /// Leaves each wrapped query in `query`, the nearest point of the axis in `t`, and that point's bucket in
    /// `index_bits`. Returns whether all lay between the ends.
    #[inline(always)]
    fn find_buckets<V: Lanes, const WRAPS: bool>(&self, lanes: V, queries: &[f64], packs: &mut [PlacePack]) -> bool {
        let (whole, rest) = queries.as_chunks::<PACK>();
        if let (Some(places), Some(&filler)) = (packs.get_mut(whole.len()), rest.first()) {
            places.query = [filler; PACK];
            places.query[..rest.len()].copy_from_slice(rest);
        }
        let map = self.buckets.map;
        let first = lanes.splat(self.ends[0]);
        let last = lanes.splat(self.ends[1]);
        let below_last = lanes.splat(self.below_last);
        let one = lanes.splat(1.0);
        // A lane becomes 1 once a point in it has been outside.
        let mut strayed = lanes.splat(0.0);
        for (pack, places) in packs.iter_mut().enumerate() {
            for lane in (0..PACK).step_by(V::WIDTH) {
                let query = lanes.load(&whole.get(pack).unwrap_or(&places.query)[lane..]);
                let query = if WRAPS { self.wrapped_if_near(query) } else { query };
                let nearest = query.greater(first).lesser(last);
                strayed = V::select(nearest.equals(query), strayed, one);
                query.store(&mut places.query[lane..]);
                nearest.store(&mut places.t[lane..]);
                map.bucket_bits(nearest.lesser(below_last)).store(&mut places.index_bits[lane..]);
            }
        }
        !V::any(strayed.equals(one))
    }

    /// From the lowest interval of each point's bucket, steps past up to [`STEPS`] knots. Leaves the number of steps in
    /// `index_bits`, and the true `t` and width. Returns whether any point needs more steps.
    #[inline(always)]
    fn step_past_knots<V: Lanes>(&self, lanes: V, queries: &[f64], packs: &mut [PlacePack]) -> bool {
        let knots = &self.knots[..];
        let below_last = lanes.splat(self.below_last);
        let one = lanes.splat(1.0);
        let mut crowded = lanes.splat(0.0);
        let as_bits = [f64::from_bits(0), f64::from_bits(1), f64::from_bits(2)];
        for (pack, places) in packs.iter_mut().enumerate() {
            // We fetch the next block's queries a line at a time, while there is arithmetic to hide the wait.
            prefetch(queries, queries.len() + pack * PACK);
            for lane in (0..PACK).step_by(V::WIDTH) {
                let x = lanes.load(&places.t[lane..]);
                let searched = x.lesser(below_last);
                let [k0, k1, k2, k3] = lanes.gather(knots, &places.interval[lane..], 1);
                let before_k1 = searched.lt(k1);
                let before_k2 = searched.lt(k2);
                crowded = V::select(k3.le(searched), one, crowded);

                let some_steps = V::select(before_k2, lanes.splat(as_bits[1]), lanes.splat(as_bits[2]));
                V::select(before_k1, lanes.splat(as_bits[0]), some_steps).store(&mut places.index_bits[lane..]);
                let start = V::select(before_k1, k0, V::select(before_k2, k1, k2));
                let end = V::select(before_k1, k1, V::select(before_k2, k2, k3));
                linear_t(x, start, end).store(&mut places.t[lane..]);
                self.linear_width(start, end).store(&mut places.width[lane..]);
            }
        }
        V::any(crowded.equals(one))
    }

    /// Finds the points that lie beyond the interval that the steps reached, or stopped in a jump, where `t` is NaN.
    #[cold]
    fn relocate_crowded(&self, places: &mut PlacePack) {
        for lane in 0..PACK {
            if places.t[lane] >= 1.0 || places.t[lane].is_nan() {
                places.set(lane, self.bisect(self.nearest(places.query[lane])));
            }
        }
    }

    /// As [`Self::in_scale`], for packs on a log axis.
    #[inline(always)]
    fn take_logs<V: Lanes>(&self, lanes: V, packs: &mut [PlacePack]) {
        for places in packs {
            for lane in (0..PACK).step_by(V::WIDTH) {
                let [start] = lanes.gather(&self.knots, &places.interval[lane..], 1);
                let [width] = lanes.gather(&self.widths, &places.interval[lane..], 1);
                let x = self.nearest(lanes.load(&places.query[lane..]));
                self.log_t(x, start, width).store(&mut places.t[lane..]);
                width.store(&mut places.width[lane..]);
            }
        }
    }
}
