//! What a build is given, and what its steps share.

use super::input::InputArray;
use crate::domain::{Domain, Indexing, Kind};
use crate::pieces::nodes::Degree;
use crate::support::parallel::Threads;
use crate::support::simd::Isa;
use crate::{Layout, Scheme};
#[cfg(feature = "serde")]
use crate::{Result, support::memory, support::shared::Shared};

/// The caller's arrays.
#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub kind: Kind,
    pub axes: &'a [&'a [f64]],
    pub fields: usize,
    pub f: &'a [f64],
    pub layout: Layout,
    /// The supplied derivatives of a curve or surface: along x, along y, and across both.
    pub slopes: [Option<&'a [f64]>; 3],
    pub second_derivatives: Option<&'a [f64]>,
}

impl<'a> Input<'a> {
    /// One field, with no derivatives supplied.
    pub(crate) fn new(kind: Kind, axes: &'a [&'a [f64]], f: &'a [f64], layout: Layout) -> Self {
        Self { kind, axes, fields: 1, f, layout, slopes: [None; 3], second_derivatives: None }
    }

    pub(super) fn has_derivatives(&self) -> bool {
        self.slopes[0].is_some()
    }

    #[cfg(feature = "serde")]
    pub(super) fn origin(&self, scheme: &Scheme) -> Result<Shared<crate::eval::Origin>> {
        let mut derivatives = Vec::new();
        for (_, _, values) in self.derivatives() {
            memory::push(&mut derivatives, memory::collect(values.iter().copied())?)?;
        }
        Shared::new(crate::eval::Origin { scheme: scheme.try_clone()?, layout: self.layout, derivatives })
    }

    /// Each supplied derivative: its name, its orders along x and y, and its values.
    pub(super) fn derivatives(&self) -> impl Iterator<Item = (&'static str, [usize; 2], &'a [f64])> + use<'a> {
        let [fx, fy, fxy] = self.slopes;
        let all = [
            (if self.kind == Kind::Curve { "slopes" } else { "fx" }, [1, 0], fx),
            ("fy", [0, 1], fy),
            ("fxy", [1, 1], fxy),
            ("second_derivatives", [2, 0], self.second_derivatives),
        ];
        all.into_iter().filter_map(|(name, orders, values)| Some((name, orders, values?)))
    }
}

/// What every step of a build shares.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub scheme: &'a Scheme,
    pub input: &'a Input<'a>,
    pub domain: &'a Domain,
    pub indexing: &'a Indexing<'a>,
    /// What the nodes hold.
    pub degree: Degree,
    pub isa: Isa,
    pub threads: Threads,
    #[cfg(feature = "serde")]
    pub origin: &'a Shared<crate::eval::Origin>,
}

impl<'a> Context<'a> {
    pub(super) fn values_of(&self, field: usize) -> InputArray<'a> {
        InputArray { name: "f", values: self.input.f, indexing: self.indexing, field }
    }
}
