//! The safe state of a table that must follow its data along some axes.
//!
//! A cell rises along x if every line of its Bézier net does. Unlike a bound, this couples neighbours: the inner lines
//! end at `f + q fy`, so the *cross derivative* `fy` may change along x only as fast as the data rise. The safe state is
//! therefore found for the whole grid at once, after Carlson and Fritsch, *An algorithm for monotone piecewise
//! bicubic interpolation* (1989). Smooth data are safe as they stand, even beside a line of ties.
//!
//! The same serves the two sides of a jump. The [gap](super::gaps) between them is a cell of no width, so its cross
//! derivatives may differ only as far as its data do.

mod edges;
mod levels;
mod survey;

pub(super) use levels::make_safe;
