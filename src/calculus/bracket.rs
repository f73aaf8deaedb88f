//! Narrows a *bracket*, two points at which a function's signs differ, down to neighbouring doubles.
//!
//! The method is the false position of Anderson and Björck (1973). Each step replaces one end by the root of the
//! secant. An end that stays put twice running has its value scaled down, so that it cannot stall the search.

/// After this many steps, every other step is a bisection, which bounds the work on any function.
const TRUSTED_STEPS: u32 = 12;

/// A stalled end's value is scaled by no less than this, or the next secant's root would land right beside that end.
const LEAST_SCALE: f64 = 1.0 / 16.0;

/// The scale after a step that came no nearer to zero, where Anderson and Björck's formula gives none.
const FALLBACK_SCALE: f64 = 0.5;

/// A point on a function's graph. `t` is not negative.
#[derive(Clone, Copy, Default)]
pub(super) struct Point {
    pub t: f64,
    pub value: f64,
}

pub(super) fn signs_differ(a: f64, b: f64) -> bool {
    a < 0.0 && b > 0.0 || a > 0.0 && b < 0.0
}

/// The root between two ascending points whose values differ in sign.
pub(super) fn root_between(mut ends: [Point; 2], mut function: impl FnMut(f64) -> f64) -> f64 {
    let mut scaled_values = ends.map(|end| end.value);
    let mut last_moved = None;
    for step in 0.. {
        let [low, high] = ends.map(|end| end.t);
        let are_neighbours = high.to_bits() <= low.to_bits() + 1;
        if are_neighbours {
            break;
        }
        let secant_root = low + (high - low) / (1.0 - scaled_values[1] / scaled_values[0]);
        let t = if secant_root.is_nan() || step >= TRUSTED_STEPS && step % 2 == 0 {
            // Bisection is on the bits, so that even a root 1e-300 from the start takes at most 140 steps.
            f64::from_bits(low.to_bits().midpoint(high.to_bits()))
        } else {
            secant_root.clamp(low.next_up(), high.next_down())
        };
        let value = function(t);
        if value == 0.0 {
            return t;
        }
        let moved = usize::from(signs_differ(value, ends[0].value));
        if last_moved == Some(moved) {
            let progress = 1.0 - value / ends[moved].value;
            scaled_values[1 - moved] *= if progress > 0.0 { progress.max(LEAST_SCALE) } else { FALLBACK_SCALE };
        }
        ends[moved] = Point { t, value };
        scaled_values[moved] = value;
        last_moved = Some(moved);
    }
    let [low, high] = ends;
    if high.value.abs() < low.value.abs() { high.t } else { low.t }
}
