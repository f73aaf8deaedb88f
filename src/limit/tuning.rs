//! Every number in the limiter that could have had another value.
//!
//! The bounds hold whatever they are, as long as the reserve and the margins are positive. They trade accuracy beside a
//! bound against build time and against continuity in the data. `docs/limiter.md` defines the terms, and
//! `scripts/fit --method limiter` fits again the one that was fitted.
//!
//! The file imports nothing, so that the reference in `tests/limiter` can read it too.

/// The share of its distance from a bound that a safe node leaves unused, so that rounding cannot take positive data to
/// zero. An ordinate on six axes is a sum of 64 terms, and this is ten times their rounding. It is no larger, so that a
/// cubic whose ordinates lie on the bound, as those of x³ do, is still reproduced to rounding.
pub(crate) const ROUNDING_RESERVE: f64 = 2e-13;

/// The share of its least room that a node's base leaves at every ordinate. The way back from the base magnifies a change
/// in the data by about the inverse of this, and a larger share loses accuracy.
pub(crate) const BASE_MARGIN: f64 = 0.1;

/// A node returns from its base by at most this many times that margin, so that a node on a bound stays at its base
/// whatever its last digits are. A safe node that is not at the end of an axis needs at most a few times its room.
pub(crate) const LONGEST_WAY_BACK: f64 = 100.0;

/// The roughness up to which an estimate is fully trusted, and the roughness from which it is not at all. Noise measures
/// about 3, and a sine with six nodes to its period measures 1. A lone node of a curve often measures less by chance, so
/// the first pair is stricter than the second, which is for a node together with its neighbours.
pub(crate) const ROUGHNESS_ON_A_CURVE: [f64; 2] = [0.75, 1.15];
pub(crate) const ROUGHNESS_ON_A_GRID: [f64; 2] = [1.2, 1.7];

/// A curvature below this share of a node's swing counts as rough. It is far above rounding, which must not decide, and
/// far below the curvature of any data that bend away from a bound within a cell.
pub(crate) const LEAST_CURVATURE: f64 = 1e-7;

/// By the number of axes, how often the proof that corners can move *together* may halve a cell. Each halving multiplies
/// the work along a sheet by `2^(rank - 1)`. On three and four axes, these are the most that keep a build within 50 times
/// that of smooth data. On six, one halving would make a quarter of a million ordinates, so every node stays safe.
pub(crate) const HALVINGS_TOGETHER: [usize; 6] = [24, 12, 5, 2, 1, 0];

/// Likewise for the proof that corners can move *apart*. That one only sets how fast a reduction fades as it spreads, and
/// a second halving shows in the accuracy on three axes alone. On a curve it costs next to nothing.
pub(crate) const HALVINGS_APART: [usize; 6] = [2, 1, 2, 1, 1, 0];

/// By the number of axes, how many times its room a node may depart from its safe state. Each halving makes a proof four
/// times as precise, and it cannot vouch for more than that. A node that asked for more would hold back all the nodes
/// around it, which costs more accuracy than holding back that one. Fitted on three and four axes.
pub(crate) const FARTHEST_DEPARTURE: [f64; 6] = [1e8, 1e8, 1e3, 10.0, 3.0, 0.0];

/// A proof stops once its odds are within this factor of the least that could suffice. A node then moves 15% farther than
/// it must, which the accuracy does not show, and a cell that plainly fails is not subdivided to the end.
pub(crate) const NEAR_ENOUGH: f64 = 1.15;

/// The share of its clearance that a proved cell keeps from the bound, so that positive data stay positive. It is far above
/// the rounding of a net, and too small to show in the error of a quintic.
pub(crate) const MARGIN_TOGETHER: f64 = 1e-6;

/// Likewise in the proof that corners can move apart. That margin absorbs the moves of corners whose departure is tiny.
/// A smaller one would make the result steeper in the data, and a larger one would make a reduction spread farther.
pub(crate) const MARGIN_APART: f64 = 1e-2;

/// A cell whose clearance is less than this share of its size lets its corners keep less, and nothing at a clearance of
/// zero. The limit falls with the square of the clearance, so noise of 1e-13 in a datum on a bound moves nothing by more
/// than about 1e-6. With a larger share, a node would too often lie that near to a valley by chance.
pub(crate) const LEAST_CLEARANCE: f64 = 1e-8;

/// Likewise for the clearance of a slope. [`STEP_ROOM_FACTOR`] has already magnified any noise in that one a thousandfold, and smooth
/// data seldom graze this limit, so no accuracy is lost by a larger share.
pub(crate) const LEAST_CLEARANCE_OF_SLOPE: f64 = 1e-3;

/// A cell may fall at this many times the greatest fall in its data, and likewise rise. So one whose data never fall does
/// not, one whose data turn is free, and there is no jump from the one case to the other. It is the factor by which a
/// change in the data is magnified on the way, and no cubic through real data turns a thousand times as fast as they do.
pub(crate) const STEP_ROOM_FACTOR: f64 = 1e3;

/// With the values on a log scale, how many e-folds a derivative may carry an ordinate from its node, whatever the data
/// nearby. That lets a Gaussian keep its exact slopes on nodes up to 3.5 standard deviations apart, and lets one slope
/// raise flat data at most fourfold.
pub(crate) const FREE_E_FOLDS: f64 = 3.0;
