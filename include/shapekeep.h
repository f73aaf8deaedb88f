// shapekeep: smooth interpolation of curves and gridded surfaces that stays in bounds.
// SPDX-License-Identifier: MIT OR Apache-2.0
//
// Build a curve or surface from a table once, then evaluate it as often as you like:
//
//     shk_curve *curve;
//     if (shk_curve_new(NULL, x, f, n, &curve) != SHK_OK) puts(shk_last_error());
//     double value = shk_curve_at(curve, 2.5);
//     shk_curve_free(curve);
//
// By default the result passes through the data, has continuous first derivatives and keeps the
// data's sign. For other bounds, shapes or methods, pass a `shk_scheme` in place of NULL.
//
// Conventions
//
// - A call that can fail returns a `shk_status`, and `shk_last_error` then names the cause. A
//   failed constructor sets `*out` to NULL, and a failed setter changes nothing.
// - Pointers must not be NULL unless a function says so. `(NULL, 0)` is an empty array. No pointer
//   is kept after a call: the library copies what it needs.
// - An output array may be the very same array as a query (in place), except in
//   `shk_surface_eval_grid`. Any other overlap with an output is `SHK_ERROR_ARGUMENT`.
// - A NaN query gives NaN and is no error. `shk_outside` says what a query off the grid gives.
// - Where a function takes a `capacity`, it writes at most that many values, reports the total
//   and returns `SHK_OK`. Pass `(NULL, 0)` to learn the total.
// - The library starts threads only if asked, and none outlives its call.
// - The caller may trap floating-point exceptions or change the rounding. No call traps, and each
//   leaves the caller's floating-point controls and flags as it found them.
// - Names, signatures and constants keep their meaning in later versions, which only add to them.

#ifndef SHAPEKEEP_H
#define SHAPEKEEP_H

// Generated from src/ffi/ by `UPDATE_HEADER=1 cargo test --test c_abi header`. Do not edit.

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The version of this header. `shk_version` gives the library's.
#define SHK_VERSION_MAJOR 0
#define SHK_VERSION_MINOR 2
#define SHK_VERSION_PATCH 0

// The most nodes a curve, surface or table may have, counted once for each field. More are refused with `SHK_ERROR_TOO_LARGE`
// before any array is read.
#define SHK_MAX_NODES 2147483647

// The most axes a table may have.
#define SHK_MAX_RANK 6

// A function of x through a table of values.
//
// It is immutable and owns a copy of what it needs, so any number of threads may use it at once,
// and so may a child process after `fork`.
typedef struct shk_curve shk_curve;

// A recipe for curves, surfaces and tables: a method and its settings.
//
// Changing or freeing it does not affect what was built from it. Many threads may build from one
// scheme at once, while none changes it.
typedef struct shk_scheme shk_scheme;

// A function of x and y through a table of values on a rectangular grid.
//
// It is immutable and owns a copy of what it needs, so any number of threads may use it at once,
// and so may a child process after `fork`.
typedef struct shk_surface shk_surface;

// One or more functions, called fields, on a rectangular grid of 1 to `SHK_MAX_RANK` axes. Each
// field is interpolated on its own, and a point is located once for all of them.
//
// It is immutable and owns a copy of what it needs, so any number of threads may use it at once,
// and so may a child process after `fork`.
typedef struct shk_table shk_table;

// The outcome of a call: `SHK_OK` or one of the `SHK_ERROR_` constants. Later versions may add
// errors.
typedef int32_t shk_status;

// What a part of a failure's sentence stands for. Later versions may add kinds.
typedef int32_t shk_part_kind;
// An argument of the call, or with indices an element of one: "f[3][1]".
#define SHK_PART_KIND_ARGUMENT 0
// The number of an axis or of a field. The name says which, and the one index is the number.
#define SHK_PART_KIND_INDEX 1
// A setting, perhaps with one of its words, used as a noun: "the method CUBIC".
#define SHK_PART_KIND_SETTING 2
// A clause that says that a setting has a word: "repeats is set to JUMP".
#define SHK_PART_KIND_CONDITION 3

// Something that a failure's sentence names.
typedef struct {
  // What it stands for.
  shk_part_kind kind;
  // The argument's name, or the setting's, such as "axis_scale".
  char name[32];
  // The setting's word, such as "log", or "" if there is none.
  char word[32];
  // How many of `indices` are in use.
  size_t index_count;
  // The caller's own indices, from 0.
  size_t indices[7];
  // It is named by the bytes of `shk_last_error` from `start` up to `end`.
  size_t start;
  // The first byte after it.
  size_t end;
} shk_part;

// The family of pieces that joins the nodes.
//
// Every method keeps the bounds unless it is used as published. docs/methods.md compares them and
// lists their parameters.
typedef int32_t shk_method;
// Cubic Hermite pieces: as accurate as a cubic spline, with continuous first derivatives. The
// default.
#define SHK_METHOD_CUBIC 0
// Cubic over cubic, with tension (Abbas, Majid, Awang and Ali).
#define SHK_METHOD_RATIONAL_CUBIC 1
// Cubic over quadratic; surfaces blend their four edge curves (Karim, Saaban and Skala).
#define SHK_METHOD_BLENDED 2
// Cubic trigonometric pieces, for curves only (Abbas, Majid and Ali).
#define SHK_METHOD_TRIGONOMETRIC 3
// Said-Ball curves of odd degree; surfaces are PDE patches and only C0 (Kherd, Saaban and Man).
#define SHK_METHOD_SAID_BALL 4
// Straight lines between the nodes, along every axis. It holds only the values, and has no slope
// rule.
#define SHK_METHOD_LINEAR 5
// Quintic Hermite pieces, for up to four axes: continuous second derivatives, and sixth order on
// smooth data.
#define SHK_METHOD_QUINTIC 6

// Which of the two bounds, or which end of an axis, is meant.
typedef int32_t shk_side;
// The bound that the function stays above; the end with the smaller coordinate.
#define SHK_SIDE_LOWER 0
// The bound that the function stays below; the end with the larger coordinate.
#define SHK_SIDE_UPPER 1

// What the function must do besides staying in bounds. Shapes need constant bounds, and the
// published methods have none.
typedef int32_t shk_shape;
// Nothing more: a smooth peak may rise between nodes. The default.
#define SHK_SHAPE_FREE 0
// Every cell stays between its own corner values.
#define SHK_SHAPE_NO_OVERSHOOT 1
// A curve follows the direction of each interval, and accepts any data. A surface or table is
// monotone along every axis, and its data must not turn; `shk_scheme_set_axis_monotone` accepts
// data that do.
#define SHK_SHAPE_MONOTONE 2
// Monotone along x, the first axis, alone. For a curve, the same as `SHK_SHAPE_MONOTONE`.
#define SHK_SHAPE_MONOTONE_X 3
// Monotone along y, the second axis, alone.
#define SHK_SHAPE_MONOTONE_Y 4
// A curve is convex, concave or monotone on an interval if the data are so over it and its
// neighbours, and accepts any data. It has a corner only where straight runs meet. For
// `SHK_METHOD_CUBIC` on one axis, with linear scales.
#define SHK_SHAPE_CONVEX 5

// How slopes are estimated from the values. Bounds and shape may then reduce them.
typedef int32_t shk_slopes;
// The method's own rule. The default.
#define SHK_SLOPES_DEFAULT 0
// A mean over up to seven nodes that favours the smoothest: as accurate as a spline, and local.
#define SHK_SLOPES_ADAPTIVE 1
// The mean of the two secants.
#define SHK_SLOPES_MEAN 2
// The slope of the parabola through three nodes.
#define SHK_SLOPES_PARABOLA 3
// As `SHK_SLOPES_PARABOLA`, but zero beside a flat interval, and at an end where it would oppose
// the secant.
#define SHK_SLOPES_PARABOLA_GUARDED 4
// The slopes of the C2 not-a-knot spline, as in SciPy's `CubicSpline`.
#define SHK_SLOPES_SPLINE 5
// The slopes of MATLAB's and SciPy's `pchip`.
#define SHK_SLOPES_PCHIP 6
// The slopes of the C2 spline with no curvature at its ends, as in GSL's `cspline`.
#define SHK_SLOPES_NATURAL 7
// Akima's slopes, as in SciPy's `Akima1DInterpolator`.
#define SHK_SLOPES_AKIMA 8
// The modified Akima slopes of MATLAB's and SciPy's `makima`.
#define SHK_SLOPES_MAKIMA 9
// Steffen's monotone slopes, as in GSL's `steffen`.
#define SHK_SLOPES_STEFFEN 10

// What a query outside the grid gives.
//
// A point beyond an end by at most 4 ulps of the larger end's magnitude, and a thousandth of the
// end interval, is on that end. A NaN query gives NaN and is never an error.
typedef int32_t shk_outside;
// NaN at those points and, once the rest are evaluated, an error. The default.
#define SHK_OUTSIDE_ERROR 0
// NaN, and no error.
#define SHK_OUTSIDE_NAN 1
// The value at the nearest edge, kept within polynomial bounds at the query.
#define SHK_OUTSIDE_HOLD 2
// The tangent line or plane at the nearest edge, stopping at the bounds. It is straight in the
// scales that were set, so with log scales it continues a power law.
#define SHK_OUTSIDE_LINEAR 3
// The value given to `shk_scheme_set_fill`, with derivatives of 0.
#define SHK_OUTSIDE_FILL 4
// The end piece's polynomial, clipped to any bounds that were set, but not to the data's sign. It
// needs `SHK_METHOD_LINEAR`, `SHK_METHOD_CUBIC` or `SHK_METHOD_QUINTIC`, with no log scale,
// polynomial bound or convex shape.
#define SHK_OUTSIDE_EXTEND 5

// What NaN among the values means.
typedef int32_t shk_missing;
// A mistake, to be reported. The default.
#define SHK_MISSING_ERROR 0
// A missing node. Cells that touch it give NaN; valid nodes, and the edges of whole cells, keep
// their values. The published methods refuse this.
#define SHK_MISSING_HOLES 1

// The variable that is interpolated in, for an axis or for the values. Queries and results keep
// their own units.
typedef int32_t shk_scale;
// The number itself. The default.
#define SHK_SCALE_LINEAR 0
// Its logarithm. Coordinates must be positive; values may also be 0.
#define SHK_SCALE_LOG 1

// The narrowest floating-point format that some numbers passed through before they became doubles.
typedef int32_t shk_precision;
// They were always doubles. The default.
#define SHK_PRECISION_DOUBLE 0
// IEEE binary32, which is C's `float`.
#define SHK_PRECISION_SINGLE 1
// IEEE binary16.
#define SHK_PRECISION_HALF 2

// What a coordinate that an axis gives twice means.
typedef int32_t shk_repeats;
// A mistake, to be reported. The default.
#define SHK_REPEATS_ERROR 0
// A jump, or with equal values a corner. Each side is built from its own nodes, and on the
// coordinate itself the side with the larger coordinates answers. On two axes or more, the sides
// meet where their data are the same.
#define SHK_REPEATS_JUMP 1

// The vector instructions to evaluate with. Results differ between them in the last bits at most.
typedef int32_t shk_instructions;
// The fastest that this processor has. The default.
#define SHK_INSTRUCTIONS_BEST 0
// Only those that every processor of the architecture has, for the same bits on all of them.
#define SHK_INSTRUCTIONS_PORTABLE 1
// AVX2 with fused multiply-add.
#define SHK_INSTRUCTIONS_AVX2 2
// AVX-512, as of Ice Lake and Zen 4.
#define SHK_INSTRUCTIONS_AVX512 3

// How an array with several indices is stored. Below, `i` runs along x and `j` along y, over `nx`
// by `ny` nodes.
typedef int32_t shk_layout;
// The last index is the fastest: `f[i * ny + j]`, as in C's `double f[nx][ny]`.
#define SHK_LAYOUT_ROW_MAJOR 0
// The first index is the fastest: `f[i + j * nx]`, as in Fortran and MATLAB.
#define SHK_LAYOUT_COLUMN_MAJOR 1

// Which of the two nodes around a query stands for it. Beyond an end, every choice gives that end.
typedef int32_t shk_pick;
// The nearer node, or of two that are equally near the smaller, as in SciPy.
#define SHK_PICK_NEAREST 0
// The larger node from their midpoint on, as that is rounded to a double. This is MATLAB's nearest.
#define SHK_PICK_HALF_UP 1
// The largest node that is not above the query.
#define SHK_PICK_PREVIOUS 2
// The smallest node that is not below the query.
#define SHK_PICK_NEXT 3

// The call succeeded.
#define SHK_OK 0

// A NULL pointer, an unknown constant, overlapping arrays, or a setting that makes no sense.
#define SHK_ERROR_ARGUMENT 1

// An axis has too few nodes, repeats a node, turns back, or does not fit its scale or period.
#define SHK_ERROR_AXIS 2

// A number that must be finite is NaN or infinite.
#define SHK_ERROR_NOT_FINITE 3

// A data value is outside the bounds that were set, or is negative on a log scale.
#define SHK_ERROR_DATA_OUT_OF_BOUNDS 4

// A monotone shape was asked of data that turn, or an inverse of a field that is not monotone.
#define SHK_ERROR_NOT_MONOTONE 5

// A method's parameter has an unknown name, a wrong count or a value out of range.
#define SHK_ERROR_PARAMETER 6

// The method or the CPU does not offer what was asked.
#define SHK_ERROR_UNSUPPORTED 7

// A query is off the grid.
#define SHK_ERROR_OUTSIDE 8

// There are more than `SHK_MAX_NODES` nodes, or a size or a result would overflow.
#define SHK_ERROR_TOO_LARGE 9

// Memory ran out. Nothing leaked, and existing handles still work.
#define SHK_ERROR_OUT_OF_MEMORY 10

// A defect in the library, which Rust's runtime also describes on stderr. Please report it.
#define SHK_ERROR_INTERNAL 11

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// The library's version, as 10000 * major + 100 * minor + patch.
uint32_t shk_version(void);

// What `SHK_INSTRUCTIONS_BEST` is on this CPU: "avx512", "avx2", "neon" or "portable". The string
// is static.
const char *shk_instructions_name(void);

// The name of a status, such as "SHK_ERROR_AXIS", or "unknown status". The string is static.
const char *shk_status_name(shk_status status);

// This thread's last failure in a sentence that names the argument and its value, or "" if it has
// had none. Indices, as in "f[3][1]", are the caller's own and count from 0; a table's first index
// is along x in either layout.
//
// A success leaves the text alone and the thread's next failure overwrites it. The pointer is
// never NULL and lasts as long as the thread; do not free it.
const char *shk_last_error(void);

// Writes the part of `shk_last_error` with this `index` to `*part`, so that a program can act on
// an argument, an element or a setting, or spell it in its own way. Parts count from 0, in the
// order of the sentence. Returns false if there are no more, or if `part` is NULL.
bool shk_last_error_part(size_t index, shk_part *part);

// Makes a scheme with the method's default settings. Free it with `shk_scheme_free`.
shk_status shk_scheme_new(shk_method method, shk_scheme **out);

// Makes a scheme with the same method and settings. Free it with `shk_scheme_free`.
shk_status shk_scheme_copy(const shk_scheme *scheme, shk_scheme **out);

// Frees a scheme. NULL does nothing.
void shk_scheme_free(shk_scheme *scheme);

// Keeps every value within `lower` and `upper`, exactly. -INFINITY and INFINITY mean no bound.
// Data may lie on a bound; data beyond one make building fail.
//
// Until a bound is set, an infinite one included, the sign is kept: data with no negative value
// get the lower bound 0, and data with no positive value the upper bound 0. Data that cross
// zero by at most 1e-12 of their largest magnitude are bounded by their own extreme instead.
//
// Each side has one bound, and the last one set wins. An infinite value leaves that side's
// polynomial bound in place, except that (-INFINITY, INFINITY) removes all bounds.
shk_status shk_scheme_set_bounds(shk_scheme *scheme, double lower, double upper);

// Bounds one side by the sum of `c[a * terms_y + b] * x^a * y^b`, to that polynomial's rounding.
//
// `terms_x` and `terms_y` are 1 to 4 each, and a curve takes `terms_y` = 1. Two bounds must not
// meet on the grid.
shk_status shk_scheme_set_polynomial_bound(shk_scheme *scheme,
                                           shk_side side,
                                           const double *c,
                                           size_t terms_x,
                                           size_t terms_y);

// Sets one of the method's free parameters, such as "margin": one value for all, or one for each
// interval or edge in the caller's order.
//
// An unknown name gives `SHK_ERROR_PARAMETER` and a sentence that lists the method's names. The
// count is checked when a curve or surface is built.
shk_status shk_scheme_set_parameter(shk_scheme *scheme,
                                    const char *name,
                                    const double *values,
                                    size_t count);

// Calls the setter `shk_scheme_set_<name>` with the `count` arguments that follow its scheme, for
// a program that has its settings as data. So "axis_scale" takes {0, SHK_SCALE_LOG}, and a `bool`
// is 0 or 1. Bounds and parameters have only their own setters.
shk_status shk_scheme_set(shk_scheme *scheme,
                          const char *name,
                          const double *arguments,
                          size_t count);

// Chooses what is kept besides the bounds.
shk_status shk_scheme_set_shape(shk_scheme *scheme, shk_shape shape);

// Chooses how slopes are estimated where they are not supplied.
shk_status shk_scheme_set_slopes(shk_scheme *scheme, shk_slopes slopes);

// Chooses what a query outside the grid gives, on every axis that has no modes of its own.
shk_status shk_scheme_set_outside(shk_scheme *scheme, shk_outside outside);

// Chooses what NaN among the values means.
shk_status shk_scheme_set_missing(shk_scheme *scheme, shk_missing missing);

// Makes the function follow its data along an axis, cell by cell. A cell whose data all rise along
// the axis rises everywhere, and likewise if they fall or tie. Other cells are free, so any data
// are accepted.
//
// For every setting of an axis, axis 0 is x, and one that the table lacks makes building fail. The
// published methods take outside modes, tolerances, precisions and the fill, and refuse the rest.
shk_status shk_scheme_set_axis_monotone(shk_scheme *scheme, size_t axis, bool monotone);

// Chooses whether to interpolate in an axis's coordinate or in its logarithm.
shk_status shk_scheme_set_axis_scale(shk_scheme *scheme, size_t axis, shk_scale scale);

// Makes an axis periodic; 0 means that it is not. Queries wrap, and the seam is as smooth as any
// node.
//
// The last node may stop short of a whole period. If it repeats the first one period on, their
// values must agree to 1e-10 of the largest, and those at the smaller coordinate are used for both.
// If they differ and repeats are `SHK_REPEATS_JUMP`, the seam is a jump instead, for every field.
shk_status shk_scheme_set_axis_period(shk_scheme *scheme, size_t axis, double period);

// Chooses what a query gives below an axis's smallest coordinate, and above its largest.
shk_status shk_scheme_set_axis_outside(shk_scheme *scheme,
                                       size_t axis,
                                       shk_outside below,
                                       shk_outside above);

// Makes a query within this distance of an end of an axis count as on that end.
shk_status shk_scheme_set_axis_tolerance(shk_scheme *scheme, size_t axis, double distance);

// Says what precision an axis's coordinates, or its queries, had before they were widened to
// doubles. A query that misses an end by no more than that precision's rounding counts as on it,
// and the ends of a period may miss too.
shk_status shk_scheme_set_axis_precision(shk_scheme *scheme, size_t axis, shk_precision precision);

// Sets the derivative along an axis at one of its ends; 0 makes that end a mirror, and NaN takes
// the setting back. It is changed only as far as bounds, shape and a log scale of the values
// require.
shk_status shk_scheme_set_axis_end_slope(shk_scheme *scheme,
                                         size_t axis,
                                         shk_side end,
                                         double slope);

// Chooses whether to interpolate the values or their logarithms.
shk_status shk_scheme_set_value_scale(shk_scheme *scheme, shk_scale scale);

// Says what precision the values, or their bounds, had before they were widened to doubles. A value
// that crosses a bound by no more than that precision's rounding, as a single-precision 0.1 crosses
// 0.1, is moved onto the bound.
//
// The two ends of a period, and the values at them, may differ by such rounding, and the rule about
// the sign overlooks it.
shk_status shk_scheme_set_value_precision(shk_scheme *scheme, shk_precision precision);

// Chooses what a coordinate given twice means.
shk_status shk_scheme_set_repeats(shk_scheme *scheme, shk_repeats repeats);

// Sets what `SHK_OUTSIDE_FILL` gives (default 0). It is the caller's own marker, so bounds do not
// apply to it.
shk_status shk_scheme_set_fill(shk_scheme *scheme, double value);

// Lets large builds, batches and grids use up to this many threads (default 1; 0 for all cores).
//
// The results are the same bits for any count. No thread outlives a call, and a call carries on
// alone if a thread cannot be started.
shk_status shk_scheme_set_threads(shk_scheme *scheme, size_t threads);

// Chooses the vector instructions, where the fastest are not wanted. It fails if this processor
// lacks them.
shk_status shk_scheme_set_instructions(shk_scheme *scheme, shk_instructions instructions);

// Uses a paper's own formulas, unrepaired and unclamped, to reproduce or compare with it. The
// result may then leave its bounds, tear, or depend on the order of the axes. It is off by default,
// and our own methods ignore it.
shk_status shk_scheme_set_as_published(shk_scheme *scheme, bool as_published);

// Builds the curve through the `n` points (`x[i]`, `f[i]`). Free it with `shk_curve_free`.
//
// `x` has at least two nodes and strictly rises or strictly falls. A NULL scheme means the
// defaults.
shk_status shk_curve_new(const shk_scheme *scheme,
                         const double *x,
                         const double *f,
                         size_t n,
                         shk_curve **out);

// As `shk_curve_new`, with the `n` slopes df/dx supplied. They are changed only as far as bounds,
// shape and a log scale of the values require.
shk_status shk_curve_new_with_slopes(const shk_scheme *scheme,
                                     const double *x,
                                     const double *f,
                                     const double *slopes,
                                     size_t n,
                                     shk_curve **out);

// As `shk_curve_new_with_slopes`, with the `n` second derivatives supplied too. It needs
// `SHK_METHOD_QUINTIC`.
shk_status shk_curve_new_with_derivatives(const shk_scheme *scheme,
                                          const double *x,
                                          const double *f,
                                          const double *slopes,
                                          const double *second_derivatives,
                                          size_t n,
                                          shk_curve **out);

// Frees a curve that no thread is using. NULL does nothing.
void shk_curve_free(shk_curve *curve);

// The value at one point, with the same bits as `shk_curve_eval`. A failure gives NaN and sets
// `shk_last_error`.
double shk_curve_at(const shk_curve *curve, double x);

// As `shk_curve_at`, with the same bits, and faster when each point is near the last, as in an
// ODE solver. `*hint` remembers where that was. Start it at 0, though any value is safe, and give
// each thread its own. NULL means no hint.
double shk_curve_at_with_hint(const shk_curve *curve, double x, size_t *hint);

// Writes the values at `n` points in any order to `out`, which may be `x`. This is faster than
// calling `shk_curve_at` for each.
shk_status shk_curve_eval(const shk_curve *curve, const double *x, size_t n, double *out);

// As `shk_curve_eval`, for the derivative of order 0, 1 or 2; higher orders give
// `SHK_ERROR_UNSUPPORTED`. On a node, the piece on the side of larger x answers.
shk_status shk_curve_eval_derivative(const shk_curve *curve,
                                     uint32_t order,
                                     const double *x,
                                     size_t n,
                                     double *out);

// Writes the first `terms` coefficients of the piece that answers at each of `n` points, in powers
// of the distance from that point: `out[k * terms + p]` multiplies the power p. At the nodes this
// is the curve's piecewise form.
//
// `terms` is from 1 to 6; a line has 2, a cubic 4 and a quintic 6. Pieces that
// `SHK_OUTSIDE_EXTEND` does not take give `SHK_ERROR_UNSUPPORTED`.
shk_status shk_curve_eval_coefficients(const shk_curve *curve,
                                       size_t terms,
                                       const double *x,
                                       size_t n,
                                       double *out);

// Writes the integral from `a` to `b` to `*out`, or NaN on failure. Reversed limits change the
// sign. It is exact to rounding for polynomial pieces, within 1e-12 relative for the others, and
// NaN across a hole. The limits must be finite. They may be any number of periods apart, and
// beyond an end whose mode is HOLD, LINEAR, FILL or EXTEND. A running integral reads the nodes
// once, and then takes logarithmic time for each call.
shk_status shk_curve_integrate(const shk_curve *curve, double a, double b, double *out);

// Writes the integral from `a` to each of `n` points in any order to `out`, which may be `x`. A
// point that has no integral gets NaN, and the rest are still written, as in `shk_curve_eval`. If `a`
// is refused, nothing is.
shk_status shk_curve_running_integral(const shk_curve *curve,
                                      double a,
                                      const double *x,
                                      size_t n,
                                      double *out);

// Finds every x on the grid where the curve equals `level`, in ascending order: a touch once, and
// a flat stretch as its two ends. `level` must be finite. A jump across `level` is no root, and a
// periodic curve gives those of one period.
//
// The first `capacity` of them go to `x`. `*found` receives their total number, or 0 on failure.
shk_status shk_curve_solve(const shk_curve *curve,
                           double level,
                           double *x,
                           size_t capacity,
                           size_t *found);

// Writes the constant bounds in force, whether they were set or follow from the data's sign. A
// side with no constant bound is infinite.
shk_status shk_curve_bounds(const shk_curve *curve, double *lower, double *upper);

// Reads back "slopes", or a parameter that the method chose such as "w", in the caller's order. An
// unknown name gives `SHK_ERROR_PARAMETER` and a sentence that lists the method's names.
//
// The first `capacity` values go to `out`. `*count` receives their total number, or 0 on failure.
shk_status shk_curve_parameter(const shk_curve *curve,
                               const char *name,
                               double *out,
                               size_t capacity,
                               size_t *count);

// Builds the surface through the `nx * ny` values `f` at (`x[i]`, `y[j]`). Free it with
// `shk_surface_free`.
//
// Each axis has at least two nodes, evenly spaced or not, and strictly rises or strictly falls. A
// NULL scheme means the defaults.
shk_status shk_surface_new(const shk_scheme *scheme,
                           const double *x,
                           size_t nx,
                           const double *y,
                           size_t ny,
                           const double *f,
                           shk_layout layout,
                           shk_surface **out);

// As `shk_surface_new`, with the derivatives along x, along y and across both supplied in the
// layout of `f`. They are reduced only as far as bounds, shape and a log scale of the values
// require. If `fxy` is NULL it is estimated.
shk_status shk_surface_new_with_slopes(const shk_scheme *scheme,
                                       const double *x,
                                       size_t nx,
                                       const double *y,
                                       size_t ny,
                                       const double *f,
                                       const double *fx,
                                       const double *fy,
                                       const double *fxy,
                                       shk_layout layout,
                                       shk_surface **out);

// Frees a surface that no thread is using. NULL does nothing.
void shk_surface_free(shk_surface *surface);

// The value at one point, with the same bits as `shk_surface_eval`. A failure gives NaN and sets
// `shk_last_error`.
double shk_surface_at(const shk_surface *surface, double x, double y);

// Writes the values at the `n` points (`x[k]`, `y[k]`) to `out`, which may be `x` or `y`. This is
// faster than calling `shk_surface_at` for each.
shk_status shk_surface_eval(const shk_surface *surface,
                            const double *x,
                            const double *y,
                            size_t n,
                            double *out);

// Writes the `nx * ny` values at every (`x[i]`, `y[j]`) to `out`, which must not overlap `x` or
// `y`. The queries may be in any order. This is the fastest way to resample, and agrees with
// `shk_surface_eval` to rounding.
shk_status shk_surface_eval_grid(const shk_surface *surface,
                                 const double *x,
                                 size_t nx,
                                 const double *y,
                                 size_t ny,
                                 shk_layout layout,
                                 double *out);

// Writes the value and both first derivatives at `n` points, in one pass. Each output may be NULL
// if it is not wanted, or may be `x` or `y`.
shk_status shk_surface_eval_gradient(const shk_surface *surface,
                                     const double *x,
                                     const double *y,
                                     size_t n,
                                     double *value,
                                     double *dx,
                                     double *dy);

// As `shk_surface_eval`, for the derivative of order 0, 1 or 2 along each axis; higher orders
// give `SHK_ERROR_UNSUPPORTED`. On a grid line, the cell with the larger coordinate answers.
shk_status shk_surface_eval_derivative(const shk_surface *surface,
                                       uint32_t order_x,
                                       uint32_t order_y,
                                       const double *x,
                                       const double *y,
                                       size_t n,
                                       double *out);

// As `shk_curve_integrate`, over x from `x0` to `x1` and y from `y0` to `y1`.
shk_status shk_surface_integrate(const shk_surface *surface,
                                 double x0,
                                 double x1,
                                 double y0,
                                 double y1,
                                 double *out);

// As `shk_curve_bounds`, for a surface.
shk_status shk_surface_bounds(const shk_surface *surface, double *lower, double *upper);

// As `shk_curve_parameter`, for a surface, which has no "slopes". Values for each edge come in the
// layout that the surface was built with.
shk_status shk_surface_parameter(const shk_surface *surface,
                                 const char *name,
                                 double *out,
                                 size_t capacity,
                                 size_t *count);

// Builds a table from `rank` axes, of which axis k has the `lengths[k]` nodes `axes[k]`. Free it
// with `shk_table_free`.
//
// `f` has an index for each axis and then one for the field, laid out by `layout`. Each axis rises
// or falls; one with a single node is constant, and takes any coordinate. A NULL scheme means the
// defaults. With one or two axes a table takes every method, and agrees with a curve or surface.
shk_status shk_table_new(const shk_scheme *scheme,
                         size_t rank,
                         const double *const *axes,
                         const size_t *lengths,
                         size_t fields,
                         const double *f,
                         shk_layout layout,
                         shk_table **out);

// Makes a table of the fields of `count` others, in order. This is how fields get different
// methods, bounds and shapes. Free it with `shk_table_free`.
//
// The parts must have the same axes, with the same scales, periods and outside modes. Their data
// are shared, not copied, and they may be freed afterwards. The result has the first one's threads
// and instructions, and the widest tolerances.
shk_status shk_table_join(const shk_table *const *tables, size_t count, shk_table **out);

// Frees a table that no thread is using. NULL does nothing.
void shk_table_free(shk_table *table);

// Writes each field's value at one point to `values`, and unless `gradients` is NULL its slopes to
// `gradients[field * rank + axis]`. They have the same bits as those of a batch. Either may
// overlap `point`.
shk_status shk_table_at(const shk_table *table,
                        const double *point,
                        double *values,
                        double *gradients);

// Writes the values at `n` points to `out`, which has the indices (point, field), laid out by
// `layout`. This is faster than calling `shk_table_at` for each.
//
// Point k has the coordinates `x[axis][k * stride]`, so `stride` is 1 for separate arrays and the
// rank for interleaved ones. With one field and a stride of 1, `out` may be one of those arrays.
shk_status shk_table_eval(const shk_table *table,
                          const double *const *x,
                          size_t stride,
                          size_t n,
                          shk_layout layout,
                          double *out);

// As `shk_table_eval`, with the slopes too, which have the indices (point, field, axis). `values`
// may be NULL.
shk_status shk_table_eval_gradient(const shk_table *table,
                                   const double *const *x,
                                   size_t stride,
                                   size_t n,
                                   shk_layout layout,
                                   double *values,
                                   double *gradients);

// As `shk_table_eval`, for the derivative of order `orders[axis]` along each axis: 0, 1 or 2. On a
// grid line, the cell with the larger coordinate answers.
shk_status shk_table_eval_derivative(const shk_table *table,
                                     const uint32_t *orders,
                                     const double *const *x,
                                     size_t stride,
                                     size_t n,
                                     shk_layout layout,
                                     double *out);

// As `shk_curve_eval_coefficients`, along one axis. The points are given as to `shk_table_eval`,
// and `out` has the indices (point, field, power).
shk_status shk_table_eval_coefficients(const shk_table *table,
                                       size_t axis,
                                       size_t terms,
                                       const double *const *x,
                                       size_t stride,
                                       size_t n,
                                       shk_layout layout,
                                       double *out);

// Writes the values on an output grid to `out`, which is laid out as `f` is in `shk_table_new` and
// must not overlap the axes. The coordinates may be in any order. This is the fastest way to
// resample, and agrees with `shk_table_eval` to rounding.
shk_status shk_table_eval_grid(const shk_table *table,
                               const double *const *axes,
                               const size_t *lengths,
                               shk_layout layout,
                               double *out);

// As `shk_curve_integrate`, over the box from `from[axis]` to `to[axis]`. `out` gets each field's.
shk_status shk_table_integrate(const shk_table *table,
                               const double *from,
                               const double *to,
                               double *out);

// As `shk_curve_running_integral`, over the box from the corner `from` to each point. The points
// and `out` are as in `shk_table_eval`.
shk_status shk_table_running_integral(const shk_table *table,
                                      const double *from,
                                      const double *const *x,
                                      size_t stride,
                                      size_t n,
                                      shk_layout layout,
                                      double *out);

// For each of `n` points, writes the coordinate along `axis` at which `field` has a wanted value:
// the least, on a flat stretch. The points are given as to `shk_table_eval`, but `x[axis]` holds
// the wanted values.
//
// The field must have been built monotone along the axis, as LINEAR always is, and run one way
// throughout; otherwise this gives `SHK_ERROR_NOT_MONOTONE`. A value out of reach is treated as a
// query beyond that end, except that `SHK_OUTSIDE_EXTEND` refuses it. One that a jump passes over
// gives the jump's coordinate.
shk_status shk_table_invert(const shk_table *table,
                            size_t field,
                            size_t axis,
                            const double *const *x,
                            size_t stride,
                            size_t n,
                            double *out);

// As `shk_curve_bounds`, for one field.
shk_status shk_table_bounds(const shk_table *table, size_t field, double *lower, double *upper);

// As `shk_curve_parameter` or `shk_surface_parameter`, for one field.
shk_status shk_table_parameter(const shk_table *table,
                               size_t field,
                               const char *name,
                               double *out,
                               size_t capacity,
                               size_t *count);

// The number of axes; 0 for NULL.
size_t shk_table_rank(const shk_table *table);

// The number of fields; 0 for NULL.
size_t shk_table_fields(const shk_table *table);

// The memory that it holds, in bytes; 0 for NULL. A field that tables share counts in each.
size_t shk_table_bytes(const shk_table *table);

// Writes the first `capacity` nodes of an axis to `out`, as they were given. `*count` receives
// their total number, or 0 on failure.
shk_status shk_table_axis(const shk_table *table,
                          size_t axis,
                          double *out,
                          size_t capacity,
                          size_t *count);

// Writes the least and the greatest coordinate of an axis; for a periodic one, one whole period.
shk_status shk_table_range(const shk_table *table, size_t axis, double *lower, double *upper);

// Writes the first `capacity` of the values that it was built from to `out`, in the given layout.
// `*count` receives their total number, or 0 on failure.
shk_status shk_table_values(const shk_table *table,
                            shk_layout layout,
                            double *out,
                            size_t capacity,
                            size_t *count);

// As `shk_table_rank`, for a curve.
size_t shk_curve_rank(const shk_curve *curve);

// As `shk_table_fields`, for a curve.
size_t shk_curve_fields(const shk_curve *curve);

// As `shk_table_bytes`, for a curve.
size_t shk_curve_bytes(const shk_curve *curve);

// As `shk_table_axis`, for a curve.
shk_status shk_curve_axis(const shk_curve *curve,
                          size_t axis,
                          double *out,
                          size_t capacity,
                          size_t *count);

// As `shk_table_range`, for a curve.
shk_status shk_curve_range(const shk_curve *curve, size_t axis, double *lower, double *upper);

// As `shk_table_values`, for a curve.
shk_status shk_curve_values(const shk_curve *curve,
                            shk_layout layout,
                            double *out,
                            size_t capacity,
                            size_t *count);

// As `shk_table_rank`, for a surface.
size_t shk_surface_rank(const shk_surface *surface);

// As `shk_table_fields`, for a surface.
size_t shk_surface_fields(const shk_surface *surface);

// As `shk_table_bytes`, for a surface.
size_t shk_surface_bytes(const shk_surface *surface);

// As `shk_table_axis`, for a surface.
shk_status shk_surface_axis(const shk_surface *surface,
                            size_t axis,
                            double *out,
                            size_t capacity,
                            size_t *count);

// As `shk_table_range`, for a surface.
shk_status shk_surface_range(const shk_surface *surface, size_t axis, double *lower, double *upper);

// As `shk_table_values`, for a surface.
shk_status shk_surface_values(const shk_surface *surface,
                              shk_layout layout,
                              double *out,
                              size_t capacity,
                              size_t *count);

// Writes how far below the least of `n` nodes, and how far above the greatest, a query still
// counts as on that end, if the nodes or the query passed through this precision.
//
// `shk_scheme_set_axis_precision` applies these to every query. They are given here for a program
// that has only some queries in a narrow format, and moves those onto the ends itself.
shk_status shk_end_tolerances(const double *nodes,
                              size_t n,
                              shk_scale scale,
                              shk_precision precision,
                              double *lower,
                              double *upper);

// For each of the `count` queries `x`, writes to `indices` the index of the node that `pick`
// chooses. This serves data that must not be blended, such as labels. A NaN has no node, and gets
// the index `n`.
//
// The `n` nodes rise or fall, and may give a coordinate twice, as at a jump.
shk_status shk_nearest_nodes(const double *nodes,
                             size_t n,
                             shk_pick pick,
                             const double *x,
                             size_t count,
                             size_t *indices);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* SHAPEKEEP_H */
