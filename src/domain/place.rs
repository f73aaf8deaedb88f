//! A *place* is where a point lies on one axis: its interval, its position `t` from 0 to 1 in that interval, and the
//! interval's width in working units. It comes singly, as a vector in registers, and as a pack in memory.

use crate::support::simd::{Lanes, PACK, Pack};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Place {
    pub interval: u32,
    pub t: f64,
    pub width: f64,
}

impl Place {
    /// The point in each of one or two lanes; `interval` holds its own.
    #[inline(always)]
    pub(crate) fn vector<'a, V: Lanes>(&self, lanes: V, interval: &'a [u32; 2]) -> PlaceVector<'a, V> {
        PlaceVector { interval: &interval[..V::WIDTH], t: lanes.splat(self.t), width: lanes.splat(self.width) }
    }

    /// The node that the point is on, if any.
    #[inline]
    pub(crate) fn node(&self) -> Option<usize> {
        (self.t == 0.0 || self.t == 1.0).then(|| self.interval as usize + self.t as usize)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct PlaceVector<'a, V> {
    pub interval: &'a [u32],
    pub t: V,
    pub width: V,
}

#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
pub(crate) struct PlacePack {
    /// The coordinates as the caller gave them, but for whole periods.
    pub query: Pack,
    pub t: Pack,
    pub width: Pack,
    /// Integers on their way from a vector to `interval`.
    pub(super) index_bits: Pack,
    pub interval: [u32; PACK],
}

impl PlacePack {
    /// One point in every lane.
    #[inline(always)]
    pub(crate) fn repeat(query: f64, place: Place) -> Self {
        Self {
            query: [query; PACK],
            t: [place.t; PACK],
            width: [place.width; PACK],
            interval: [place.interval; PACK],
            ..Self::default()
        }
    }

    /// The vector of points from `lane` on.
    #[inline(always)]
    pub(crate) fn vector<V: Lanes>(&self, lanes: V, lane: usize) -> PlaceVector<'_, V> {
        PlaceVector {
            interval: &self.interval[lane..lane + V::WIDTH],
            t: lanes.load(&self.t[lane..]),
            width: lanes.load(&self.width[lane..]),
        }
    }

    #[inline(always)]
    pub(crate) fn place(&self, lane: usize) -> Place {
        Place { interval: self.interval[lane], t: self.t[lane], width: self.width[lane] }
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, lane: usize, place: Place) {
        self.interval[lane] = place.interval;
        self.t[lane] = place.t;
        self.width[lane] = place.width;
    }

    /// Whether any of the points is on a node.
    #[inline(always)]
    pub(crate) fn touches_node(&self) -> bool {
        self.t.iter().fold(false, |any, &t| any | (t == 0.0) | (t == 1.0))
    }
}
