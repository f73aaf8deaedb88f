//! Cuts an integral's limits along one axis into *legs*, on each of which the function is found in one way.
//!
//! There are at most three. On an axis with ends they lie below the grid, on it and above it. On one with a period they
//! are what comes before the seam, what comes after it, and any whole periods.

use crate::Outside;
use crate::domain::Axis;
use crate::support::arrays::PerAxis;
use crate::support::units::{PowerOfTwo, exponent};

#[derive(Clone, Copy, Default)]
pub(super) struct Leg {
    /// The coordinates on the grid that it lies between. Beyond an end, both are that end.
    pub on_grid: [f64; 2],
    pub beyond: Option<Beyond>,
    /// Half its [measure](Self::measure). The whole could overflow.
    pub half_measure: f64,
}

/// Where a leg lies beyond an end, and that end's mode.
#[derive(Clone, Copy)]
pub(super) struct Beyond {
    pub mode: Outside,
    pub limits: [f64; 2],
}

/// The legs of one axis. `PerAxis` serves here as a short list that needs no allocation.
pub(super) type Legs = PerAxis<Leg>;

/// The legs between two ascending limits, without any that are empty.
pub(super) fn legs(axis: &Axis, [low, high]: [f64; 2]) -> Legs {
    debug_assert!(low <= high);
    let [first, last] = axis.ends();
    let mut legs = if axis.is_constant() {
        let only = Leg { on_grid: [first; 2], beyond: None, half_measure: half_length([low, high]) };
        [only, Leg::default(), Leg::default()]
    } else if let Some(period) = axis.period()
        && !(axis.contains(low) && axis.contains(high))
    {
        around_period(axis, period, [low, high])
    } else {
        let below = Leg::beyond_end(axis, 0, [low, high.min(first)]);
        let above = Leg::beyond_end(axis, 1, [low.max(last), high]);
        [below, Leg::inside([low.max(first), high.min(last)]), above]
    };
    let mut count = 0;
    for leg in legs {
        // Half of the least subnormal length rounds to 0.
        if leg.half_measure > 0.0 || leg.on_grid[0] < leg.on_grid[1] {
            legs[count] = leg;
            count += 1;
        }
    }
    Legs::of(&legs[..count])
}

fn around_period(axis: &Axis, period: f64, limits: [f64; 2]) -> [Leg; 3] {
    let [first, last] = axis.ends();
    let [start, end] = limits.map(|limit| axis.wrapped(limit));
    let crosses_seam = end < start;
    let head = Leg::inside([start, if crosses_seam { last } else { end }]);
    let tail = Leg::inside([if crosses_seam { first } else { end }, end]);
    let periods = ((half_length(limits) - head.half_measure - tail.half_measure) / period * 2.0).round();
    [head, tail, Leg { on_grid: [first, last], beyond: None, half_measure: periods * 0.5 * period }]
}

fn half_length([low, high]: [f64; 2]) -> f64 {
    0.5 * high - 0.5 * low
}

impl Leg {
    fn inside(on_grid: [f64; 2]) -> Self {
        Self { on_grid, beyond: None, half_measure: half_length(on_grid) }
    }

    fn beyond_end(axis: &Axis, end: usize, limits: [f64; 2]) -> Self {
        let beyond = Some(Beyond { mode: axis.outside_modes()[end], limits });
        Self { on_grid: [axis.ends()[end]; 2], beyond, half_measure: half_length(limits) }
    }

    /// Its length, times the number of times that it is covered.
    pub(super) fn measure(&self) -> Scaled {
        let length = self.on_grid[1] - self.on_grid[0];
        // Halving would round a subnormal length.
        if self.half_measure < 1.0 && (length - 2.0 * self.half_measure).abs() < f64::MIN_POSITIVE {
            return Scaled::new(length);
        }
        let half = Scaled::new(self.half_measure);
        Scaled { exponent: half.exponent + 1, ..half }
    }
}

/// A number as `mantissa * 2^exponent`, so that a product can neither overflow nor underflow on the way.
#[derive(Clone, Copy)]
pub(super) struct Scaled {
    pub mantissa: f64,
    pub exponent: i32,
}

impl Scaled {
    pub(super) fn new(value: f64) -> Self {
        let exponent = exponent(value);
        Self { mantissa: PowerOfTwo::new(-exponent).apply(value), exponent }
    }

    pub(super) fn times(self, other: Self) -> Self {
        Self { mantissa: self.mantissa * other.mantissa, exponent: self.exponent + other.exponent }
    }

    pub(super) fn value(self) -> f64 {
        PowerOfTwo::new(self.exponent).apply(self.mantissa)
    }
}
