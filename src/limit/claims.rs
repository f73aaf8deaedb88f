//! What a cell must prove. Each *claim* is that a polynomial is nowhere negative: the cell's distance from a bound, or its
//! slope along a monotone axis. A claim is linear in the numbers of the cell's corners, and holds while they are safe.

use super::departures::Departures;
use super::limits::Limits;
use crate::Result;
use crate::pieces::bezier::{NetMaker, halved_steps};
use crate::pieces::nodes::Degree;
use crate::support::memory;
use crate::support::simd::Lanes;

/// The nets of one claim.
pub(super) struct Claim {
    /// With every corner safe. No ordinate is negative.
    pub safe: Vec<f64>,
    /// With all of the corners' departures.
    pub wanted: Vec<f64>,
    /// With each corner's departure where it lowers an ordinate, and not where it raises one.
    pub worst: Vec<f64>,
}

/// A matrix that takes a line of ordinates to another. A cubic uses four rows and columns.
type LineMap = [[f64; 6]; 6];

/// Writes the claims of one cell after another.
pub(super) struct ClaimWriter<'a> {
    limits: &'a Limits<'a>,
    /// Every node's safe state.
    nodes: &'a [f64],
    departures: &'a Departures,
    maker: NetMaker,
    /// For each half of an interval.
    slope_maps: [LineMap; 2],
    /// The departures of the cell's corners, one after another.
    corner_departures: Vec<f64>,
    departure_net: Vec<f64>,
    safe_net: Vec<f64>,
    claim: Claim,
}

/// The map from a line of ordinates to those of its slope on one half, in units of a [step](halved_steps). No row's
/// magnitudes add up to more than 1, so a claim moves no farther than the ordinates do.
fn slope_map(degree: Degree, half: usize) -> LineMap {
    let side = degree.cell_ordinates();
    let mut map = LineMap::default();
    for column in 0..side {
        let steps = &halved_steps(degree, &std::array::from_fn(|k| f64::from(k == column)))[half * (side - 1)..];
        for (row, weights) in map[..side].iter_mut().enumerate() {
            // The steps are the ordinates of a polynomial of one degree less, which is raised back.
            let share = row as f64 / (side - 1) as f64;
            weights[column] = share * steps[row.max(1) - 1] + (1.0 - share) * steps[row.min(side - 2)];
        }
    }
    map
}

impl<'a> ClaimWriter<'a> {
    pub(super) fn new(limits: &'a Limits, nodes: &'a [f64], departures: &'a Departures) -> Result<Self> {
        let rank = limits.domain.rank();
        // A cell has as many ordinates as its corners have numbers.
        let net = || memory::filled(0.0, limits.node_size() << rank);
        Ok(Self {
            limits,
            nodes,
            departures,
            maker: NetMaker::new(limits.degree, rank)?,
            slope_maps: [0, 1].map(|half| slope_map(limits.degree, half)),
            corner_departures: net()?,
            departure_net: net()?,
            safe_net: net()?,
            claim: Claim { safe: net()?, wanted: net()?, worst: net()? },
        })
    }

    pub(super) fn begin_cell(&mut self, cell: usize, at: &[usize]) {
        let domain = self.limits.domain;
        let node_size = self.limits.node_size();
        for (index, departure) in domain.corners(cell).zip(self.corner_departures.chunks_exact_mut(node_size)) {
            let safe = &self.nodes[index * node_size..][..node_size];
            let wanted = self.departures.wanted_by(index, self.nodes);
            (0..node_size).for_each(|number| departure[number] = wanted[number] - safe[number]);
        }
        let corner = |corner: usize| &self.corner_departures[corner * node_size..][..node_size];
        self.maker.write(domain, at, corner, 0.0, &mut self.departure_net);
    }

    /// Writes the safe net that the next claims are about. Its ordinates are measured from `origin`, which keeps the
    /// digits of those that are near it.
    pub(super) fn measure_from(&mut self, origin: f64, cell: usize, at: &[usize]) {
        let domain = self.limits.domain;
        let node_size = self.limits.node_size();
        let corner = |corner: usize| &self.nodes[domain.corner(cell, corner) * node_size..][..node_size];
        self.maker.write(domain, at, corner, origin, &mut self.safe_net);
    }

    /// That the function is above the origin, or with the sign -1 that it is below.
    pub(super) fn claim_about_values(&mut self, sign: f64) -> &mut Claim {
        let Claim { safe, wanted, worst } = &mut self.claim;
        let ordinates = safe.iter_mut().zip(wanted).zip(worst);
        for (((safe, wanted), worst), (height, departure)) in
            ordinates.zip(self.safe_net.iter().zip(&self.departure_net))
        {
            *safe = sign * height;
            *wanted = *safe + sign * departure;
            *worst = wanted.lesser(*safe);
        }
        &mut self.claim
    }

    /// That the steps along an axis go down by no more than `room`, or with the sign -1 that they go up by no more. It
    /// covers one half of the interval. Safety makes the steps of each half hold but not those of the whole line, so only
    /// a half has a safe net with no negative ordinate.
    pub(super) fn claim_about_slopes(&mut self, axis: usize, half: usize, sign: f64, room: f64) -> &mut Claim {
        let Claim { safe, wanted, worst } = &mut self.claim;
        let side = self.limits.degree.cell_ordinates();
        let stride = side.pow(axis as u32);
        let line_starts = (0..safe.len()).step_by(side * stride).flat_map(|block| block..block + stride);
        for start in line_starts {
            for (row, weights) in self.slope_maps[half][..side].iter().enumerate() {
                let slope_of = |net: &[f64], part: std::ops::Range<usize>| {
                    sign * part.map(|k| weights[k] * net[start + k * stride]).sum::<f64>()
                };
                // One corner sets the first half of a line's ordinates, and another the second.
                let of_near_corner = slope_of(&self.departure_net, 0..side / 2);
                let of_far_corner = slope_of(&self.departure_net, side / 2..side);
                let ordinate = start + row * stride;
                safe[ordinate] = slope_of(&self.safe_net, 0..side) + room;
                wanted[ordinate] = safe[ordinate] + of_near_corner + of_far_corner;
                worst[ordinate] = safe[ordinate] + of_near_corner.lesser(0.0) + of_far_corner.lesser(0.0);
            }
        }
        &mut self.claim
    }
}
