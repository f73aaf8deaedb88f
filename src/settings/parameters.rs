//! The methods' named parameters, and the ranges that they are checked against when set.

use crate::support::error::{Number, fail, text};
use crate::support::memory;
use crate::{Method, Part, Result};

/// A free parameter that a method accepts.
pub(crate) struct Parameter {
    pub name: &'static str,
    pub allows: fn(f64) -> bool,
    /// What `allows` accepts, to follow "must be".
    pub range: &'static str,
}

/// This range keeps the products and quotients of several parameters finite.
const SMALLEST: f64 = 1e-30;
const LARGEST: f64 = 1e30;

const fn positive(name: &'static str) -> Parameter {
    Parameter { name, allows: |value| (SMALLEST..=LARGEST).contains(&value), range: "positive, from 1e-30 to 1e30" }
}

const fn above_minus_two(name: &'static str) -> Parameter {
    Parameter { name, allows: |value| -2.0 < value && value <= LARGEST, range: "above -2, and at most 1e30" }
}

pub(crate) const RATIONAL_CUBIC: [Parameter; 6] =
    [positive("u"), positive("v"), positive("margin"), positive("u_y"), positive("v_y"), positive("margin_y")];

pub(crate) const BLENDED: [Parameter; 6] = [
    positive("alpha"),
    positive("beta"),
    positive("margin"),
    positive("alpha_y"),
    positive("beta_y"),
    positive("margin_y"),
];

const TRIGONOMETRIC: [Parameter; 5] =
    [above_minus_two("u"), above_minus_two("v"), positive("margin"), positive("margin_u"), positive("margin_v")];

const SAID_BALL: [Parameter; 4] = [
    Parameter { name: "degree", allows: |n| [3.0, 5.0, 7.0, 9.0].contains(&n), range: "3, 5, 7 or 9" },
    Parameter { name: "pde_a", allows: |_| true, range: "finite" },
    Parameter { name: "pde_b", allows: |b| b != 0.0, range: "finite and not 0" },
    Parameter { name: "pde_c", allows: |_| true, range: "finite" },
];

fn accepted_by(method: Method) -> &'static [Parameter] {
    match method {
        Method::RationalCubic => &RATIONAL_CUBIC,
        Method::Blended => &BLENDED,
        Method::Trigonometric => &TRIGONOMETRIC,
        Method::SaidBall => &SAID_BALL,
        Method::Linear | Method::Cubic | Method::Quintic => &[],
    }
}

/// The values set on a scheme, in the order they were last set.
#[derive(Clone, Debug, Default)]
pub(crate) struct Parameters(pub Vec<(&'static str, Vec<f64>)>);

/// Names for a sentence: "u, v, margin".
pub(crate) fn list_names<'a>(names: impl Iterator<Item = &'a str>) -> String {
    names.map(|name| text!("{name}")).reduce(|list, name| text!("{list}, {name}")).unwrap_or_else(|| text!("none"))
}

/// As much of a caller's name as a sentence should repeat.
pub(crate) fn excerpt(name: &str) -> String {
    text!("{name:.40}")
}

impl Parameters {
    pub(crate) fn set(&mut self, method: Method, name: &str, values: &[f64]) -> Result<()> {
        let Some(parameter) = accepted_by(method).iter().find(|parameter| parameter.name == name) else {
            let known = list_names(accepted_by(method).iter().map(|parameter| parameter.name));
            let name = excerpt(name);
            fail!(Parameter, [method.mention(), " has no parameter \"{name}\"; its parameters are: {known}"]);
        };
        let argument = Part::argument(parameter.name);
        if values.is_empty() {
            fail!(Parameter, [argument, " was given no values, but needs at least 1"]);
        }
        if let Some(index) = values.iter().position(|&value| !(value.is_finite() && (parameter.allows)(value))) {
            let value = Number(values[index]);
            let range = parameter.range;
            fail!(Parameter, [argument.at(index), " = {value} must be {range}"]);
        }
        let values = memory::collect(values.iter().copied())?;
        self.0.retain(|&(set, _)| set != name);
        memory::push(&mut self.0, (parameter.name, values))
    }

    /// Whichever of `names` was set last, as it was given.
    pub(crate) fn given(&self, names: &[&str]) -> Option<(&'static str, &[f64])> {
        self.0.iter().rev().find(|(name, _)| names.contains(name)).map(|(name, values)| (*name, &values[..]))
    }

    pub(crate) fn try_clone(&self) -> Result<Self> {
        let mut copy = memory::with_capacity(self.0.len())?;
        for (name, values) in &self.0 {
            copy.push((*name, memory::collect(values.iter().copied())?));
        }
        Ok(Self(copy))
    }
}
