//! The surface along the rows of an output grid.
//!
//! A row crosses some edges, at its *stations*, and lies between two grid lines. Its values are the blend of the edges'
//! heights there, plus the blend of the bulges of the lines' edges. A *strip* is what lies between two lines. Heights
//! are found once for each row, and bulges once for each line.

use super::{Blended, blend, bulge, cubic_step, weights};
use crate::Result;
use crate::domain::{Place, PlacePack, PlaceVector};
use crate::methods::quotient;
use crate::pieces::Finish;
use crate::pieces::rows::{ByRows, Rows, write_row};
use crate::pieces::weights::Weights;
use crate::support::memory::{self, Buffer};
use crate::support::simd::{Isa, Lanes, PACK, Pack, vectorized};

/// A pack of the row's points.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Points {
    t: Pack,
    step: Pack,
    /// On the line before the row, and on the one after it.
    bulges: [Pack; 2],
    /// The station before each point. The next in the list is the one after it.
    stations: [u32; PACK],
}

/// A pack of the edges that the row crosses.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Crossed {
    /// The values and the slopes at their two ends, and then their relative weights.
    numbers: [[Pack; 2]; 3],
    /// The index of the node where each meets line 0.
    nodes: [u32; PACK],
}

impl ByRows for Blended {
    fn rows<'a>(&'a self, isa: Isa, inner: usize, places: &'a [PlacePack]) -> Result<Box<dyn Rows + 'a>> {
        Ok(memory::boxed(Crossings::new(self, isa, inner, places)?)?)
    }
}

struct Crossings<'a> {
    surface: &'a Blended,
    isa: Isa,
    /// The axis that the rows run along.
    inner: usize,
    places: &'a [PlacePack],
    /// Between neighbouring nodes, across the rows and along them.
    strides: [usize; 2],
    points: Vec<Points>,
    crossed: Vec<Crossed>,
    heights: Buffer,
    strip: Option<usize>,
}

/// Makes the list end with an interval's two stations, and returns the index of the first. Points in the same interval
/// share both, and those in the next share one. The list must have room for two more.
fn add_stations(stations: &mut Vec<u32>, interval: u32) -> u32 {
    debug_assert!(stations.len() + 2 <= stations.capacity());
    if !stations.ends_with(&[interval, interval + 1]) {
        if stations.last() != Some(&interval) {
            stations.push(interval);
        }
        stations.push(interval + 1);
    }
    stations.len() as u32 - 2
}

impl<'a> Crossings<'a> {
    fn new(surface: &'a Blended, isa: Isa, inner: usize, places: &'a [PlacePack]) -> Result<Self> {
        let columns = surface.nodes.columns();
        let strides = if inner == 1 { [columns, 1] } else { [1, columns] };
        let mut stations: Vec<u32> = memory::with_capacity(2 * PACK * places.len())?;
        let mut points = memory::with_capacity(places.len())?;
        for pack in places {
            let before = pack.interval.map(|interval| add_stations(&mut stations, interval));
            points.push(Points { t: pack.t, step: [0.0; PACK], bulges: [[0.0; PACK]; 2], stations: before });
        }
        let crossed = memory::collect(stations.chunks(PACK).map(|stations| Crossed {
            nodes: std::array::from_fn(|lane| stations[lane.min(stations.len() - 1)] * strides[1] as u32),
            ..Crossed::default()
        }))?;
        // Heights are read four at a time.
        let heights = Buffer::zeroed((crossed.len() + 1) * PACK)?;
        Ok(Self { surface, isa, inner, places, strides, points, crossed, heights, strip: None })
    }

    /// For the edges along `axis` that leave these nodes of a line: as [`Crossed::numbers`].
    #[inline(always)]
    fn edges<V: Lanes>(
        surface: &Blended,
        lanes: V,
        axis: usize,
        stride: usize,
        first: usize,
        nodes: &[u32],
    ) -> [[V; 2]; 3] {
        let table = &surface.nodes.table()[4 * first..];
        let edges = &surface.edges.table()[4 * first..];
        let start: [V; 4] = lanes.gather(table, nodes, 4);
        let end: [V; 4] = lanes.gather(&table[4 * stride..], nodes, 4);
        let [alpha, beta, alpha_y, beta_y] = lanes.gather(edges, nodes, 4);
        if axis == 0 {
            [[start[0], end[0]], [start[1], end[1]], [alpha, beta]]
        } else {
            [[start[0], end[0]], [start[2], end[2]], [alpha_y, beta_y]]
        }
    }

    /// Finds what the rows of a strip share. If it `follows` the strip before, their common line is known already.
    #[inline(always)]
    fn move_to<V: Lanes>(&mut self, lanes: V, strip: usize, follows: bool) {
        let surface = self.surface;
        let [across, along] = self.strides;
        for crossed in &mut self.crossed {
            for lane in (0..PACK).step_by(V::WIDTH) {
                let edges = Self::edges(surface, lanes, 1 - self.inner, across, strip * across, &crossed.nodes[lane..]);
                for (number, stored) in edges.as_flattened().iter().zip(crossed.numbers.as_flattened_mut()) {
                    number.store(&mut stored[lane..]);
                }
            }
        }
        for line in strip + usize::from(follows)..strip + 2 {
            for (points, places) in self.points.iter_mut().zip(self.places) {
                let mut nodes = [0; PACK];
                for (node, interval) in nodes.iter_mut().zip(&places.interval) {
                    *node = interval * along as u32;
                }
                points.bulges[0] = points.bulges[1];
                for lane in (0..PACK).step_by(V::WIDTH) {
                    let at = places.vector(lanes, lane);
                    let [values, slopes, relative] =
                        Self::edges(surface, lanes, self.inner, along, line * across, &nodes[lane..]);
                    let step = cubic_step(at, 0);
                    step.store(&mut points.step[lane..]);
                    bulge(weights(relative), at, step, 0, [values, slopes]).store(&mut points.bulges[1][lane..]);
                }
            }
        }
    }

    /// One row of the present strip.
    #[inline(always)]
    fn sum<V: Lanes>(&mut self, lanes: V, outer: Place, finish: Option<&Finish>, out: &mut [f64]) {
        let intervals = [outer.interval; PACK];
        let at = PlaceVector { interval: &intervals, t: lanes.splat(outer.t), width: lanes.splat(outer.width) };
        for (crossed, heights) in self.crossed.iter().zip(self.heights.records_mut::<PACK>()) {
            for lane in (0..PACK).step_by(V::WIDTH) {
                let mut edges = [[lanes; 2]; 3];
                for (number, stored) in edges.as_flattened_mut().iter_mut().zip(crossed.numbers.as_flattened()) {
                    *number = lanes.load(&stored[lane..]);
                }
                let functions = quotient::functions(weights(edges[2]), at.t, 0);
                Weights::new(at, functions, 0).apply([edges[0], edges[1]]).store(&mut heights[lane..]);
            }
        }
        let step = cubic_step(at, 0);
        let heights = &self.heights[..];
        write_row(
            self.points.iter(),
            finish,
            out,
            #[inline(always)]
            |points, lane| {
                let [before, after, _, _] = lanes.gather(heights, &points.stations[lane..], 1);
                let along = blend(lanes.load(&points.t[lane..]), lanes.load(&points.step[lane..]), [before, after], 0);
                let bulges = [lanes.load(&points.bulges[0][lane..]), lanes.load(&points.bulges[1][lane..])];
                // `lanes` is +0, and subtracting from it keeps a node's -0.
                along - (lanes - blend(at.t, step, bulges, 0))
            },
        );
    }
}

impl Rows for Crossings<'_> {
    fn eval(&mut self, outer: Place, finish: Option<&Finish>, out: &mut [f64]) {
        let strip = outer.interval as usize;
        let previous = self.strip.replace(strip);
        if previous != Some(strip) {
            vectorized!(self.isa, |lanes| self.move_to(lanes, strip, previous.is_some_and(|last| last + 1 == strip)));
        }
        vectorized!(self.isa, |lanes| self.sum(lanes, outer, finish, out));
    }
}
