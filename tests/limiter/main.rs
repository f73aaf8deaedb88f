//! The limiter against a plain reference, and against a search for the lowest point of every cell.

#[allow(dead_code)]
#[path = "../promises/draw.rs"]
mod draw;
#[allow(dead_code)]
#[path = "../../src/limit/tuning.rs"]
mod tuning;

mod nets;
mod problem;
mod reference;
mod search;

use draw::Draw;
use problem::{Goal, Problem};
use shapekeep::{Curve, Method, Scheme};

/// Some problems of each kind, for each method on up to `most_axes` axes. Those of many axes cost more, so fewer are drawn.
fn problems(goal: Goal, most_axes: [usize; 2], counts: [u64; 6]) -> impl Iterator<Item = Problem> {
    let methods = [Method::Cubic, Method::Quintic].into_iter().zip(most_axes);
    methods.flat_map(move |(method, most_axes)| {
        (1..=most_axes).flat_map(move |rank| {
            (0..counts[rank - 1])
                .map(move |seed| Problem::draw(&mut Draw::new(seed << 4 | rank as u64, &[]), method, rank, goal))
        })
    })
}

/// Returns how many nodes ended as they were wanted, partly reduced, and safe, among those that were not safe as wanted.
fn compare_with_reference(problems: impl Iterator<Item = Problem>) -> [usize; 3] {
    let mut outcomes = [0; 3];
    for problem in problems {
        let wanted = problem.nodes_of(&problem.build_without_limits());
        let actual = problem.nodes_of(&problem.build());
        let expected = reference::limit(&problem, &wanted);
        for (at, node) in &expected {
            let error = problem.swing(at, &nets::combine(&node.numbers, -1.0, &actual[at]));
            assert!(error < 1e-8, "at {at:?}, {:?} is not {:?} in {problem:?}", actual[at], node.numbers);
            if node.departure > 1e-6 {
                outcomes[usize::from(node.kept < 1.0) + usize::from(node.kept == 0.0)] += 1;
            }
        }
    }
    outcomes
}

#[test]
fn bounds_give_the_nodes_of_the_reference() {
    let outcomes = compare_with_reference(problems(Goal::Bounds, [4, 2], [200, 40, 10, 5, 0, 0]));
    assert!(outcomes.iter().all(|&count| count > 50), "too few nodes took one of the ways: {outcomes:?}");
}

#[test]
fn no_overshoot_gives_the_nodes_of_the_reference() {
    let outcomes = compare_with_reference(problems(Goal::NoOvershoot, [4, 3], [100, 40, 10, 3, 0, 0]));
    assert!(outcomes[2] > 50, "too few nodes were reduced: {outcomes:?}");
}

#[test]
fn monotone_axes_give_the_nodes_of_the_reference() {
    let outcomes = compare_with_reference(problems(Goal::Monotone, [3, 2], [200, 30, 5, 0, 0, 0]));
    assert!(outcomes.iter().all(|&count| count > 10), "too few nodes took one of the ways: {outcomes:?}");
}

#[test]
fn no_cell_has_a_point_out_of_bounds() {
    for goal in [Goal::Bounds, Goal::NoOvershoot, Goal::Monotone] {
        let mut tried = [0; 6];
        let mut caught_without_limits = [0; 6];
        for problem in problems(goal, [6, 3], [100, 40, 10, 3, 2, 2]) {
            let excess = search::worst_excess(&problem, &problem.build());
            assert!(excess < 1e-12, "a cell is out by {excess:e} in {problem:?}");
            tried[problem.rank() - 1] += 1;
            caught_without_limits[problem.rank() - 1] +=
                usize::from(search::worst_excess(&problem, &problem.build_without_limits()) > 1e-9);
        }
        // Otherwise the search, or the data, could be too weak to show a fault on some number of axes.
        let are_enough = caught_without_limits.iter().zip(tried).all(|(caught, tried)| 3 * caught >= tried);
        assert!(are_enough, "{goal:?}: by rank, only {caught_without_limits:?} of {tried:?} needed limits");
    }
}

/// The numbers that `docs/limiter.md` works out by hand.
#[test]
fn the_worked_cell_is_as_the_manual_says() {
    let curve = Curve::new_with_slopes(&Scheme::default(), &[0.0, 1.0], &[1.0, 1.0], &[-6.0, 6.0]).unwrap();
    let slopes = curve.parameter("slopes").unwrap();
    assert!((slopes[0] + 4.0).abs() < 1e-5 && (slopes[1] - 4.0).abs() < 1e-5, "{slopes:?}");
    assert!(0.0 < curve.at(0.5) && curve.at(0.5) < 1e-6);
}
