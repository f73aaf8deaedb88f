//! Between a node's numbers and the ordinates that they push, for `W` problems side by side.
//!
//! Along each axis a node has `M` numbers and sets `P = 2M - 1` ordinates: its own, and then by turns one before and
//! one after it. Numbers are taken in units of the node's longer reach along each axis.

use crate::pieces::nodes::BEND;
use crate::support::arrays::map_axes;
use crate::support::simd::Lanes;

/// One amount for what points down, and one for what points up.
pub(super) type DownAndUp<const W: usize> = [[f64; W]; 2];

/// Along one axis: the reach before and after the node, as shares of the longer.
pub(super) type Reach<const W: usize> = [[f64; W]; 2];

#[inline(always)]
pub(super) fn each<const W: usize>(mut entry: impl FnMut(usize) -> f64) -> [f64; W] {
    let mut lanes = [0.0; W];
    for (lane, slot) in lanes.iter_mut().enumerate() {
        *slot = entry(lane);
    }
    lanes
}

#[inline(always)]
pub(super) fn down_and_up<const W: usize>(push: [f64; W]) -> DownAndUp<W> {
    [each(|k| (-push[k]).greater(0.0)), each(|k| push[k].greater(0.0))]
}

/// From each number's push, how far they all push each ordinate. The tensors are as for [`map_axes`].
#[inline(always)]
pub(super) fn spread<'a, const M: usize, const P: usize, const W: usize>(
    reach: &[Reach<W>],
    tensors: [&'a mut [DownAndUp<W>]; 2],
) -> &'a [DownAndUp<W>] {
    map_axes::<_, M, P>(
        reach.len(),
        tensors,
        #[inline(always)]
        |axis, orders| {
            let mut ordinates = [orders[0]; P];
            for (side, reach) in reach[axis].iter().enumerate() {
                for way in 0..2 {
                    // Before the node, a slope pushes the other way.
                    let (own, slope) = (&orders[0][way], &orders[1][way ^ side ^ 1]);
                    ordinates[1 + side][way] = each(|k| own[k] + reach[k] * slope[k]);
                    if M == 3 {
                        let bend = &orders[M - 1][way];
                        ordinates[P - 2 + side][way] =
                            each(|k| own[k] + reach[k] * (2.0 * slope[k] + BEND * reach[k] * bend[k]));
                    }
                }
            }
            ordinates
        },
    )
}

/// The way back: each number gets the least amount of any ordinate that it pushes. If the amounts are `DISTANCES`, it
/// gets the size at which it would push one that far. Otherwise they are shares, of at most 1.
#[inline(always)]
pub(super) fn least<'a, const M: usize, const P: usize, const W: usize, const DISTANCES: bool>(
    reach: &[Reach<W>],
    tensors: [&'a mut [DownAndUp<W>]; 2],
) -> &'a [DownAndUp<W>] {
    map_axes::<_, P, M>(
        reach.len(),
        tensors,
        #[inline(always)]
        |axis, ordinates| {
            let mut orders = [[[if DISTANCES { f64::INFINITY } else { 1.0 }; W]; 2]; M];
            orders[0] = ordinates[0];
            for (ordinate, amounts) in ordinates.iter().enumerate().skip(1) {
                let (side, distance) = ((ordinate - 1) % 2, ordinate.div_ceil(2));
                let reach = &reach[axis][side];
                for order in 0..distance + 1 {
                    let factor = |k: usize| match order {
                        1 if DISTANCES => distance as f64 * reach[k],
                        2 if DISTANCES => BEND * reach[k] * reach[k],
                        _ => 1.0,
                    };
                    for way in 0..2 {
                        let (amount, least) = (&amounts[way ^ (order & (side ^ 1))], &mut orders[order][way]);
                        *least =
                            each(|k| if reach[k] > 0.0 { (amount[k] / factor(k)).lesser(least[k]) } else { least[k] });
                    }
                }
            }
            orders
        },
    )
}
