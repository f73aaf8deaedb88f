//! The axes of a table: their nodes, ends and breaks, finding a point on them, and how the caller's arrays map
//! onto them.
//!
//! Inside the library every axis ascends and every table is row-major. A node goes by its index in such a table, and
//! a cell by the index of its first corner.

mod axis;
mod buckets;
mod coordinates;
mod grid;
mod indexing;
mod kind;
mod lookup;
mod nearest;
mod place;
mod tolerance;

pub(crate) use axis::Axis;
pub(crate) use grid::Domain;
pub(crate) use indexing::{Extent, Indexing};
pub use kind::MAX_NODES;
pub(crate) use kind::{Kind, check_rank, check_size};
pub use nearest::nearest_nodes;
pub(crate) use place::{Place, PlacePack, PlaceVector};
pub use tolerance::end_tolerances;
