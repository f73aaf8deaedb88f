//! A first look at how far the estimated derivatives reach, before a method is given them.

use super::context::Context;
use crate::Result;
use crate::limit::room::Room;
use crate::pieces::bezier::extremes;
use crate::pieces::nodes::Degree;
use crate::pieces::swings::{NodeSwing, for_each_swing};
use crate::settings::bounds::Bounds;
use crate::support::error::fail;
use crate::support::parallel::ITEMS_PER_JOB;
use crate::support::simd::Lanes;

/// Ordinates above this leave the methods' arithmetic no room.
pub(super) const LARGEST_ORDINATE: f64 = f64::MAX / 65536.0;

/// The least and the greatest of each of the `N` numbers of some nodes; NaN for the values if there is a hole.
#[inline(always)]
fn extremes_of<const N: usize>(nodes: &[f64]) -> [[f64; N]; 2] {
    let (mut least, mut most, mut nan) = ([f64::INFINITY; N], [f64::NEG_INFINITY; N], [0.0; N]);
    for node in nodes.as_chunks::<N>().0 {
        for k in 0..N {
            (least[k], most[k], nan[k]) = (node[k].lesser(least[k]), node[k].greater(most[k]), nan[k] + node[k] * 0.0);
        }
    }
    [least, std::array::from_fn(|k| most[k] + nan[k])]
}

/// A bound on the ordinates of a cubic curve or surface, if it shows at once that all is well. That spares a look at
/// each node.
fn by_extremes(context: &Context, nodes: &[f64], bounds: Bounds) -> Option<f64> {
    let Context { scheme, domain, degree, threads, .. } = *context;
    if degree != Degree::Cubic || domain.rank() > 2 || scheme.method.is_published() || !threads.is_single() {
        return None;
    }
    let reach = |axis: usize| extremes(domain.axes[axis].widths())[1] * degree.reach_share();
    let size = |least: f64, most: f64| (-least).greater(most);
    let ([least, most], swing, steepest) = if domain.rank() == 1 {
        let [[f0, d0], [f1, d1]] = extremes_of::<2>(nodes);
        ([f0, f1], reach(0) * size(d0, d1), size(d0, d1))
    } else {
        let [low, high] = extremes_of::<4>(nodes);
        let [fx, fy, fxy] = [1, 2, 3].map(|k| size(low[k], high[k]));
        ([low[0], high[0]], reach(0) * fx + reach(1) * (fy + reach(0) * fxy), fx + fy + fxy)
    };
    let (room, largest) =
        (Room::within(bounds, least).below.lesser(Room::within(bounds, most).above), size(least, most));
    // So near overflow that the bound's slack could matter, each node is looked at.
    (swing <= room && swing <= largest && largest + steepest < 1e150).then_some(largest + swing)
}

/// The largest magnitude of a Bézier ordinate, if the methods can work with it, and whether every node's swing
/// is within its room. Below the `ceiling`, the magnitude may be up to twice too large.
pub(super) fn survey(
    context: &Context,
    field: usize,
    nodes: &[f64],
    bounds: Bounds,
    ceiling: f64,
) -> Result<(f64, bool)> {
    let Context { domain, indexing, degree, threads, .. } = *context;
    if let Some(largest) = by_extremes(context, nodes, bounds).filter(|&largest| largest <= ceiling) {
        return Ok((largest, true));
    }
    let in_band = |(job, band): (usize, &[f64])| {
        let (mut largest, mut wild, mut crosses) = (0.0, usize::MAX, false);
        for_each_swing(domain, degree, job * ITEMS_PER_JOB, band, |NodeSwing { index, value, swing, narrowness }| {
            let room = Room::within(bounds, value);
            crosses |= swing > room.below.lesser(room.above);
            // Beside a narrow interval a derivative is larger than the ordinate that it sets.
            let (ordinate, narrowness) =
                (value.abs() + swing, if degree == Degree::Quintic { narrowness * narrowness } else { narrowness });
            if ordinate <= LARGEST_ORDINATE * narrowness {
                largest = ordinate.greater(largest);
            } else if !value.is_nan() {
                wild = wild.min(index);
            }
        });
        Ok((largest, wild, crosses))
    };
    let bands = nodes.chunks(ITEMS_PER_JOB * degree.node_size(domain.rank())).enumerate();
    let (largest, wild, crosses) =
        threads.reduce(bands, (0.0, usize::MAX, false), in_band, |a: (f64, usize, bool), b| {
            (a.0.max(b.0), a.1.min(b.1), a.2 | b.2)
        })?;
    if wild != usize::MAX {
        let node = indexing.label("f", indexing.offset(field, &domain.position(wild)));
        fail!(
            TooLarge,
            ["the slopes at ", node, " overflow a double: the values and widths span too many orders of magnitude"]
        );
    }
    Ok((largest, !crosses))
}
