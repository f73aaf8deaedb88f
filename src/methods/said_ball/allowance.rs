//! Proposition 1: how far below zero the inner Said-Ball ordinates of a nonnegative curve may lie.

use super::ordinates::BINOMIAL;

/// The most steps of Newton's method. Stopping early would still be safe.
const MOST_STEPS: usize = 12;

/// After a step this small beside `z`, the error is about its square, and so below rounding.
const LAST_STEP: f64 = 1e-9;

/// The result is shrunk by this factor, so that its own rounding cannot put it above the root.
const BELOW_ROUNDING: f64 = 1.0 - 8.0 * f64::EPSILON;

/// A smaller ratio of the ends counts as this one, which keeps its powers from underflowing.
const LEAST_RATIO: f64 = 1e-280;

/// The root `t0` of `(v0/t0 + 1)^(-1/k) + (vn/t0 + 1)^(-1/k) = 1` (equation 14), from below.
///
/// With `z` the ratio of the two terms, `t0 = small / (z p) = large z^k / q`, where `z p = (1 + z)^k - 1` and
/// `q = (1 + z)^k - z^k`. One form falls with `z` and the other rises, so for any `z` they bracket the root.
pub(super) fn allowance(k: usize, [v0, vn]: [f64; 2]) -> f64 {
    let small = v0.min(vn);
    let large = v0.max(vn);
    if small <= 0.0 || large == f64::INFINITY {
        return small.max(0.0);
    }
    let p_terms = &BINOMIAL[k][..k];
    let q_terms = &BINOMIAL[k][1..=k];
    let power = |z: f64| (0..k).fold(1.0, |power, _| power * z);
    let ratio = (small / large).max(LEAST_RATIO);
    let mut z = ratio.powf(1.0 / (k + 1) as f64);
    for _ in 0..MOST_STEPS {
        let [p, dp] = value_and_slope(p_terms, z);
        let [q, dq] = value_and_slope(q_terms, z);
        let residual = power(z) * z * p - ratio * q;
        let slope = power(z) * ((k + 1) as f64 * p + z * dp) - ratio * dq;
        let step = residual / slope;
        z -= step;
        if step.abs() <= LAST_STEP * z {
            break;
        }
    }
    let [p, _] = value_and_slope(p_terms, z);
    let [q, _] = value_and_slope(q_terms, z);
    (small / (z * p)).min(large * (power(z) / q)) * BELOW_ROUNDING
}

/// Evaluates a polynomial and its derivative by Horner's rule. The highest power comes first.
#[inline]
fn value_and_slope(terms: &[f64], z: f64) -> [f64; 2] {
    let mut value = 0.0;
    let mut slope = 0.0;
    for term in terms {
        slope = slope * z + value;
        value = value * z + term;
    }
    [value, slope]
}

#[cfg(test)]
mod tests {
    use super::allowance;

    #[test]
    fn known_roots() {
        for (n, ends, root) in
            [(3, [1.0, 4.0], 2.0), (5, [1.0, 1.0], 1.0 / 3.0), (5, [1.0, 4.0], 0.647183), (7, [2.0, 0.5], 0.137310)]
        {
            assert!((allowance(n / 2, ends) - root).abs() < 5e-7, "degree {n}, ends {ends:?}");
        }
        assert_eq!(allowance(2, [0.0, 3.0]), 0.0);
    }

    #[test]
    fn roots_are_tight_and_safe_at_any_ratio() {
        for (k, decades) in (1..=4).flat_map(|k| (0..1200).map(move |half| (k, f64::from(half) / 2.0))) {
            let small = 10_f64.powf(300.0 - decades);
            let large = 1e300;
            // Equation 14, as the logarithm of one term over what the other leaves of 1.
            let excess = |t: f64| {
                let log_term = |v: f64| if v / t < 1e300 { (v / t).ln_1p() } else { v.ln() - t.ln() } / -(k as f64);
                log_term(large) - (-log_term(small).exp_m1()).ln()
            };
            let root = allowance(k, [small, large]);
            assert!(root > 0.0 && excess(root) < 1e-13, "k = {k}, {decades} decades");
            assert!(decades > 280.0 || excess(root * (1.0 + 1e-11)) > 0.0, "k = {k}, {decades} decades");
        }
    }
}
