//! The room of each ordinate around a node, where the cells that meet there differ in what they allow.

use super::safe::Room;
use crate::domain::Domain;
use crate::pieces::nodes::numbers;
use crate::support::arrays::map_axes;
use crate::support::simd::Lanes;

/// Fills the front half of `rooms` for the ordinates along `axes`, which are `P` for each. A cell allows the most that
/// any of its corners does, and an ordinate the least of the cells that share it.
#[inline(always)]
pub(super) fn find_rooms<const P: usize>(
    domain: &Domain,
    (index, at): (usize, &[usize]),
    axes: &[usize],
    allowed_by: impl Fn(usize) -> Room,
    rooms: &mut [Room],
) {
    let (rank, (even, odd)) = (axes.len(), rooms.split_at_mut(rooms.len() / 2));
    // First the neighbours' indices, held as doubles, with NaN for one that does not exist.
    even[0].below = index as f64;
    for (passed, &axis) in axes.iter().enumerate() {
        let done = numbers(3, passed);
        for (side, neighbour) in domain.axes[axis].neighbours(at[axis]).into_iter().enumerate() {
            let step = neighbour.map_or(f64::NAN, |k| (k as f64 - at[axis] as f64) * domain.strides[axis] as f64);
            (0..done).for_each(|k| even[(1 + side) * done + k].below = even[k].below + step);
        }
    }
    for room in &mut even[..numbers(3, rank)] {
        *room = if room.below.is_nan() { Room::UNLIMITED } else { allowed_by(room.below as usize) };
    }
    let widest = |a: Room, b: Room| Room { below: a.below.greater(b.below), above: a.above.greater(b.above) };
    map_axes::<Room, 3, 2>(rank, [even, odd], |_, &[own, before, after]| [widest(own, before), widest(own, after)]);
    let arrays = if rank.is_multiple_of(2) { [even, odd] } else { [odd, even] };
    map_axes::<Room, 2, P>(rank, arrays, |_, sides| {
        std::array::from_fn(
            |ordinate| if ordinate == 0 { sides[0].intersect(sides[1]) } else { sides[1 - ordinate % 2] },
        )
    });
}
