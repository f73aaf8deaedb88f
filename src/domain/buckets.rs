//! A table that takes a coordinate to its interval in constant time.
//!
//! The key of x is `1 + (x - origin) * scale`, and its bucket is the leading bits of that double. Those are
//! linear in x while the key stays below 2 and logarithmic beyond, so one formula serves even and geometric
//! axes. The bucket names an interval, and two comparisons then step past any knots inside the bucket. Where more
//! knots crowd into one, bisection finds the interval.
//!
//! An axis whose knots are all within a step of even needs no table: its buckets are the intervals, moved on by one.

use crate::Result;
use crate::support::memory;
use crate::support::simd::Lanes;

/// The knots in one bucket that a lookup steps past without bisection.
pub(super) const STEPS: usize = 2;

/// The bits of a double that follow its exponent.
const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;

/// The formula that takes a coordinate to its bucket.
#[derive(Clone, Copy)]
pub(super) struct Map {
    origin: f64,
    scale: f64,
    /// How many of the key's last bits are dropped.
    shift: u32,
}

impl Map {
    /// The finest map from the given end that has at most `budget` buckets.
    fn new(knots: &[f64], origin: f64, scale: f64, budget: usize) -> Self {
        let mut map = Self { origin, scale: scale.clamp(f64::MIN, f64::MAX), shift: 0 };
        map.shift = (map.bucket_count(knots) / budget as u64).checked_ilog2().unwrap_or(0);
        while map.bucket_count(knots) > budget as u64 {
            map.shift += 1;
        }
        map
    }

    /// The map whose bucket is a point's interval or at most [`STEPS`] before it, if the knots are even enough.
    fn without_table(knots: &[f64]) -> Option<Self> {
        let intervals = knots.len() - 1;
        let width = (knots[intervals] - knots[0]) / intervals as f64;
        // The keys from 1 to 2 are cut into this many buckets, each as wide as a mean interval.
        let buckets = knots.len().next_power_of_two();
        let scale = 1.0 / (width * buckets as f64);
        if !scale.is_normal() {
            return None;
        }
        let map = Self { origin: knots[0] + width, scale, shift: FRACTION_BITS - buckets.ilog2() };
        // This has no early exit, so that it is vectorized. A bucket beyond its interval wraps round, and fails too.
        let mut are_all_near = true;
        for (interval, &end) in knots[1..].iter().enumerate() {
            are_all_near &= interval.wrapping_sub(map.bucket(end)) < STEPS;
        }
        are_all_near.then_some(map)
    }

    /// The map with the least crowding, of an even one and a geometric one. It has about two buckets to a knot.
    fn with_table(knots: &[f64]) -> Self {
        let budget = 2 * knots.len() - 1;
        let first = knots[0];
        let last = knots[knots.len() - 1];
        let span = last - first;
        // The share of the keys from 1 to 2 at which an even map uses its whole budget.
        let fill = (budget - 1) as f64 / budget.next_power_of_two() as f64;
        let even = Self::new(knots, first, fill / span, budget);
        let crowding = even.crowding(knots);
        if crowding == 0 {
            return even;
        }

        // We fit the geometric axis with the same ends and the same middle knot, starting from its denser end. Its keys
        // there are 1, r and r², so the span is r + 1 times the distance to the middle, and the scale is r - 1 over that.
        let middle = knots[knots.len() / 2];
        let origin = if middle - first < last - middle { first } else { last };
        let to_middle = middle - origin;
        let geometric = Self::new(knots, origin, (span / to_middle.abs() - 2.0).max(fill) / to_middle, budget);
        if geometric.crowding(knots) < crowding { geometric } else { even }
    }

    fn bucket_count(&self, knots: &[f64]) -> u64 {
        self.bucket_bits(knots[0]).to_bits().max(self.bucket_bits(knots[knots.len() - 1]).to_bits()) + 1
    }

    /// The double whose bit pattern is the bucket of `x`, which lies between the ends.
    #[inline(always)]
    pub(super) fn bucket_bits<V: Lanes>(&self, x: V) -> V {
        let one = x.splat(1.0);
        let key = ((x - self.origin) * self.scale + 1.0).greater(one);
        key.sub_bits(one).shift_bits(self.shift)
    }

    #[inline(always)]
    pub(super) fn bucket(&self, x: f64) -> usize {
        self.bucket_bits(x).to_bits() as usize
    }

    /// How many knots would need bisection.
    fn crowding(&self, knots: &[f64]) -> usize {
        knots.windows(STEPS + 1).filter(|run| self.bucket(run[0]) == self.bucket(run[STEPS])).count()
    }
}

pub(super) struct Buckets {
    pub map: Map,
    /// The lowest interval that reaches each bucket; empty if that is the bucket's own number.
    pub lowest: Vec<u32>,
}

impl Buckets {
    pub(super) fn new(knots: &[f64]) -> Result<Self> {
        if let Some(map) = Map::without_table(knots) {
            return Ok(Self { map, lowest: Vec::new() });
        }
        let map = Map::with_table(knots);
        let mut lowest = memory::filled(0, map.bucket_count(knots) as usize)?;
        for (interval, pair) in knots.windows(2).enumerate().rev() {
            // A map from the upper end numbers its buckets downward.
            let start = map.bucket(pair[0]);
            let end = map.bucket(pair[1]);
            lowest[start.min(end)..=start.max(end)].fill(interval as u32);
        }
        Ok(Self { map, lowest })
    }

    /// Where to start looking. A bucket of no point on the axis gives `None`, or a start that is beyond the knots.
    #[inline(always)]
    pub(super) fn lowest_of(&self, bucket: usize) -> Option<usize> {
        if self.lowest.is_empty() { Some(bucket) } else { self.lowest.get(bucket).map(|&interval| interval as usize) }
    }

    pub(super) fn try_clone(&self) -> Result<Self> {
        Ok(Self { map: self.map, lowest: memory::collect(self.lowest.iter().copied())? })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Scheme;
    use crate::domain::{Axis, Kind, PlacePack};
    use crate::support::simd::Isa;

    fn axis(count: usize, knot: impl Fn(f64) -> f64) -> Vec<f64> {
        (0..count).map(|index| knot(index as f64 / (count - 1) as f64)).collect()
    }

    #[test]
    fn every_point_is_found_in_its_interval() {
        let one_ulp_apart = (0..9).map(|step| f64::from_bits(1.0_f64.to_bits() + step)).collect();
        for knots in [
            axis(2, |t| t),
            axis(65, |t| t + 0.014 * (40.0 * t).sin()),
            axis(65, |t| t + 0.017 * (40.0 * t).sin()),
            axis(300, |t| 1e18 + 1e6 * t),
            axis(300, |t| 10_f64.powf(600.0 * t - 300.0)),
            axis(300, |t| -(10_f64.powf(6.0 - 12.0 * t))),
            axis(301, |t| (2.0 * t - 1.0).powi(9)),
            axis(9, |t| t * 4e-323),
            one_ulp_apart,
        ] {
            let axis = Axis::new(Kind::Curve, 0, &Scheme::default(), &knots, false).unwrap();
            for (interval, pair) in knots.windows(2).enumerate() {
                for x in [pair[0], pair[0].midpoint(pair[1]).min(pair[1].next_down()), pair[1].next_down()] {
                    let mut places = [PlacePack::default()];
                    assert!(axis.locate(Isa::Portable, &[x], &mut places));
                    for place in [axis.place(x), places[0].place(0)] {
                        assert_eq!((place.interval as usize, place.t), (interval, (x - pair[0]) / (pair[1] - pair[0])));
                    }
                }
            }
        }
    }

    #[test]
    fn even_and_geometric_axes_need_no_bisection() {
        for knots in [
            axis(256, |t| t),
            axis(256, |t| 10_f64.powf(12.0 * t - 6.0)),
            axis(256, |t| -(10_f64.powf(6.0 - 12.0 * t))),
        ] {
            let buckets = Buckets::new(&knots).unwrap();
            let steps = |(k, knot): (usize, &f64)| k - buckets.lowest_of(buckets.map.bucket(*knot)).unwrap();
            assert!(knots.iter().enumerate().map(steps).all(|steps| steps <= STEPS));
        }
    }
}
