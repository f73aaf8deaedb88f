//! Surfaces.

use libc::c_char;

use super::arrays::{Array, input, produce_list};
use super::choices::shk_layout;
use super::guard::{Outcome, guard, guard_value, refuse};
use super::pointers::{borrow, construct, free, parameter_name, produce, store_bounds};
use super::scheme::{shk_scheme, with_scheme};
use super::status::{SHK_ERROR_TOO_LARGE, shk_status};
use crate::domain::{Kind, check_size};
use crate::{Part, Surface};

/// A function of x and y through a table of values on a rectangular grid.
///
/// It is immutable and owns a copy of what it needs, so any number of threads may use it at once,
/// and so may a child process after `fork`.
pub struct shk_surface(Surface);

#[inline(always)]
pub(super) unsafe fn surface_of<'a>(surface: *const shk_surface) -> Outcome<&'a Surface> {
    Ok(&borrow("surface", surface)?.0)
}

/// The axes and the values of a table, if its size is within the limit.
unsafe fn axes_and_values<'a>(
    x: *const f64,
    nx: usize,
    y: *const f64,
    ny: usize,
    f: *const f64,
) -> Outcome<[&'a [f64]; 3]> {
    check_size(Kind::Surface, &[nx, ny], 1)?;
    Ok([input("x", x, nx)?, input("y", y, ny)?, input("f", f, nx * ny)?])
}

/// Builds the surface through the `nx * ny` values `f` at (`x[i]`, `y[j]`). Free it with
/// `shk_surface_free`.
///
/// Each axis has at least two nodes, evenly spaced or not, and strictly rises or strictly falls. A
/// NULL scheme means the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_surface_new(
    scheme: *const shk_scheme,
    x: *const f64,
    nx: usize,
    y: *const f64,
    ny: usize,
    f: *const f64,
    layout: shk_layout,
    out: *mut *mut shk_surface,
) -> shk_status {
    construct(out, || {
        let [x, y, f] = axes_and_values(x, nx, y, ny, f)?;
        let layout = layout.checked()?;
        with_scheme(scheme, |scheme| Surface::new(scheme, x, y, f, layout)).map(shk_surface)
    })
}

/// As `shk_surface_new`, with the derivatives along x, along y and across both supplied in the
/// layout of `f`. They are reduced only as far as bounds, shape and a log scale of the values
/// require. If `fxy` is NULL it is estimated.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_surface_new_with_slopes(
    scheme: *const shk_scheme,
    x: *const f64,
    nx: usize,
    y: *const f64,
    ny: usize,
    f: *const f64,
    fx: *const f64,
    fy: *const f64,
    fxy: *const f64,
    layout: shk_layout,
    out: *mut *mut shk_surface,
) -> shk_status {
    construct(out, || {
        let [x, y, f] = axes_and_values(x, nx, y, ny, f)?;
        let fx = input("fx", fx, f.len())?;
        let fy = input("fy", fy, f.len())?;
        let fxy = Array::optional("fxy", fxy, f.len())?.map(|fxy| fxy.read());
        let layout = layout.checked()?;
        with_scheme(scheme, |scheme| Surface::new_with_slopes(scheme, x, y, f, fx, fy, fxy, layout)).map(shk_surface)
    })
}

/// Frees a surface that no thread is using. NULL does nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_surface_free(surface: *mut shk_surface) {
    free(surface);
}

/// The value at one point, with the same bits as `shk_surface_eval`. A failure gives NaN and sets
/// `shk_last_error`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_surface_at(surface: *const shk_surface, x: f64, y: f64) -> f64 {
    guard_value([x, y], |[x, y]| {
        let surface = surface_of(surface)?;
        let value = surface.at(x, y);
        if value.is_nan() {
            return Ok(surface.try_at(x, y)?);
        }
        Ok(value)
    })
}

/// Writes the values at the `n` points (`x[k]`, `y[k]`) to `out`, which may be `x` or `y`. This is
/// faster than calling `shk_surface_at` for each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_surface_eval(
    surface: *const shk_surface,
    x: *const f64,
    y: *const f64,
    n: usize,
    out: *mut f64,
) -> shk_status {
    shk_surface_eval_derivative(surface, 0, 0, x, y, n, out)
}

/// Writes the `nx * ny` values at every (`x[i]`, `y[j]`) to `out`, which must not overlap `x` or
/// `y`. The queries may be in any order. This is the fastest way to resample, and agrees with
/// `shk_surface_eval` to rounding.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_surface_eval_grid(
    surface: *const shk_surface,
    x: *const f64,
    nx: usize,
    y: *const f64,
    ny: usize,
    layout: shk_layout,
    out: *mut f64,
) -> shk_status {
    guard(|| {
        let surface = surface_of(surface)?;
        let Some(points) = nx.checked_mul(ny) else {
            refuse!(
                SHK_ERROR_TOO_LARGE,
                Part::argument("out"),
                " has {nx} by {ny} values, more than an array can hold"
            );
        };
        let x = Array::new("x", x, nx)?;
        let y = Array::new("y", y, ny)?;
        let out = Array::new("out", out, points)?;
        out.check_apart(x)?;
        out.check_apart(y)?;
        Ok(surface.eval_grid(x.read(), y.read(), layout.checked()?, out.write())?)
    })
}

/// Writes the value and both first derivatives at `n` points, in one pass. Each output may be NULL
/// if it is not wanted, or may be `x` or `y`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_surface_eval_gradient(
    surface: *const shk_surface,
    x: *const f64,
    y: *const f64,
    n: usize,
    value: *mut f64,
    dx: *mut f64,
    dy: *mut f64,
) -> shk_status {
    guard(|| {
        let surface = surface_of(surface)?;
        let x = Array::new("x", x, n)?;
        let y = Array::new("y", y, n)?;
        let outputs =
            [Array::optional("value", value, n)?, Array::optional("dx", dx, n)?, Array::optional("dy", dy, n)?];
        for (index, output) in outputs.iter().flatten().enumerate() {
            for earlier in outputs.iter().flatten().take(index) {
                output.check_apart(*earlier)?;
            }
        }
        let points = [x.query(&outputs)?, y.query(&outputs)?];
        let outputs = outputs.map(|output| output.map(|output| output.write()));
        Ok(surface.gradient_query(points, outputs)?)
    })
}

/// As `shk_surface_eval`, for the derivative of order 0, 1 or 2 along each axis; higher orders
/// give `SHK_ERROR_UNSUPPORTED`. On a grid line, the cell with the larger coordinate answers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_surface_eval_derivative(
    surface: *const shk_surface,
    order_x: u32,
    order_y: u32,
    x: *const f64,
    y: *const f64,
    n: usize,
    out: *mut f64,
) -> shk_status {
    guard(|| {
        let surface = surface_of(surface)?;
        let x = Array::new("x", x, n)?;
        let y = Array::new("y", y, n)?;
        let out = Array::new("out", out, n)?;
        let points = [x.query(&[Some(out)])?, y.query(&[Some(out)])?];
        Ok(surface.eval_query([order_x, order_y], points, out.write())?)
    })
}

/// As `shk_curve_integrate`, over x from `x0` to `x1` and y from `y0` to `y1`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_surface_integrate(
    surface: *const shk_surface,
    x0: f64,
    x1: f64,
    y0: f64,
    y1: f64,
    out: *mut f64,
) -> shk_status {
    produce(("out", out), f64::NAN, || Ok(surface_of(surface)?.integrate(x0, x1, y0, y1)?))
}

/// As `shk_curve_bounds`, for a surface.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_surface_bounds(
    surface: *const shk_surface,
    lower: *mut f64,
    upper: *mut f64,
) -> shk_status {
    guard(|| store_bounds(surface_of(surface)?.bounds(), lower, upper))
}

/// As `shk_curve_parameter`, for a surface, which has no "slopes". Values for each edge come in the
/// layout that the surface was built with.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_surface_parameter(
    surface: *const shk_surface,
    name: *const c_char,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> shk_status {
    produce_list(
        ("out", out),
        capacity,
        ("count", count),
        || Ok(surface_of(surface)?.parameter(parameter_name(name)?)?),
    )
}
