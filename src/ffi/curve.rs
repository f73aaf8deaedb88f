//! Curves.

use std::cell::Cell;

use libc::c_char;

use super::arrays::{Array, input, produce_list};
use super::guard::{Outcome, guard, guard_value, quietly};
use super::pointers::{borrow, check, construct, free, parameter_name, produce, store_bounds};
use super::scheme::{shk_scheme, with_scheme};
use super::status::{SHK_OK, shk_status};
use crate::domain::{Kind, check_size};
use crate::eval::{Direct, Hint, Singly};
use crate::support::opaque::may_be_written_here;
use crate::{Curve, Layout, calculus};

/// A function of x through a table of values.
///
/// It is immutable and owns a copy of what it needs, so any number of threads may use it at once,
/// and so may a child process after `fork`.
pub struct shk_curve {
    /// It borrows from `curve`, and so must never be given out for longer than this lives.
    direct: Option<Direct<'static>>,
    curve: Curve,
}

impl shk_curve {
    fn new(curve: Curve) -> Self {
        // SAFETY: the interpolant is immutable, on the heap, and owned by `curve`.
        Self { direct: unsafe { &*std::ptr::from_ref(curve.interpolant()) }.direct(), curve }
    }
}

#[inline(always)]
pub(super) unsafe fn curve_of<'a>(curve: *const shk_curve) -> Outcome<&'a Curve> {
    Ok(&borrow("curve", curve)?.curve)
}

/// Builds the curve through the `n` points (`x[i]`, `f[i]`). Free it with `shk_curve_free`.
///
/// `x` has at least two nodes and strictly rises or strictly falls. A NULL scheme means the
/// defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_curve_new(
    scheme: *const shk_scheme,
    x: *const f64,
    f: *const f64,
    n: usize,
    out: *mut *mut shk_curve,
) -> shk_status {
    construct(out, || {
        check_size(Kind::Curve, &[n], 1)?;
        let x = input("x", x, n)?;
        let f = input("f", f, n)?;
        with_scheme(scheme, |scheme| Curve::new(scheme, x, f)).map(shk_curve::new)
    })
}

/// As `shk_curve_new`, with the `n` slopes df/dx supplied. They are changed only as far as bounds,
/// shape and a log scale of the values require.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_curve_new_with_slopes(
    scheme: *const shk_scheme,
    x: *const f64,
    f: *const f64,
    slopes: *const f64,
    n: usize,
    out: *mut *mut shk_curve,
) -> shk_status {
    construct(out, || {
        check_size(Kind::Curve, &[n], 1)?;
        let x = input("x", x, n)?;
        let f = input("f", f, n)?;
        let slopes = input("slopes", slopes, n)?;
        with_scheme(scheme, |scheme| Curve::new_with_slopes(scheme, x, f, slopes)).map(shk_curve::new)
    })
}

/// As `shk_curve_new_with_slopes`, with the `n` second derivatives supplied too. It needs
/// `SHK_METHOD_QUINTIC`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_curve_new_with_derivatives(
    scheme: *const shk_scheme,
    x: *const f64,
    f: *const f64,
    slopes: *const f64,
    second_derivatives: *const f64,
    n: usize,
    out: *mut *mut shk_curve,
) -> shk_status {
    construct(out, || {
        check_size(Kind::Curve, &[n], 1)?;
        let x = input("x", x, n)?;
        let f = input("f", f, n)?;
        let slopes = input("slopes", slopes, n)?;
        let second = input("second_derivatives", second_derivatives, n)?;
        with_scheme(scheme, |scheme| Curve::new_with_derivatives(scheme, x, f, slopes, second)).map(shk_curve::new)
    })
}

/// Frees a curve that no thread is using. NULL does nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_curve_free(curve: *mut shk_curve) {
    free(curve);
}

/// The value at one point, with the same bits as `shk_curve_eval`. A failure gives NaN and sets
/// `shk_last_error`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_curve_at(curve: *const shk_curve, x: f64) -> f64 {
    at(curve, x, None)
}

/// As `shk_curve_at`, with the same bits, and faster when each point is near the last, as in an
/// ODE solver. `*hint` remembers where that was. Start it at 0, though any value is safe, and give
/// each thread its own. NULL means no hint.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_curve_at_with_hint(curve: *const shk_curve, x: f64, hint: *mut usize) -> f64 {
    if hint.is_null() || !hint.is_aligned() {
        return at_without_hint(curve, x, hint);
    }
    // Any value is safe, even one that the caller never set; `arrays.rs` says why this allows that.
    may_be_written_here(hint);
    at(curve, x, Some(Cell::from_mut(&mut *hint)))
}

#[inline(always)]
unsafe fn at(curve: *const shk_curve, x: f64, hint: Hint) -> f64 {
    if curve.is_aligned()
        && let Some(shk_curve { direct: Some(direct), .. }) = curve.as_ref()
        && let Some(value) = quietly(|| direct.quietly_at(x, hint))
    {
        return value;
    }
    guarded_at(curve, x, hint)
}

#[inline(never)]
unsafe fn guarded_at(curve: *const shk_curve, x: f64, hint: Hint) -> f64 {
    guard_value([x], |[x]| {
        let shk_curve { direct, curve } = borrow("curve", curve)?;
        if let Some(Some(value)) = direct.as_ref().map(|direct| direct.at(x, hint)) {
            return Ok(value);
        }
        let value = hint.map_or_else(|| curve.at(x), |hint| curve.interpolant().at_with_hint(x, hint));
        Ok(if value.is_nan() { curve.try_at(x)? } else { value })
    })
}

#[cold]
#[inline(never)]
unsafe fn at_without_hint(curve: *const shk_curve, x: f64, hint: *const usize) -> f64 {
    if hint.is_null() || guard(|| check("hint", hint)) == SHK_OK { shk_curve_at(curve, x) } else { f64::NAN }
}

/// Writes the values at `n` points in any order to `out`, which may be `x`. This is faster than
/// calling `shk_curve_at` for each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_curve_eval(curve: *const shk_curve, x: *const f64, n: usize, out: *mut f64) -> shk_status {
    shk_curve_eval_derivative(curve, 0, x, n, out)
}

/// As `shk_curve_eval`, for the derivative of order 0, 1 or 2; higher orders give
/// `SHK_ERROR_UNSUPPORTED`. On a node, the piece on the side of larger x answers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_curve_eval_derivative(
    curve: *const shk_curve,
    order: u32,
    x: *const f64,
    n: usize,
    out: *mut f64,
) -> shk_status {
    guard(|| {
        let curve = curve_of(curve)?;
        let x = Array::new("x", x, n)?;
        let out = Array::new("out", out, n)?;
        Ok(curve.eval_query(order, x.query(&[Some(out)])?, out.write())?)
    })
}

/// Writes the first `terms` coefficients of the piece that answers at each of `n` points, in powers
/// of the distance from that point: `out[k * terms + p]` multiplies the power p. At the nodes this
/// is the curve's piecewise form.
///
/// `terms` is from 1 to 6; a line has 2, a cubic 4 and a quintic 6. Pieces that
/// `SHK_OUTSIDE_EXTEND` does not take give `SHK_ERROR_UNSUPPORTED`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_curve_eval_coefficients(
    curve: *const shk_curve,
    terms: usize,
    x: *const f64,
    n: usize,
    out: *mut f64,
) -> shk_status {
    guard(|| {
        let function = curve_of(curve)?.interpolant();
        function.check_coefficients(0, terms)?;
        let x = Array::new("x", x, n)?;
        let out = Array::new("out", out, n.saturating_mul(terms))?;
        let queries = &[x.query(&[Some(out)])?];
        let batch = Singly { queries, count: n, layout: Layout::RowMajor, out: out.write() };
        Ok(function.eval_coefficients(0, terms, batch)?)
    })
}

/// Writes the integral from `a` to `b` to `*out`, or NaN on failure. Reversed limits change the
/// sign. It is exact to rounding for polynomial pieces, within 1e-12 relative for the others, and
/// NaN across a hole. The limits must be finite. They may be any number of periods apart, and
/// beyond an end whose mode is HOLD, LINEAR, FILL or EXTEND. A running integral reads the nodes
/// once, and then takes logarithmic time for each call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_curve_integrate(curve: *const shk_curve, a: f64, b: f64, out: *mut f64) -> shk_status {
    produce(("out", out), f64::NAN, || Ok(curve_of(curve)?.integrate(a, b)?))
}

/// Writes the integral from `a` to each of `n` points in any order to `out`, which may be `x`. A
/// point that has no integral gets NaN, and the rest are still written, as in `shk_curve_eval`. If `a`
/// is refused, nothing is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_curve_running_integral(
    curve: *const shk_curve,
    a: f64,
    x: *const f64,
    n: usize,
    out: *mut f64,
) -> shk_status {
    guard(|| {
        let function = curve_of(curve)?.interpolant();
        let x = Array::new("x", x, n)?;
        let out = Array::new("out", out, n)?;
        let queries = &[x.query(&[Some(out)])?];
        let batch = Singly { queries, count: n, layout: Layout::RowMajor, out: out.write() };
        Ok(calculus::running_integral(function, &[a], batch)?)
    })
}

/// Finds every x on the grid where the curve equals `level`, in ascending order: a touch once, and
/// a flat stretch as its two ends. `level` must be finite. A jump across `level` is no root, and a
/// periodic curve gives those of one period.
///
/// The first `capacity` of them go to `x`. `*found` receives their total number, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_curve_solve(
    curve: *const shk_curve,
    level: f64,
    x: *mut f64,
    capacity: usize,
    found: *mut usize,
) -> shk_status {
    produce_list(("x", x), capacity, ("found", found), || Ok(curve_of(curve)?.solve(level)?))
}

/// Writes the constant bounds in force, whether they were set or follow from the data's sign. A
/// side with no constant bound is infinite.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_curve_bounds(curve: *const shk_curve, lower: *mut f64, upper: *mut f64) -> shk_status {
    guard(|| store_bounds(curve_of(curve)?.bounds(), lower, upper))
}

/// Reads back "slopes", or a parameter that the method chose such as "w", in the caller's order. An
/// unknown name gives `SHK_ERROR_PARAMETER` and a sentence that lists the method's names.
///
/// The first `capacity` values go to `out`. `*count` receives their total number, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_curve_parameter(
    curve: *const shk_curve,
    name: *const c_char,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> shk_status {
    produce_list(("out", out), capacity, ("count", count), || Ok(curve_of(curve)?.parameter(parameter_name(name)?)?))
}
