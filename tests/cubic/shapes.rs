//! The accuracy of the shapes. That they hold is a property test.

use super::*;
use shapekeep::Shape;

const MONOTONE: [Shape; 3] = [Shape::Monotone, Shape::MonotoneX, Shape::MonotoneY];

fn shaped(shape: Shape) -> Scheme {
    scheme(|scheme| scheme.set_shape(shape))
}

#[test]
fn planes_are_reproduced() {
    for shape in MONOTONE.into_iter().chain([Shape::NoOvershoot]) {
        for (a, b) in [(0.01, 5.0), (5.0, -0.01), (-1.0, -1.0), (0.0, 2.0), (1e-9, 1.0)] {
            let plane = |x: f64, y: f64| a * x + b * y;
            for nodes in [2, 3, 9, 40] {
                let error = worst_error(
                    &surface_of(&shaped(shape), &jittered(nodes, 1), &jittered(nodes + 1, 2), plane),
                    plane,
                );
                assert!(error < 1e-13, "{shape:?}, {a} x + {b} y, {nodes} nodes: {error:e}");
            }
        }
    }
}

#[test]
fn smooth_data_are_reproduced_beside_a_line_of_ties() {
    let functions: [fn(f64, f64) -> f64; 3] = [|x, y| x * y, |x, y| x * x * x + y * y, |_, y| y * y * (3.0 - y)];
    for (shape, function) in MONOTONE.into_iter().flat_map(|shape| functions.map(|function| (shape, function))) {
        let axis = even(0.0, 1.0, 9);
        let error = worst_error(&surface_of(&shaped(shape), &axis, &axis, function), function);
        assert!(error < 1e-13, "{shape:?}: {error:e}");
    }
}

#[test]
fn strictly_rising_data_converge_at_fourth_order() {
    for shape in MONOTONE {
        let order =
            accuracy::order(&shaped(shape), |x, y| (x + y + 2.0 * x * y).exp() + 0.1 * (6.0 * x - 3.0 * y).sin());
        assert!(order > 3.7, "{shape:?}: {order}");
    }
}

#[test]
fn a_free_axis_may_turn() {
    let ridge = |x: f64, y: f64| (1.0 + x) * (1.2 + (6.0 * y).sin());
    assert!(accuracy::order(&shaped(Shape::MonotoneX), ridge) > 3.7);
}

#[test]
fn supplied_slopes_that_are_monotone_are_kept() {
    // Outside Fritsch and Carlson's box of three secants, but inside their ellipse.
    let ours = Curve::new_with_slopes(&shaped(Shape::Monotone), &[0.0, 1.0], &[0.0, 1.0], &[3.9, 1.0]).unwrap();
    assert_eq!(ours.parameter("slopes").unwrap(), [3.9, 1.0]);

    let (axis, f, fx) = ([0.0, 1.0], [0.0, 1.0, 1.0, 2.0], [3.9, 3.9, 1.0, 1.0]);
    let ours =
        Surface::new_with_slopes(&shaped(Shape::Monotone), &axis, &axis, &f, &fx, &[1.0; 4], None, Layout::RowMajor);
    assert_near(derivative(&ours.unwrap(), [1, 0], 0.0, 0.5), 3.9, 1e-14);
}

#[test]
fn a_change_travels_the_whole_length_of_a_tie() {
    let (x, y) = (counting(60), [0.0, 1.0]);
    let (f, fy) = (tabulate(&x, &y, |_, y| y), tabulate(&x, &y, |x, _| if x == 0.0 { 0.2 } else { 1.0 }));
    for shape in [Shape::Monotone, Shape::MonotoneX] {
        let ours =
            Surface::new_with_slopes(&shaped(shape), &x, &y, &f, &[0.0; 120], &fy, None, Layout::RowMajor).unwrap();
        assert!(even(0.0, 59.0, 200).into_iter().all(|x| ours.at(x, 0.3) == ours.at(0.0, 0.3)));
    }
}
