//! Every number in `slopes/` that was chosen and not derived, with what it does and why it has its value.
//!
//! Those marked "Fitted" minimise the error on the training tables. `scripts/fit` fits them again, and can measure any
//! change to a floating-point number here without compiling again. It reads this file, so keep each value a literal.

use crate::support::simd::PACK;

// ---- Sharing out the work. None of these changes a result. ----

/// The nodes of a block. A longer block spends less on its halo, but at this length the default rule's rows for a pack
/// of lines already fill a first cache. It must be a multiple of `PACK`.
pub(super) const NODES_PER_BLOCK: usize = 32;

/// A region has this many lines if it can, so that the work that depends on the widths alone is shared by a few packs.
pub(super) const LINES_PER_REGION: usize = 4 * PACK;

/// A table that is cut by columns has about this many strips for each thread, so that no thread waits long for the last
/// of them.
pub(super) const STRIPS_PER_THREAD: usize = 4;

/// Below this many slopes, allocating and clearing a tile for a pack of lines costs more than it saves.
pub(super) const FEWEST_PACKED_SLOPES: usize = 256;

// ---- The named rules, in `classic.rs`. ----

/// A rule that is defined to jump at a tie fades instead, until the tie is missed by this share of the nearest secants.
/// That is wide enough for rounding to move a slope by only about 1e-7 of itself, and narrower than measured data can
/// resolve.
pub(super) const TIE_BAND: f64 = 1e-9;

/// Twists are slopes of slopes, whose ties have been blurred by rounding. Up to this share of the nearest secants still
/// counts as a tie there. It is many thousands of roundings, and yet only a hundredth of `TIE_BAND`.
pub(super) const BLURRED_TIE: f64 = 1e-11;

// ---- The default rule's estimate of a window's error, in `adaptive/differences.rs` and `adaptive/spacing.rs`. ----

/// The highest degree of a window. Degree 3 would give fourth order, but it takes more to beat a spline's error on
/// smooth data. `adaptive/windows.rs` lists the windows up to this degree.
pub(super) const WINDOW_DEGREE: usize = 6;

/// The same for twists. A twist's error is multiplied by two widths where a slope's is by one, so it counts for less.
pub(super) const TWIST_WINDOW_DEGREE: usize = 4;

/// A window's roughness is the smaller of the two differences that one more node would give it, plus this much of both.
/// With 0, a window could look exact because one of them happens to pass through zero. Fitted for CUBIC.
pub(super) const BOTH_SIDES_WEIGHT: f64 = 0.27;

/// By degree, how much of a window's own difference counts toward its roughness. That is the only evidence against a
/// window that spans a whole run. Fitted for CUBIC.
pub(super) const OWN_DIFFERENCE_WEIGHTS: [f64; WINDOW_DEGREE] = [0.085, 0.3, 0.6, 0.5, 0.5, 0.5];

/// By degree, the factor on a window's smoothness. It sets how much better a long window must look than a short one to
/// outweigh it, since long windows also magnify the rounding of the data. Fitted for CUBIC.
pub(super) const DEGREE_CREDITS: [f64; WINDOW_DEGREE] = [1.05, 2.25, 2.1, 1.0, 0.62, 0.4];

/// The factors on the distances to the nearest, second nearest, … node on one side. Those below 1 favour lopsided
/// windows, whose error a plain product of distances overstates. The pattern is what matters: 1 for two nodes and 0.64
/// beyond gives mean errors within 2%, but more poor cases than `scripts/accuracy` allows. Fitted for CUBIC.
pub(super) const DISTANCE_FACTORS: [f64; WINDOW_DEGREE] = [0.95, 1.09, 0.55, 0.63, 0.82, 0.54];

/// Every distance from a node counts as longer by this share of its wider interval. The slope must serve across that
/// interval, so a window of nearby nodes is not as good as its error at the node itself suggests. Fitted for CUBIC.
pub(super) const WIDER_INTERVAL_SHARE: f64 = 0.18;

/// An interval that is narrower than about this share of the node's other one counts as long, because dividing by its
/// width magnifies the data's last digit. Fitted for CUBIC.
pub(super) const NARROW_SHARE: f64 = 0.1;

/// Keeps the smoothness of exact data finite. Values are near 1e77, so no real roughness comes near it.
pub(super) const LEAST_ROUGHNESS: f64 = 1e-250;

/// Keeps the product of two dampings finite: it is just below the square root of the largest double.
pub(super) const MOST_DAMPING: f64 = 1e150;

// ---- The default rule's mean, in `adaptive/windows.rs`. ----

/// Windows with a greater gain than this all weigh the same, so that rounding does not choose among exact ones. The
/// weight is then 1e16, which leaves a window of gain 1 with less than the last digit.
pub(super) const MOST_WINDOW_GAIN: f64 = 1e8;

/// The same for a secant. It is far below `MOST_WINDOW_GAIN`, so that values which tie and also lie on a polynomial get
/// that polynomial's slope, to ten digits.
pub(super) const MOST_SECANT_GAIN: f64 = 1e3;

/// The yardstick is at least this share of the steepest secant in any window. Where values tie, the secants look
/// perfect and their error is mere rounding, which is nothing to measure against. On smooth data the exact value does
/// not matter, because a factor common to all weights cancels.
pub(super) const LEAST_YARDSTICK: f64 = 0.01;

// ---- The default rule's filter, in `adaptive/filter.rs`. ----

/// A cubic piece is monotone if both its slopes are between 0 and this many times its secant (Fritsch and Carlson,
/// 1980). No larger square of slopes has that property.
pub(super) const MONOTONE_RATIO: f64 = 3.0;

/// A slope may also be this many times that of a parabola across the interval, as in Dougherty, Edelman and Hyman
/// (1989). It must be above 1, or the limit would act on smooth data beside an extremum.
pub(super) const PARABOLA_RATIO: f64 = 1.5;

/// That parabola takes the mean of the curvatures at the interval's ends, but at most this many times the smaller. So
/// smooth data get the mean, and an interval between a flat stretch and a step gets no curvature.
pub(super) const CURVATURE_RATIO: f64 = 2.0;

/// At a peak or a dip of the data, a slope of either sign may be this many times the smaller secant. That is the most
/// that a parabola has at one end of an interval without turning inside it.
pub(super) const TURN_RATIO: f64 = 2.0;

/// The three curvatures beside an end are believed in full if they differ by at most this share in all, and not at all
/// from twice that. Well sampled smooth data pass, and rough data seldom do by chance.
pub(super) const AGREEING_CURVATURES: f64 = 0.125;

/// The limits are lifted in full where they cut off this many times the error of the windows of degree 4, and not at
/// all below half of that. Data on a cubic pass by many decades, and rough data seldom do by chance.
pub(super) const LIFTING_RATIO: f64 = 1000.0;

/// The most gain that those windows are credited with. Beside a step the mean keeps a trace of the windows that cross
/// it, about 1e-16 of the step. A limit that removes only such a trace must stay, or ties would not be exactly flat.
pub(super) const MOST_QUARTIC_GAIN: f64 = 1e13;

// ---- The quintic's series, in `quintic/terms.rs` and `quintic/series.rs`. ----

/// The highest degree of the series. Degree 5 would give sixth order, but it takes more to beat the error of a quintic
/// spline on smooth data.
pub(super) const SERIES_DEGREE: usize = 12;

/// The same for twists, whose errors count for less.
pub(super) const TWIST_SERIES_DEGREE: usize = 8;

/// The most nodes on one side that any rule reads, which only the series does. At an end, higher degrees would magnify
/// rounding too much.
pub(super) const MOST_HALO: usize = 9;

/// A term's size is its change to the slope, plus this share of its change to the bend times the wider interval. On an
/// even axis every other term leaves the slope alone, so with 0 their sizes would be mere rounding, and the result
/// would not be continuous in the data. A small share cures that, and changes the error by less than 1%.
pub(super) const BEND_SHARE: f64 = 0.02;

/// A partial sum's error is the size of the next term, plus this share of its own last term, in case the next is small
/// by chance. Fitted for QUINTIC.
pub(super) const LAST_TERM_SHARE: f64 = 0.5;

/// It also has this share of the term after the next, since on an even axis every other term may be tiny. Fitted for
/// QUINTIC.
pub(super) const AFTER_NEXT_TERM_SHARE: f64 = 0.7;

/// The terms beyond the highest degree are not known, and are taken as this share of the last but one. Fitted for
/// QUINTIC.
pub(super) const TAIL_SHARE: f64 = 0.5;

/// A term that adds a node on one side only counts for this share of its size, and at an end for the square of it,
/// since the cubic's errors are large there too. Fitted for QUINTIC.
pub(super) const ONE_SIDED_SHARE: f64 = 0.47;

/// A series with fewer terms than this does not get that discount. It takes six to see a quintic's series end.
pub(super) const FEWEST_DISCOUNTED_TERMS: usize = 6;

/// A centred sum also gets this multiple of its last two terms, for those that would follow. Where the terms fall
/// slowly that gains what a spline does, and where they fall fast it costs nothing that shows. Fitted for QUINTIC.
pub(super) const EXTRAPOLATION: f64 = 1.4;

/// That starts at this degree, the first whose last two terms are both beyond the sixth order, which it would spoil.
pub(super) const EXTRAPOLATED_DEGREE: usize = 8;

/// Errors below this share of the curvature count as equal, so that rounding does not choose among exact sums. It is
/// above the rounding of high differences on data that curve clearly.
pub(super) const LEAST_SERIES_ERROR: f64 = 1e-10;

// ---- The trust in that series, in `quintic/cubic.rs`. ----

/// Up to this gain the series is ignored. Noise, and the last digit of rounded values, seldom reach it. Fitted for
/// QUINTIC.
pub(super) const DOUBTED_GAIN: f64 = 4.5;

/// From this gain on, the series' slope is taken in full. Fitted for QUINTIC.
pub(super) const TRUSTED_SLOPE_GAIN: f64 = 20.0;

/// The same for its bend. It is lower, because the cubic's bend is a poorer thing to fall back on. One number for both
/// gives nearly the same mean errors, but larger worst ones. Fitted for QUINTIC.
pub(super) const TRUSTED_BEND_GAIN: f64 = 15.0;

/// The series may curve a piece more than the cubic does by this share of the node's curvature. That lets an exact
/// series through where the filter has made the cubic piece straight: with 0, fewer quintics are reproduced. It is too
/// small to change the error on other data.
pub(super) const EXACT_LEEWAY: f64 = 0.01;

/// It may also do so by this multiple of the calm curvature, which lets a coarse wave through but not a step. Fitted
/// for QUINTIC.
pub(super) const CALM_LEEWAY: f64 = 5.0;
