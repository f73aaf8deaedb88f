//! Questions about a list of nodes, which need no curve, surface or table.

use super::arrays::input;
use super::choices::{shk_pick, shk_precision, shk_scale};
use super::guard::guard;
use super::pointers::{check, store_bounds};
use super::status::shk_status;
use crate::{end_tolerances, nearest_nodes};

/// Writes how far below the least of `n` nodes, and how far above the greatest, a query still
/// counts as on that end, if the nodes or the query passed through this precision.
///
/// `shk_scheme_set_axis_precision` applies these to every query. They are given here for a program
/// that has only some queries in a narrow format, and moves those onto the ends itself.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_end_tolerances(
    nodes: *const f64,
    n: usize,
    scale: shk_scale,
    precision: shk_precision,
    lower: *mut f64,
    upper: *mut f64,
) -> shk_status {
    guard(|| {
        let tolerances = end_tolerances(input("nodes", nodes, n)?, scale.checked()?, precision.checked()?)?;
        store_bounds(tolerances.into(), lower, upper)
    })
}

/// For each of the `count` queries `x`, writes to `indices` the index of the node that `pick`
/// chooses. This serves data that must not be blended, such as labels. A NaN has no node, and gets
/// the index `n`.
///
/// The `n` nodes rise or fall, and may give a coordinate twice, as at a jump.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_nearest_nodes(
    nodes: *const f64,
    n: usize,
    pick: shk_pick,
    x: *const f64,
    count: usize,
    indices: *mut usize,
) -> shk_status {
    guard(|| {
        let nodes = input("nodes", nodes, n)?;
        let x = input("x", x, count)?;
        if count > 0 {
            check("indices", indices)?;
        }
        // They are all found before any is written, so it does no harm if `indices` overlaps an input.
        let found = nearest_nodes(nodes, pick.checked()?, x)?;
        for (k, index) in found.into_iter().enumerate() {
            indices.add(k).write(index);
        }
        Ok(())
    })
}
