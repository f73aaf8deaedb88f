//! Rules for the mean of a function over `[0, 1]`. A rule is a list of *abscissas*: points, each with a weight.
//!
//! Polynomials get the Gauss-Legendre rules. Everything else gets the tanh-sinh rule of Takahasi and Mori (1974), which
//! is the trapezoid rule after a change of variable that crowds the points toward both ends. Tension moves a rational
//! piece's poles toward its ends, but its positive weights keep them 60 degrees off the real axis of `t / (1 - t)`. The
//! rule has abscissas at every scale of that ratio, so no boundary layer escapes it.

use std::f64::consts::{LN_2, PI};

#[derive(Clone, Copy)]
pub(super) struct Abscissa {
    /// The share of the way from 0 to 1.
    pub along: f64,
    /// `1 - along`, with all its digits.
    pub back: f64,
    pub weight: f64,
}

/// The abscissas in the longest Gauss-Legendre rule here. No other fixed rule is longer.
pub(super) const MOST_IN_GAUSS: usize = 7;

const GAUSS: [&[Abscissa]; MOST_IN_GAUSS] = [
    &[Abscissa { along: 0.5, back: 0.5, weight: 1.0 }],
    &[
        Abscissa { along: 0.2113248654051871, back: 0.7886751345948129, weight: 0.5 },
        Abscissa { along: 0.7886751345948129, back: 0.2113248654051871, weight: 0.5 },
    ],
    &[
        Abscissa { along: 0.11270166537925831, back: 0.8872983346207417, weight: 0.2777777777777778 },
        Abscissa { along: 0.5, back: 0.5, weight: 0.4444444444444444 },
        Abscissa { along: 0.8872983346207417, back: 0.11270166537925831, weight: 0.2777777777777778 },
    ],
    &[
        Abscissa { along: 0.06943184420297371, back: 0.9305681557970263, weight: 0.17392742256872692 },
        Abscissa { along: 0.33000947820757187, back: 0.6699905217924281, weight: 0.32607257743127305 },
        Abscissa { along: 0.6699905217924281, back: 0.33000947820757187, weight: 0.32607257743127305 },
        Abscissa { along: 0.9305681557970263, back: 0.06943184420297371, weight: 0.17392742256872692 },
    ],
    &[
        Abscissa { along: 0.046910077030668004, back: 0.953089922969332, weight: 0.11846344252809454 },
        Abscissa { along: 0.23076534494715845, back: 0.7692346550528415, weight: 0.23931433524968324 },
        Abscissa { along: 0.5, back: 0.5, weight: 0.28444444444444444 },
        Abscissa { along: 0.7692346550528415, back: 0.23076534494715845, weight: 0.23931433524968324 },
        Abscissa { along: 0.953089922969332, back: 0.046910077030668004, weight: 0.11846344252809454 },
    ],
    &[
        Abscissa { along: 0.03376524289842399, back: 0.966234757101576, weight: 0.08566224618958518 },
        Abscissa { along: 0.16939530676686773, back: 0.8306046932331322, weight: 0.1803807865240693 },
        Abscissa { along: 0.38069040695840156, back: 0.6193095930415985, weight: 0.23395696728634552 },
        Abscissa { along: 0.6193095930415985, back: 0.38069040695840156, weight: 0.23395696728634552 },
        Abscissa { along: 0.8306046932331322, back: 0.16939530676686773, weight: 0.1803807865240693 },
        Abscissa { along: 0.966234757101576, back: 0.03376524289842399, weight: 0.08566224618958518 },
    ],
    &[
        Abscissa { along: 0.025446043828620736, back: 0.9745539561713793, weight: 0.06474248308443485 },
        Abscissa { along: 0.12923440720030277, back: 0.8707655927996972, weight: 0.13985269574463832 },
        Abscissa { along: 0.2970774243113014, back: 0.7029225756886985, weight: 0.19091502525255946 },
        Abscissa { along: 0.5, back: 0.5, weight: 0.2089795918367347 },
        Abscissa { along: 0.7029225756886985, back: 0.2970774243113014, weight: 0.19091502525255946 },
        Abscissa { along: 0.8707655927996972, back: 0.12923440720030277, weight: 0.13985269574463832 },
        Abscissa { along: 0.9745539561713793, back: 0.025446043828620736, weight: 0.06474248308443485 },
    ],
];

/// Lobatto's rule of six abscissas, which is exact for degree 9 and includes the ends.
pub(super) const LOBATTO: &[Abscissa] = &[
    Abscissa { along: 0.0, back: 1.0, weight: 1.0 / 30.0 },
    Abscissa { along: 0.11747233803526766, back: 0.8825276619647323, weight: 0.1892374781489235 },
    Abscissa { along: 0.3573842417596774, back: 0.6426157582403226, weight: 0.2774291885177432 },
    Abscissa { along: 0.6426157582403226, back: 0.3573842417596774, weight: 0.2774291885177432 },
    Abscissa { along: 0.8825276619647323, back: 0.11747233803526766, weight: 0.1892374781489235 },
    Abscissa { along: 1.0, back: 0.0, weight: 1.0 / 30.0 },
];

/// The Gauss-Legendre rule with this many abscissas.
pub(super) fn gauss(count: usize) -> &'static [Abscissa] {
    GAUSS[count - 1]
}

/// The shortest Gauss-Legendre rule that is exact for polynomials of a degree, which is at most 13.
pub(super) fn gauss_exact_for(polynomial_degree: usize) -> &'static [Abscissa] {
    gauss(polynomial_degree / 2 + 1)
}

/// The points in a *run*, which are evaluated together. The coarsest tanh-sinh rule is one run.
pub(super) const RUN: usize = 64;

/// The tanh-sinh rule's own variable goes this far each way from 0, which is to within 1e-37 of the ends.
const HALF_RANGE: f64 = 4.0;

/// The finest tanh-sinh rule has enough abscissas for a layer 1e-20 wide that holds the whole integral.
const MOST_IN_TANH_SINH: usize = 32 * RUN;

/// Two rules that differ by this share of the mean magnitude have converged: the finer has about twice the digits.
const AGREEMENT: f64 = 1e-13;

/// `f64::exp` for constants: a power of two, times the Taylor series of what is left.
const fn exp(x: f64) -> f64 {
    // What is left is below ln 2, so this many terms reach the last bit.
    const TERMS: f64 = 20.0;
    let twos = (x / LN_2) as i64;
    let rest = x - twos as f64 * LN_2;
    let mut sum = 1.0;
    let mut term = TERMS;
    while term > 0.0 {
        sum = 1.0 + sum * rest / term;
        term -= 1.0;
    }
    sum * f64::from_bits(((twos + 1023) as u64) << 52)
}

/// The abscissa at a share of the way through the tanh-sinh rule. Its weight is that in the finest rule, so that no sum
/// exceeds the largest value.
pub(super) const fn tanh_sinh(share: f64) -> Abscissa {
    // With `u` for the rule's own variable, `along / back` is exp(π sinh u).
    let exp_u = exp(HALF_RANGE * (2.0 * share - 1.0));
    let ratio = exp(PI / 2.0 * (exp_u - 1.0 / exp_u));
    let along = ratio / (1.0 + ratio);
    let back = 1.0 / (1.0 + ratio);
    let weight = HALF_RANGE * PI * (exp_u + 1.0 / exp_u) * along * back / MOST_IN_TANH_SINH as f64;
    Abscissa { along, back, weight }
}

/// The coarsest tanh-sinh rule, and then the abscissas that each doubling adds midway between those before it.
static NESTED: [Abscissa; MOST_IN_TANH_SINH] = {
    let mut abscissas = [tanh_sinh(0.0); MOST_IN_TANH_SINH];
    let mut k = 0;
    while k < MOST_IN_TANH_SINH {
        let share = if k < RUN {
            k as f64 / RUN as f64
        } else {
            let coarser_count = 1 << k.ilog2();
            ((k - coarser_count) as f64 + 0.5) / coarser_count as f64
        };
        abscissas[k] = tanh_sinh(share);
        k += 1;
    }
    abscissas
};

/// A weighted sum, and that of the magnitudes.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    pub sum: f64,
    pub magnitude: f64,
}

impl Tally {
    #[inline]
    pub(super) fn add(&mut self, term: f64) {
        self.sum += term;
        self.magnitude += term.abs();
    }

    #[inline]
    fn merge(&mut self, other: Self) {
        self.sum += other.sum;
        self.magnitude += other.magnitude;
    }
}

/// The means of `N` functions, by tanh-sinh rules that double until two agree. `tally` gives the functions' weighted
/// sums over a run.
pub(super) fn converged_means<const N: usize>(mut tally: impl FnMut(&[Abscissa; RUN]) -> [Tally; N]) -> [f64; N] {
    let runs = NESTED.as_chunks::<RUN>().0;
    let mut totals = tally(&runs[0]);
    let mut runs_used = 1;
    loop {
        let mut added = [Tally::default(); N];
        for run in &runs[runs_used..2 * runs_used] {
            for (added, of_run) in added.iter_mut().zip(tally(run)) {
                added.merge(of_run);
            }
        }
        runs_used *= 2;
        // The new abscissas are a rule as fine as the old ones, so the two sums estimate the same thing.
        let mut disagree = false;
        for (total, added) in totals.iter_mut().zip(added) {
            let change = (added.sum - total.sum).abs();
            total.merge(added);
            disagree |= change > AGREEMENT * total.magnitude + f64::MIN_POSITIVE;
        }
        if !disagree || runs_used == runs.len() {
            // The weights are those of the finest rule, which has this many times as many abscissas.
            let sparseness = (runs.len() / runs_used) as f64;
            return totals.map(|total| total.sum * sparseness);
        }
    }
}

/// A sum whose error does not grow with the number of terms. Knuth's two-sum finds exactly what each addition loses.
#[derive(Default)]
pub(super) struct CompensatedSum {
    sum: f64,
    lost: f64,
}

impl CompensatedSum {
    #[inline]
    pub(super) fn add(&mut self, term: f64) {
        let sum = self.sum + term;
        let kept = sum - self.sum;
        self.lost += (self.sum - (sum - kept)) + (term - kept);
        self.sum = sum;
    }

    pub(super) fn total(&self) -> f64 {
        self.sum + self.lost
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_rule_is_exact_for_its_degree() {
        for (degree, rule) in (0..=13).map(|degree| (degree, gauss_exact_for(degree))).chain([(9, LOBATTO)]) {
            let mean = |power: fn(&Abscissa) -> f64| -> f64 {
                rule.iter().map(|abscissa| abscissa.weight * power(abscissa).powi(degree as i32)).sum()
            };
            for mean in [mean(|abscissa| abscissa.along), mean(|abscissa| abscissa.back)] {
                assert!((mean * (degree + 1) as f64 - 1.0).abs() < 1e-15, "degree {degree}");
            }
        }
    }

    #[test]
    fn tanh_sinh_resolves_a_layer_that_holds_the_whole_integral() {
        for width in [1.0_f64, 1e-3, 1e-6, 1e-9, 1e-12, 1e-20] {
            let means = converged_means(|run| {
                let mut tallies = [Tally::default(); 2];
                for abscissa in run {
                    tallies[0].add(abscissa.weight / (width + abscissa.along));
                    tallies[1].add(abscissa.weight * width / (width * width + abscissa.back * abscissa.back));
                }
                tallies
            });
            for (mean, exact) in means.into_iter().zip([width.recip().ln_1p(), width.recip().atan()]) {
                assert!((mean / exact - 1.0).abs() < 1e-14, "{mean} for {exact} at width {width}");
            }
        }
    }
}
