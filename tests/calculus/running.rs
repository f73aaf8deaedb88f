//! Long integrals, which are put together from blocks of intervals.

use super::draw::Draw;
use super::*;
use shapekeep::{ErrorKind, Outside, Repeats, Scale, Side};

const NODES: usize = 700;

#[test]
fn a_long_integral_is_the_sum_of_its_intervals() {
    let mut draw = Draw::new(1, &[]);
    let mut x = vec![1.0];
    (1..NODES).for_each(|k| x.push(x[k - 1] + draw.magnitude(0.1, 2.0)));
    let f: Vec<_> = x.iter().map(|x| x + draw.magnitude(0.1, 50.0)).collect();
    let mut with_jumps = x.clone();
    (8..NODES).step_by(28).for_each(|k| with_jumps[k] = with_jumps[k - 1]);

    let mut schemes = METHODS.map(|method| (Scheme::new(method), &x)).to_vec();
    schemes.push((Scheme::default().set_value_scale(Scale::Log).clone(), &x));
    schemes.push((Scheme::new(Method::Quintic).set_axis_scale(0, Scale::Log).unwrap().clone(), &x));
    schemes.push((Scheme::default().set_polynomial_bound(Side::Lower, &[0.0, 1.0], 2, 1).unwrap().clone(), &x));
    schemes.push((Scheme::new(Method::Linear).set_repeats(Repeats::Jump).clone(), &with_jumps));
    for (scheme, x) in schemes {
        let ours = Curve::new(&scheme, x, &f).unwrap();
        for _ in 0..10 {
            let a = if draw.chance(0.5) { draw.pick(&x[..200]) } else { draw.between(x[0], x[200]) };
            let b = if draw.chance(0.5) { draw.pick(&x[300..]) } else { draw.between(x[300], x[NODES - 1]) };
            let parts = x.windows(2).map(|pair| ours.integrate(pair[0].clamp(a, b), pair[1].clamp(a, b)).unwrap());
            assert_relative(ours.integrate(a, b).unwrap(), parts.sum(), 1e-12, (&ours, a, b));
        }
    }
}

#[test]
fn a_tail_keeps_its_digits_and_earlier_calls_change_nothing() {
    let f: Vec<_> = counting(NODES).iter().map(|x| (-0.2 * x).exp()).collect();
    let [fresh, used] = [(); 2].map(|()| curve(Scheme::default().set_value_scale(Scale::Log), &f));
    let before = used.bytes();
    assert_relative(used.integrate(0.0, 699.0).unwrap(), 5.0, 1e-13, "the whole");
    assert!((1..=2 * NODES).contains(&(used.bytes() - before)), "the blocks are kept, in about a byte a node");
    assert_relative(used.integrate(500.5, 699.0).unwrap(), 5.0 * (-100.1_f64).exp(), 1e-12, "the tail");
    assert_eq!(used.integrate(100.5, 650.0), fresh.integrate(100.5, 650.0));
}

#[test]
fn a_hole_spoils_only_the_integrals_that_cross_it() {
    let mut f = vec![2.0; NODES];
    f[321] = f64::NAN;
    let ours = curve(&with_holes(), &f);
    assert!(ours.integrate(0.0, 699.0).unwrap().is_nan());
    assert_relative(ours.integrate(0.0, 320.0).unwrap(), 640.0, 1e-15, "before");
    assert_relative(ours.integrate(322.0, 699.0).unwrap(), 754.0, 1e-15, "after");
}

#[test]
fn a_limit_that_is_refused_does_not_stop_the_others() {
    let line = Curve::new(Scheme::default().set_outside(Outside::Hold), &[0.0, 1.0], &[2.0, 2.0]).unwrap();
    let mut out = [42.0; 3];
    let refusal = line.running_integral(0.0, &[1.0, f64::INFINITY, 3.0], &mut out).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::NotFinite);
    assert!(out[0] == 2.0 && out[1].is_nan() && out[2] == 6.0, "{out:?}");
}
