//! Tables.

use std::slice;

use libc::c_char;

use super::arrays::{Array, input, produce_list};
use super::choices::shk_layout;
use super::guard::{Outcome, guard, guard_point, refuse};
use super::pointers::{borrow, check, construct, free, parameter_name, refuse_pointer, store_bounds};
use super::scheme::{shk_scheme, with_scheme};
use super::status::{SHK_ERROR_ARGUMENT, SHK_ERROR_TOO_LARGE, shk_status};
use crate::domain::{Kind, check_rank, check_size};
use crate::eval::Query;
use crate::pieces::Want;
use crate::support::arrays::PerAxis;
use crate::table::Queries;
use crate::{MAX_NODES, Part, Table, calculus};

/// One or more functions, called fields, on a rectangular grid of 1 to `SHK_MAX_RANK` axes. Each
/// field is interpolated on its own, and a point is located once for all of them.
///
/// It is immutable and owns a copy of what it needs, so any number of threads may use it at once,
/// and so may a child process after `fork`.
pub struct shk_table(Table);

/// The arguments that give `n` points: a list of coordinates for each axis, in which they are `stride` apart.
#[derive(Clone, Copy)]
struct RawPoints {
    x: *const *const f64,
    stride: usize,
    n: usize,
}

#[inline(always)]
pub(super) unsafe fn table_of<'a>(table: *const shk_table) -> Outcome<&'a Table> {
    Ok(&borrow("table", table)?.0)
}

/// A short array of pointers, lengths or orders.
unsafe fn list<'a, T>(name: &'static str, start: *const T, count: usize) -> Outcome<&'a [T]> {
    check(name, start)?;
    Ok(slice::from_raw_parts(start, count))
}

/// The length of an array with these indices.
fn size(name: &'static str, lengths: &[usize], more: usize) -> Outcome<usize> {
    let size = if lengths.contains(&0) {
        Some(0)
    } else {
        lengths.iter().try_fold(more, |size, &length| size.checked_mul(length))
    };
    let Some(size) = size else {
        refuse!(
            SHK_ERROR_TOO_LARGE,
            Part::argument(name),
            " has {lengths:?} by {more} values, more than an array can hold"
        );
    };
    Ok(size)
}

/// The axes of a table or of an output grid, which must be apart from any `out`.
unsafe fn axes_of<'a>(axes: *const *const f64, lengths: &[usize], out: Option<Array>) -> Outcome<PerAxis<&'a [f64]>> {
    let starts = list("axes", axes, lengths.len())?;
    let mut slices = PerAxis::zeros(lengths.len());
    for (axis, slice) in slices.iter_mut().enumerate() {
        let array = Array::of_axis("axes", axis, starts[axis], lengths[axis])?;
        array.check_clear_of(out)?;
        *slice = array.read();
    }
    Ok(slices)
}

/// A batch's points, which must be apart from its outputs. Only `out` may also be a query, if it has one value a point.
unsafe fn queries<'a>(
    table: &Table,
    points: RawPoints,
    out: Option<Array>,
    gradients: Option<Array>,
) -> Outcome<Queries<'a>> {
    let RawPoints { x, stride, n } = points;
    let mut queries = Queries { per_axis: PerAxis::zeros(table.rank()), count: n };
    if n == 0 {
        return Ok(queries);
    }
    if stride == 0 {
        refuse!(
            SHK_ERROR_ARGUMENT,
            Part::argument("stride"),
            " is 0, but must be 1 for separate arrays, or the rank for interleaved ones"
        );
    }
    let starts = list("x", x, table.rank())?;
    let length = size("x", &[n - 1], stride)?.saturating_add(1);
    for (axis, query) in queries.per_axis.iter_mut().enumerate() {
        let array = Array::of_axis("x", axis, starts[axis], length)?;
        array.check_clear_of(gradients)?;
        *query = if stride == 1 {
            array.query(&[out])?
        } else {
            array.check_clear_of(out)?;
            Query::Given { coordinates: array.read(), stride }
        };
    }
    Ok(queries)
}

/// Builds a table from `rank` axes, of which axis k has the `lengths[k]` nodes `axes[k]`. Free it
/// with `shk_table_free`.
///
/// `f` has an index for each axis and then one for the field, laid out by `layout`. Each axis rises
/// or falls; one with a single node is constant, and takes any coordinate. A NULL scheme means the
/// defaults. With one or two axes a table takes every method, and agrees with a curve or surface.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_table_new(
    scheme: *const shk_scheme,
    rank: usize,
    axes: *const *const f64,
    lengths: *const usize,
    fields: usize,
    f: *const f64,
    layout: shk_layout,
    out: *mut *mut shk_table,
) -> shk_status {
    construct(out, || {
        check_rank(rank)?;
        let lengths = list("lengths", lengths, rank)?;
        let size = check_size(Kind::Table, lengths, fields)?;
        let axes = axes_of(axes, lengths, None)?;
        let f = input("f", f, size)?;
        let layout = layout.checked()?;
        with_scheme(scheme, |scheme| Table::new(scheme, &axes, fields, f, layout)).map(shk_table)
    })
}

/// Makes a table of the fields of `count` others, in order. This is how fields get different
/// methods, bounds and shapes. Free it with `shk_table_free`.
///
/// The parts must have the same axes, with the same scales, periods and outside modes. Their data
/// are shared, not copied, and they may be freed afterwards. The result has the first one's threads
/// and instructions, and the widest tolerances.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_table_join(
    tables: *const *const shk_table,
    count: usize,
    out: *mut *mut shk_table,
) -> shk_status {
    construct(out, || {
        if count > MAX_NODES {
            refuse!(SHK_ERROR_TOO_LARGE, Part::argument("count"), " = {count} is above the limit of {MAX_NODES}");
        }
        let tables = if count == 0 { &[] } else { list("tables", tables, count)? };
        if let Some(index) = tables.iter().position(|table| table.is_null() || !table.is_aligned()) {
            refuse_pointer(Part::argument("tables").at(index), tables[index].is_null())?;
        }
        Ok(shk_table(Table::join_all(tables.iter().map(|&table| &(*table).0))?))
    })
}

/// Frees a table that no thread is using. NULL does nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_table_free(table: *mut shk_table) {
    free(table);
}

/// Writes each field's value at one point to `values`, and unless `gradients` is NULL its slopes to
/// `gradients[field * rank + axis]`. They have the same bits as those of a batch. Either may
/// overlap `point`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_table_at(
    table: *const shk_table,
    point: *const f64,
    values: *mut f64,
    gradients: *mut f64,
) -> shk_status {
    guard_point(|| {
        let table = table_of(table)?;
        let point = PerAxis::of(list("point", point, table.rank())?);
        let values = Array::new("values", values, table.fields())?;
        let gradients = Array::optional("gradients", gradients, table.fields() * table.rank())?;
        values.check_clear_of(gradients)?;
        Ok(table.at(&point, values.write(), gradients.map(|gradients| gradients.write()))?)
    })
}

unsafe fn eval(table: &Table, want: Want, points: RawPoints, layout: shk_layout, out: *mut f64) -> Outcome {
    let out = Array::new("out", out, size("out", &[points.n], table.fields())?)?;
    let queries = queries(table, points, Some(out), None)?;
    Ok(table.eval_queries(want, queries, layout.checked()?, [Some(out.write()), None])?)
}

/// Writes the values at `n` points to `out`, which has the indices (point, field), laid out by
/// `layout`. This is faster than calling `shk_table_at` for each.
///
/// Point k has the coordinates `x[axis][k * stride]`, so `stride` is 1 for separate arrays and the
/// rank for interleaved ones. With one field and a stride of 1, `out` may be one of those arrays.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_table_eval(
    table: *const shk_table,
    x: *const *const f64,
    stride: usize,
    n: usize,
    layout: shk_layout,
    out: *mut f64,
) -> shk_status {
    guard(|| eval(table_of(table)?, Want::Value, RawPoints { x, stride, n }, layout, out))
}

/// As `shk_table_eval`, with the slopes too, which have the indices (point, field, axis). `values`
/// may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_table_eval_gradient(
    table: *const shk_table,
    x: *const *const f64,
    stride: usize,
    n: usize,
    layout: shk_layout,
    values: *mut f64,
    gradients: *mut f64,
) -> shk_status {
    guard(|| {
        let table = table_of(table)?;
        let gradients = Array::new("gradients", gradients, size("gradients", &[n, table.fields()], table.rank())?)?;
        let values = Array::optional("values", values, n * table.fields())?;
        if let Some(values) = values {
            gradients.check_apart(values)?;
        }
        let queries = queries(table, RawPoints { x, stride, n }, values, Some(gradients))?;
        let layout = layout.checked()?;
        let outputs = [values.map(|values| values.write()), Some(gradients.write())];
        Ok(table.eval_queries(Want::Gradient, queries, layout, outputs)?)
    })
}

/// As `shk_table_eval`, for the derivative of order `orders[axis]` along each axis: 0, 1 or 2. On a
/// grid line, the cell with the larger coordinate answers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_table_eval_derivative(
    table: *const shk_table,
    orders: *const u32,
    x: *const *const f64,
    stride: usize,
    n: usize,
    layout: shk_layout,
    out: *mut f64,
) -> shk_status {
    guard(|| {
        let table = table_of(table)?;
        let want = table.want(list("orders", orders, table.rank())?)?;
        eval(table, want, RawPoints { x, stride, n }, layout, out)
    })
}

/// As `shk_curve_eval_coefficients`, along one axis. The points are given as to `shk_table_eval`,
/// and `out` has the indices (point, field, power).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_table_eval_coefficients(
    table: *const shk_table,
    axis: usize,
    terms: usize,
    x: *const *const f64,
    stride: usize,
    n: usize,
    layout: shk_layout,
    out: *mut f64,
) -> shk_status {
    guard(|| {
        let table = table_of(table)?;
        table.interpolant().check_coefficients(axis, terms)?;
        let out = Array::new("out", out, size("out", &[n, table.fields()], terms)?)?;
        let queries = queries(table, RawPoints { x, stride, n }, Some(out), None)?;
        let batch = queries.singly(layout.checked()?, out.write());
        Ok(table.interpolant().eval_coefficients(axis, terms, batch)?)
    })
}

/// Writes the values on an output grid to `out`, which is laid out as `f` is in `shk_table_new` and
/// must not overlap the axes. The coordinates may be in any order. This is the fastest way to
/// resample, and agrees with `shk_table_eval` to rounding.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_table_eval_grid(
    table: *const shk_table,
    axes: *const *const f64,
    lengths: *const usize,
    layout: shk_layout,
    out: *mut f64,
) -> shk_status {
    guard(|| {
        let table = table_of(table)?;
        let lengths = PerAxis::of(list("lengths", lengths, table.rank())?);
        let out = Array::new("out", out, size("out", &lengths, table.fields())?)?;
        Ok(table.eval_grid(&axes_of(axes, &lengths, Some(out))?, layout.checked()?, out.write())?)
    })
}

/// As `shk_curve_integrate`, over the box from `from[axis]` to `to[axis]`. `out` gets each field's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_table_integrate(
    table: *const shk_table,
    from: *const f64,
    to: *const f64,
    out: *mut f64,
) -> shk_status {
    guard(|| {
        let table = table_of(table)?;
        let from = PerAxis::of(list("from", from, table.rank())?);
        let to = PerAxis::of(list("to", to, table.rank())?);
        Ok(table.integrate(&from, &to, Array::new("out", out, table.fields())?.write())?)
    })
}

/// As `shk_curve_running_integral`, over the box from the corner `from` to each point. The points
/// and `out` are as in `shk_table_eval`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_table_running_integral(
    table: *const shk_table,
    from: *const f64,
    x: *const *const f64,
    stride: usize,
    n: usize,
    layout: shk_layout,
    out: *mut f64,
) -> shk_status {
    guard(|| {
        let table = table_of(table)?;
        let from = PerAxis::of(list("from", from, table.rank())?);
        let out = Array::new("out", out, size("out", &[n], table.fields())?)?;
        let queries = queries(table, RawPoints { x, stride, n }, Some(out), None)?;
        let batch = queries.singly(layout.checked()?, out.write());
        Ok(calculus::running_integral(table.interpolant(), &from, batch)?)
    })
}

/// For each of `n` points, writes the coordinate along `axis` at which `field` has a wanted value:
/// the least, on a flat stretch. The points are given as to `shk_table_eval`, but `x[axis]` holds
/// the wanted values.
///
/// The field must have been built monotone along the axis, as LINEAR always is, and run one way
/// throughout; otherwise this gives `SHK_ERROR_NOT_MONOTONE`. A value out of reach is treated as a
/// query beyond that end, except that `SHK_OUTSIDE_EXTEND` refuses it. One that a jump passes over
/// gives the jump's coordinate.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_table_invert(
    table: *const shk_table,
    field: usize,
    axis: usize,
    x: *const *const f64,
    stride: usize,
    n: usize,
    out: *mut f64,
) -> shk_status {
    guard(|| {
        let table = table_of(table)?;
        let out = Array::new("out", out, n)?;
        let queries = queries(table, RawPoints { x, stride, n }, Some(out), None)?;
        Ok(calculus::invert(table.interpolant(), field, axis, &queries.per_axis, out.write())?)
    })
}

/// As `shk_curve_bounds`, for one field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_table_bounds(
    table: *const shk_table,
    field: usize,
    lower: *mut f64,
    upper: *mut f64,
) -> shk_status {
    guard(|| store_bounds(table_of(table)?.bounds(field)?, lower, upper))
}

/// As `shk_curve_parameter` or `shk_surface_parameter`, for one field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shk_table_parameter(
    table: *const shk_table,
    field: usize,
    name: *const c_char,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> shk_status {
    produce_list(("out", out), capacity, ("count", count), || {
        Ok(table_of(table)?.parameter(field, parameter_name(name)?)?)
    })
}
