//! Seeded property tests of the promises, over every method, shape, rank, setting and instruction set.
//!
//! `SHAPEKEEP_CASES` changes how many cases each test draws for each method and shape.

mod axis;
mod built;
mod case;
mod checks;
mod continuity;
mod draw;
mod former_jumps;
mod generate;
mod hostile;
mod jumps;
mod large;
mod presentation;
mod rounding;
mod settings;
mod smoothness;
mod typed;
mod validity;

use case::{Case, is_ours};
use draw::Draw;
use generate::{Family, METHODS, SHAPES};
use shapekeep::{ErrorKind, Method, Shape};
use std::panic::{AssertUnwindSafe, catch_unwind};
use validity::Verdict;

/// Distances beyond the grid, in spans.
const DISTANCES: [f64; 7] = [0.0, 0.1, -2.0, 1e9, -1e300, f64::INFINITY, f64::NAN];

fn case_count(usual: u64) -> u64 {
    std::env::var("SHAPEKEEP_CASES").map_or(usual, |cases| cases.parse().unwrap())
}

/// Runs a check on each case, with the draw that made it, and shows every case that fails.
fn for_each<'a>(cases: impl Iterator<Item = (u64, Case, Draw<'a>)>, mut check: impl FnMut(&Case, &mut Draw)) {
    let mut failures = Vec::new();
    for (seed, case, mut draw) in cases {
        if catch_unwind(AssertUnwindSafe(|| check(&case, &mut draw))).is_err() {
            let shown = Case { f: case.f.iter().copied().take(1000).collect(), ..case.clone() };
            println!("in seed {seed}: {shown:?}\n");
            failures.push((case.method, case.shape, seed));
        }
    }
    assert!(failures.is_empty(), "{} cases failed: {:?}", failures.len(), &failures[..failures.len().min(30)]);
}

/// Some cases for each method and each shape that it takes. Those of many axes cost far more, so fewer are kept.
fn cases(
    usual: u64,
    generate: fn(&mut Draw, Family, Method, Shape) -> Case,
) -> impl Iterator<Item = (u64, Case, Draw<'static>)> {
    let shaped =
        METHODS.iter().filter(|&&method| is_ours(method)).flat_map(|&method| SHAPES.map(|shape| (method, shape)));
    METHODS.iter().map(|&method| (method, Shape::Free)).chain(shaped).flat_map(move |(method, shape)| {
        let count = match (method, shape) {
            (Method::Cubic | Method::Quintic, Shape::Free) => 3 * case_count(usual),
            (Method::Linear, Shape::Free) => case_count(usual),
            (Method::Linear, _) => case_count(usual) / 8,
            _ => case_count(usual),
        };
        (0..count).filter_map(move |seed| {
            let mut draw = Draw::new(seed << 8 | (method as u64) << 4 | shape as u64, &[]);
            let case = generate(&mut draw, Family::Full, method, shape);
            let thinning = if method == Method::Linear { 1 } else { [1, 1, 6, 16, 8, 8][case.rank() - 1] };
            (seed < count / thinning).then_some((seed, case, draw))
        })
    })
}

/// For the tests that take many thousands of builds, which are slow for a quintic on three axes and for anything on more.
fn is_quick(case: &Case) -> bool {
    case.rank() <= if case.method == Method::Quintic { 2 } else { 3 }
}

#[test]
fn bounds_shapes_and_nodes_hold() {
    for_each(cases(48, generate::ordinary), |case, _| drop(checks::all(case, &DISTANCES).unwrap()));
}

#[test]
fn functions_are_smooth_and_derivatives_are_theirs() {
    for_each(cases(32, generate::ordinary), |case, _| {
        let built = case.build().unwrap();
        smoothness::is_continuous(case, &built);
        smoothness::derivatives_match_differences(case, &built);
        jumps::sides_meet(case, &built);
    });
}

#[test]
fn typed_data_keep_the_promises() {
    for_each(cases(48, typed::case), |case, _| {
        let built = checks::all(case, &DISTANCES).unwrap();
        smoothness::is_continuous(case, &built);
        jumps::sides_meet(case, &built);
        rounding::given_slopes_stay_near_the_data(case);
    });
}

#[test]
fn typed_data_give_slopes_that_rounding_does_not_decide() {
    for_each(cases(96, typed::case).filter(|(_, case, _)| case.rank() <= 3), |case, draw| {
        let case = &case.without_limits();
        rounding::polynomials_are_reproduced(case, draw);
        if !continuity::rule_jumps_at_ties(case) {
            rounding::last_digits_do_not_matter(case, draw);
            presentation::does_not_matter(case, draw);
        }
    });
}

#[test]
fn noise_in_typed_data_is_not_magnified_by_bounds_and_shapes() {
    let is_promised = |case: &Case| !continuity::rule_jumps_at_ties(case) && is_quick(case);
    let mut count = 0;
    for_each(cases(1100, typed::case).filter(|(_, case, _)| is_promised(case)), |case, draw| {
        count += u64::from(rounding::noise_is_not_magnified(case, draw));
    });
    // The guarantees name this number. A run that asks for fewer cases, as those under emulation do, must still try some.
    let least = if case_count(1100) >= 1100 { 10_000 } else { case_count(1100) };
    assert!(count >= least, "only {count} tables were tried");
}

#[test]
fn typed_convex_curves_keep_the_promises() {
    let cases = (0..20 * case_count(48)).map(|seed| {
        let mut draw = Draw::new(seed, &[]);
        (seed, typed::convex_case(&mut draw), draw)
    });
    for_each(cases, |case, _| {
        checks::all(case, &DISTANCES).unwrap();
        rounding::corners_are_forced(case);
    });
}

#[test]
fn continued_end_pieces_keep_the_bounds_that_were_set() {
    for generate in [generate::ordinary, typed::case, generate::extreme] {
        let extended =
            cases(48, generate).filter(|(_, case, _)| case.can_extend()).map(|(seed, mut case, mut draw)| {
                settings::extend_some_ends(&mut draw, &mut case);
                (seed, case, draw)
            });
        for_each(extended, |case, _| match case.build() {
            Ok(built) => checks::outside_follows_its_mode(case, &built, &DISTANCES),
            Err(error) => assert_eq!(error.kind(), ErrorKind::TooLarge, "{error}"),
        });
    }
}

#[test]
fn presentation_does_not_matter() {
    for_each(cases(12, generate::ordinary), presentation::does_not_matter);
}

#[test]
fn functions_are_continuous_in_their_data() {
    for_each(cases(48, generate::ordinary).filter(|(_, case, _)| is_quick(case)), continuity::has_no_jump);
}

#[test]
fn large_tables_keep_the_promises() {
    let cases = large::LENGTHS.into_iter().enumerate().flat_map(|(k, lengths)| {
        let nodes: usize = lengths.iter().product();
        (0..(case_count(40) * 30 / nodes as u64).clamp(1, 12)).map(move |round| {
            let (seed, turn) = (round << 8 | k as u64, round as usize + k);
            let mut draw = Draw::new(seed, &[]);
            let method = [Method::Cubic, Method::Quintic, Method::Cubic, Method::Linear][round as usize % 4];
            let shape = [Shape::Free, Shape::NoOvershoot, Shape::Free, Shape::Free, Shape::MonotoneX][turn % 5];
            let case = generate::with_lengths(&mut draw, Family::Full, method, shape, lengths);
            (seed, case, draw)
        })
    });
    for_each(cases, |case, draw| {
        checks::all(case, &DISTANCES).unwrap();
        large::holds_throughout(case);
        if case.f.len() < 2000 && case.rank() <= 2 {
            presentation::does_not_matter(case, draw);
        }
    });
}

#[test]
fn extremes_give_results_in_bounds_or_a_refusal() {
    let (mut built, mut refused) = (0, 0);
    for_each(cases(32, generate::extreme), |case, _| match checks::all(case, &DISTANCES) {
        Ok(_) => built += 1,
        Err(error) => {
            assert!(matches!(error.kind(), ErrorKind::TooLarge | ErrorKind::Parameter), "{error}");
            refused += 1;
        }
    });
    assert!(built > 4 * refused, "{refused} cases were refused and only {built} built");
}

#[test]
fn arbitrary_numbers_give_results_in_bounds_or_a_refusal() {
    let family = |seed: u64| match seed % 5 {
        0 => Family::Full,
        1 => Family::Extended,
        _ => Family::Plain,
    };
    let seeds = 0..20 * case_count(40);
    let check = |seed| catch_unwind(|| hostile::check(&mut Draw::new(seed, &[]), family(seed))).ok();
    let verdicts: Vec<_> = seeds.clone().map(check).collect();
    let failures: Vec<_> = seeds.filter(|&seed| verdicts[seed as usize].is_none()).collect();
    assert!(failures.is_empty(), "the seeds {failures:?} failed");
    // Otherwise the verdicts could leave the library free to refuse everything, or nothing.
    for verdict in [Verdict::MustBuild, Verdict::MayBeTooLarge, Verdict::MustRefuse] {
        let count = verdicts.iter().filter(|&&found| found == Some(verdict)).count();
        assert!(8 * count > verdicts.len(), "only {count} of {} cases are {verdict:?}", verdicts.len());
    }
}

/// Inputs on which the fuzzer once found a fault, in the library or in these checks.
#[test]
fn the_fuzzers_findings_stay_fixed() {
    let findings = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/promises/findings")).unwrap();
    let replay = |path| hostile::check_bytes(&std::fs::read(path).unwrap());
    assert!(findings.map(|entry| replay(entry.unwrap().path())).count() > 0);
}

/// `scripts/sabotage` compiles the library for each step, so this keeps its list current between runs.
#[test]
fn each_sabotage_step_matches_one_place_in_the_source() {
    let is_stale = |step: &&str| {
        let [_, file, code, ..] = step.split('\t').collect::<Vec<_>>()[..] else { return true };
        let source = std::fs::read_to_string(format!("{}/src/{file}", env!("CARGO_MANIFEST_DIR")));
        !source.is_ok_and(|source| source.matches(code).count() == 1)
    };
    let steps = include_str!("../sabotage.txt").lines().filter(|line| !line.starts_with('#'));
    let stale: Vec<_> = steps.filter(is_stale).collect();
    assert!(stale.is_empty(), "update these steps in tests/sabotage.txt: {stale:#?}");
}
