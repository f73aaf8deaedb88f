//! Continued end pieces. A method reproduces polynomials of its own degree, so beyond the grid it must give them too.

use super::*;
use shapekeep::{Missing, Outside, Repeats, Shape, Side, Slopes, interruptible};
use std::cell::Cell;

pub(super) fn extending(method: Method) -> Scheme {
    scheme(method, |scheme| Ok(scheme.set_outside(Outside::Extend).set_slopes(Slopes::Spline)))
}

/// A derivative of the polynomial with these coefficients, or for the order -1 its integral from 0.
pub(super) fn polynomial(coefficients: &[f64], order: i32, x: f64) -> f64 {
    let term = |(power, coefficient): (i32, &f64)| match order {
        -1 => coefficient * x.powi(power + 1) / f64::from(power + 1),
        _ if order > power => 0.0,
        _ => coefficient * x.powi(power - order) * f64::from((power - order + 1..=power).product::<i32>()),
    };
    (0..).zip(coefficients).map(term).sum()
}

/// One factor for each of the shared axes, of a degree that its nodes determine. All are positive on the grid.
const FACTORS: [&[f64]; 6] =
    [&[9.0, 1.0, -2.0, 0.5], &[1.0, 2.0, 0.5, -0.1], &[3.0, -1.0, 0.25], &[1.0, 0.5, 0.5], &[1.0, 2.0], &[4.0, -0.5]];

pub(super) fn factor(method: Method, axis: usize) -> &'static [f64] {
    if method == Method::Linear { [&[1.0, 2.0], &[5.0, -0.5]][axis % 2] } else { FACTORS[axis] }
}

pub(super) fn product(method: Method, orders: &[u32], point: &[f64]) -> f64 {
    (0..point.len()).map(|axis| polynomial(factor(method, axis), orders[axis] as i32, point[axis])).product()
}

#[test]
fn products_of_polynomials_continue_on_any_rank_with_their_derivatives() {
    const BEYOND: [[f64; 6]; 2] = [[-0.5, 5.5, -0.5, 3.0, -0.5, 4.0], [4.0, 0.25, 3.0, 0.5, 2.0, 1.0]];
    for method in OURS {
        for rank in ranks(method) {
            let table = table_of(&extending(method), &AXES[..rank], |point| product(method, &[0; 6], point));
            // Each axis that is continued for a cell or two magnifies the rounding of the nodes up to a hundredfold.
            let limit = (1e-13 * 100.0_f64.powi(rank as i32)).min(1e-6);
            for (beyond, outside_axes) in (0..1 << rank).map(|axes| (BEYOND[axes % 3 % 2], axes)) {
                let coordinate = |axis: usize| if outside_axes >> axis & 1 == 1 { beyond[axis] } else { INSIDE[axis] };
                let point = Vec::from_iter((0..rank).map(coordinate));
                for orders in [[0; 6], [1, 0, 0, 0, 0, 0], [2, 1, 0, 0, 1, 0], [0, 2, 1, 1, 0, 1]] {
                    let expected = product(method, &orders, &point);
                    assert_near(derivative(&table, &orders[..rank], &point), expected, limit * (1.0 + expected.abs()));
                }
            }
        }
    }
}

#[test]
fn a_quintic_continues_with_all_six_terms_from_either_end() {
    let terms = [1.0, -2.0, 0.5, 3.0, -1.0, 0.25];
    for x in [[1.0, 2.0, 3.5], [3.5, 2.0, 1.0]] {
        let [f, slopes, bends] = [0, 1, 2].map(|order| x.map(|x| polynomial(&terms, order, x)));
        let curve = Curve::new_with_derivatives(&extending(Method::Quintic), &x, &f, &slopes, &bends).unwrap();
        for order in 0..3 {
            for query in [-4.0, 0.5, 4.0, 30.0] {
                assert_close(curve_derivative(&curve, order, query), polynomial(&terms, order as i32, query), 1e-11);
            }
        }
        assert_close(
            curve.integrate(-2.0, 9.0).unwrap(),
            polynomial(&terms, -1, 9.0) - polynomial(&terms, -1, -2.0),
            1e-12,
        );
    }
}

#[test]
fn grids_gradients_and_single_points_agree_with_the_closed_form() {
    let method = Method::Cubic;
    let table = table_of(&extending(method), &AXES[..3], |point| product(method, &[0; 3], point));
    let lines: [&[f64]; 3] = [&[-2.0, 1.2, 5.0], &[0.0, 2.0, 6.0], &[-1.0, 1.5, 3.0]];
    let mut grid = [0.0; 27];
    table.eval_grid(&lines, Layout::RowMajor, &mut grid).unwrap();
    for (found, expected) in grid.into_iter().zip(tabulate(&lines, |point| product(method, &[0; 3], point))) {
        assert_close(found, expected, 1e-9);
    }
    let point = [-2.0, 2.0, 3.0];
    let mut slopes = [0.0; 3];
    table.at(&point, &mut [0.0], Some(&mut slopes)).unwrap();
    for (slope, orders) in slopes.into_iter().zip([[1, 0, 0], [0, 1, 0], [0, 0, 1]]) {
        assert_close(slope, product(method, &orders, &point), 1e-9);
    }
}

#[test]
fn integrals_reach_beyond_every_end() {
    let from = [-1.0, 0.0, -0.5];
    let to = [4.0, 5.0, 2.5];
    for method in OURS {
        for rank in 1..=3 {
            let table = table_of(&extending(method), &AXES[..rank], |point| product(method, &[0; 3], point));
            let along =
                |k: usize| polynomial(factor(method, k), -1, to[k]) - polynomial(factor(method, k), -1, from[k]);
            let mut found = [0.0];
            table.integrate(&from[..rank], &to[..rank], &mut found).unwrap();
            assert_close(found[0], (0..rank).map(along).product(), 1e-10);
        }
    }
}

/// Samples near 1e12 are rounded by 1e-4, which the quadrature once took for its own error and halved away for minutes.
#[test]
fn an_integral_beyond_a_distant_grid_takes_no_more_work_than_beyond_a_near_one() {
    let mut bounded = extending(Method::Cubic);
    bounded.set_bounds(0.0, 1.0).unwrap();
    let values = [0.6, 0.3, 0.1, 0.8, 0.9, 0.6, 0.7, 0.5, 0.9, 0.8, 0.1, 0.7, 0.2, 0.9, 0.5, 0.3];
    let integral_and_polls = |origin: f64, most_polls: usize| {
        let axis = [0.0, 1.0, 2.0, 3.0].map(|x| origin + x);
        let table = Table::new(&bounded, &[&axis, &axis], 1, &values, Layout::RowMajor).unwrap();
        let polls = Cell::new(0);
        let mut integral = [0.0];
        let must_stop = || polls.replace(polls.get() + 1) > most_polls;
        interruptible(must_stop, || table.integrate(&[origin - 2.0; 2], &[origin + 5.0; 2], &mut integral)).unwrap();
        (integral[0], polls.get())
    };
    let (near, polls) = integral_and_polls(0.0, usize::MAX);
    assert_close(integral_and_polls(1e12, polls + 1).0, near, 1e-3);
}

#[test]
fn it_overflows_only_where_the_result_does() {
    let plane = table_of(&extending(Method::Linear), &[&[0.0, 1.0], &[0.0, 1.0]], |at| at[0] + 2.0 * at[1]);
    assert_close(derivative(&plane, &[0, 0], &[1e300, 0.5]), 1e300, 1e-15);
    assert_eq!(derivative(&plane, &[0, 0], &[0.5, f64::MAX]), f64::INFINITY);
}

#[test]
fn an_overflow_along_several_axes_still_stops_at_the_bounds() {
    for method in OURS {
        let mut bounded = extending(method);
        bounded.set_bounds(0.0, 1e3).unwrap();
        let table = table_of(&bounded, &AXES[..2], |point| product(method, &[0; 2], point));
        for far in [1e100, -1e300, f64::INFINITY] {
            let value = derivative(&table, &[0, 0], &[far, far]);
            assert!((0.0..=1e3).contains(&value), "{method:?} gives {value} at {far}");
        }
    }
}

#[test]
fn bounds_that_were_set_stop_it_and_the_sign_does_not() {
    // This is 4 - x².
    let x = [-1.0, 0.0, 0.5, 1.0];
    let f = [3.0, 4.0, 3.75, 3.0];
    let free = curve(&extending(Method::Cubic), &x, &f);
    assert_close(free.at(3.0), -5.0, 1e-13);
    assert_close(free.integrate(2.0, 3.0).unwrap(), -7.0 / 3.0, 1e-13);

    let bounded = curve(extending(Method::Cubic).set_bounds(0.0, 9.0).unwrap(), &x, &f);
    assert_close(bounded.at(1.5), 1.75, 1e-13);
    assert_eq!([0, 1, 2].map(|order| curve_derivative(&bounded, order, 3.0)), [0.0; 3]);
    assert_close(bounded.integrate(-50.0, 70.0).unwrap(), 32.0 / 3.0, 1e-12);

    // The plane 3 - x - y is above 0 on a triangle, which holds a pyramid.
    let mut scheme = extending(Method::Linear);
    let plane = table_of(scheme.set_bounds(0.0, INFINITY).unwrap(), &[&[0.0, 1.0][..]; 2], |p| 3.0 - p[0] - p[1]);
    let mut volume = [0.0];
    plane.integrate(&[0.0; 2], &[5.0; 2], &mut volume).unwrap();
    assert_close(volume[0], 4.5, 1e-9);
}

#[test]
fn it_combines_with_the_other_modes_and_with_periods() {
    let function = |point: &[f64]| point[0].powi(3) * point[1] * point[1];
    let with_y = |mode| {
        let mut scheme = extending(Method::Cubic);
        table_of(scheme.set_axis_outside(1, mode, mode).unwrap(), &AXES[..2], function)
    };
    assert_close(value(&with_y(Outside::Hold), &[-2.0, 6.0]), -8.0 * 16.0, 1e-12);
    assert_close(value(&with_y(Outside::Linear), &[-2.0, 6.0]), -8.0 * (16.0 + 8.0 * 2.0), 1e-12);
    assert_close(derivative(&with_y(Outside::Linear), &[1, 1], &[-2.0, 6.0]), 12.0 * 8.0, 1e-12);
    assert_eq!(value(&with_y(Outside::Fill), &[-2.0, 6.0]), 0.0);
    assert!(value(&with_y(Outside::Nan), &[-2.0, 6.0]).is_nan());
    let mut found = [0.0];
    with_y(Outside::Linear).integrate(&[-2.0, 4.0], &[0.0, 6.0], &mut found).unwrap();
    assert_close(found[0], -4.0 * 48.0, 1e-11);

    // A periodic axis has no ends, so even a log scale of the values is no obstacle.
    let mut wrapped = extending(Method::Cubic);
    wrapped.set_axis_period(0, 3.0).unwrap().set_value_scale(Scale::Log);
    assert_eq!(curve(&wrapped, &[0.0, 1.0, 2.0], &[1.0, 5.0, 2.0]).at(7.0), 5.0);
}

#[test]
fn straight_lines_infinities_jumps_and_holes() {
    for method in OURS {
        let line = curve(&extending(method), &[0.0, 1.0, 2.0], &[1.0, 3.0, 5.0]);
        assert_eq!([line.at(1e15), line.at(-INFINITY), line.at(INFINITY)], [2e15 + 1.0, -INFINITY, INFINITY]);

        let step = curve(extending(method).set_repeats(Repeats::Jump), &[0.0, 0.0, 1.0, 1.0], &[7.0, 1.0, 3.0, 9.0]);
        assert_eq!([step.at(-5.0), step.at(5.0), step.integrate(1.0, 3.0).unwrap()], [7.0, 9.0, 18.0]);

        let axes: [&[f64]; 2] = [&[0.0, 1.0], &[0.0, 1.0, 2.0]];
        let values = [1.0, 2.0, f64::NAN, 3.0, 4.0, 5.0];
        let holed =
            Table::new(extending(method).set_missing(Missing::Holes), &axes, 1, &values, Layout::RowMajor).unwrap();
        assert_close(value(&holed, &[3.0, 0.5]), 7.5, 1e-14);
        assert_close(value(&holed, &[3.0, 1.0]), 8.0, 1e-14);
        assert!(value(&holed, &[3.0, 1.5]).is_nan() && derivative(&holed, &[2, 2], &[0.5, 3.0]).is_nan());
    }
}

#[test]
fn what_it_cannot_serve_is_refused_by_name() {
    let x = [1.0, 2.0, 3.0];
    let plain = || extending(Method::Cubic);
    for (scheme, name) in [
        (&extending(Method::Blended), "BLENDED"),
        (plain().set_shape(Shape::Convex), "CONVEX"),
        (plain().set_value_scale(Scale::Log), "LOG for the values"),
        (plain().set_axis_scale(0, Scale::Log).unwrap(), "the scale LOG"),
        (plain().set_polynomial_bound(Side::Lower, &[-1.0, 1.0], 2, 1).unwrap(), "a polynomial bound"),
    ] {
        assert_refused(Curve::new(scheme, &x, &x), ErrorKind::Unsupported, &["EXTEND", name]);
    }
    let plane = table_of(&extending(Method::Linear), &[&x, &x], |point| point[0] + point[1]);
    let invert = |point: [f64; 2]| plane.invert(0, 0, Points::Interleaved(&point), &mut [0.0]);
    assert_refused(invert([9.0, 2.0]), ErrorKind::Outside, &["x[0][0] = 9", "EXTEND"]);
    assert_refused(invert([6.0, 4.0]), ErrorKind::Outside, &["x[1][0] = 4", "EXTEND"]);
}
