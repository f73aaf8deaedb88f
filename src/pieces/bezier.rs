//! Bézier nets. A polynomial on a cell is a weighted mean of its *ordinates*, so it lies between the least and the
//! greatest of them. A *net* is the tensor of ordinates, `N` along each axis, with the first axis fastest.

use super::nodes::{BEND, Degree};
use crate::Result;
use crate::domain::Domain;
use crate::support::arrays::{PerAxis, map_axes};
use crate::support::memory;
use crate::support::simd::Lanes;

/// The least and the greatest.
#[inline(always)]
pub(crate) fn extremes(values: &[f64]) -> [f64; 2] {
    // Four at a time, so that the comparisons need not wait for each other.
    let (fours, rest) = values.as_chunks::<4>();
    let mut least = [values[0]; 4];
    let mut most = [values[0]; 4];
    for four in fours {
        for k in 0..4 {
            least[k] = four[k].lesser(least[k]);
            most[k] = four[k].greater(most[k]);
        }
    }
    let both = [
        least[0].lesser(least[1]).lesser(least[2].lesser(least[3])),
        most[0].greater(most[1]).greater(most[2].greater(most[3])),
    ];
    rest.iter().fold(both, |[least, most], &value| [value.lesser(least), value.greater(most)])
}

/// The ordinates of a Hermite piece, from the start's value and derivatives followed by the end's.
#[inline(always)]
pub(crate) fn ordinates<const N: usize>(ends: &[f64; N], width: f64) -> [f64; N] {
    let reach = width * Degree::holding(N / 2).reach_share();
    let mut ordinates = [0.0; N];
    for (node, reach, is_end) in [(&ends[..N / 2], reach, false), (&ends[N / 2..], -reach, true)] {
        for k in 0..N / 2 {
            ordinates[if is_end { N - 1 - k } else { k }] = match k {
                0 => node[0],
                1 => node[0] + reach * node[1],
                _ => node[0] + reach * (2.0 * node[1] + BEND * reach * node[2]),
            };
        }
    }
    ordinates
}

/// The two halves of a piece, by de Casteljau's rule.
#[inline(always)]
pub(crate) fn halves<const N: usize>(mut row: [f64; N]) -> [[f64; N]; 2] {
    let mut halves = [row; 2];
    for step in 1..N {
        for k in 0..N - step {
            row[k] = (row[k] + row[k + 1]) * 0.5;
        }
        halves[0][step] = row[0];
        halves[1][N - 1 - step] = row[N - 1 - step];
    }
    halves
}

/// The *steps* of a line of ordinates once it is halved: the differences between neighbours in its first half, and then
/// in its second. The piece rises if they all do. A cubic has the first four ordinates, and the first six steps.
pub(crate) fn halved_steps(degree: Degree, line: &[f64; 6]) -> [f64; 10] {
    fn of<const N: usize>(line: &[f64; 6]) -> [f64; 10] {
        let halves = halves::<N>(std::array::from_fn(|k| line[k]));
        let mut steps = [0.0; 10];
        for (step, pair) in steps.iter_mut().zip(halves.iter().flat_map(|half| half.windows(2))) {
            *step = pair[1] - pair[0];
        }
        steps
    }
    if degree == Degree::Cubic { of::<4>(line) } else { of::<6>(line) }
}

/// Where the corners are in a net with `side` ordinates along each axis.
#[inline(always)]
pub(crate) fn corners(side: usize, rank: usize) -> impl Iterator<Item = usize> {
    let along = move |corner: usize, axis: usize| (corner >> axis & 1) * (side - 1) * side.pow(axis as u32);
    (0..1_usize << rank).map(move |corner| (0..rank).map(|axis| along(corner, axis)).sum())
}

/// Makes the nets of the cells of a Hermite table.
pub(crate) struct NetMaker {
    degree: Degree,
    /// Where each number of each corner goes in the tensor of a cell's Hermite data.
    places: Vec<u16>,
    spare: Vec<f64>,
}

impl NetMaker {
    pub(crate) fn new(degree: Degree, rank: usize) -> Result<Self> {
        let node_size = degree.node_size(rank);
        let place_of = |entry: usize| {
            let corner = entry / node_size;
            let number = entry % node_size;
            let along = |axis: usize| (corner >> axis & 1) * degree.derivatives() + degree.order_along(number, axis);
            (0..rank).map(|axis| along(axis) * degree.cell_ordinates().pow(axis as u32)).sum::<usize>() as u16
        };
        let places = memory::collect((0..node_size << rank).map(place_of))?;
        Ok(Self { degree, places, spare: memory::filled(0.0, node_size << rank)? })
    }

    /// Writes the net of the cell at `at`, less `origin`. `corner` gives the numbers of each of its corners.
    #[inline]
    pub(crate) fn write<'a>(
        &mut self,
        domain: &Domain,
        at: &[usize],
        corner: impl Fn(usize) -> &'a [f64],
        origin: f64,
        net: &mut [f64],
    ) {
        let rank = at.len();
        // Each axis moves the tensor to the other array, and it must end in `net`.
        let [data, spare] = if rank.is_multiple_of(2) { [net, &mut self.spare] } else { [&mut self.spare, net] };
        for (k, places) in self.places.chunks_exact(self.degree.node_size(rank)).enumerate() {
            for (&place, &number) in places.iter().zip(corner(k)) {
                data[place as usize] = number;
            }
            data[places[0] as usize] -= origin;
        }
        to_ordinates(self.degree, domain, at, [data, spare]);
    }
}

/// Turns a cell's Hermite data into its net, with the two arrays as for [`map_axes`].
fn to_ordinates(degree: Degree, domain: &Domain, at: &[usize], arrays: [&mut [f64]; 2]) {
    let widths = PerAxis::from_fn(at.len(), |axis| domain.axes[axis].width(at[axis]));
    if degree == Degree::Cubic {
        map_axes::<f64, 4, 4>(at.len(), arrays, |axis, ends| ordinates(ends, widths[axis]));
    } else {
        map_axes::<f64, 6, 6>(at.len(), arrays, |axis, ends| ordinates(ends, widths[axis]));
    }
}
