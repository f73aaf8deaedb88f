//! What a build is given, and what its steps share.

use super::input::InputArray;
use crate::domain::{Domain, Indexing, Kind};
use crate::pieces::nodes::Degree;
use crate::support::parallel::Threads;
use crate::support::simd::Isa;
use crate::{Layout, Part, Scheme};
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
    /// The derivatives that the caller supplied for a curve or a surface. None comes without `fx`.
    pub fx: Option<&'a [f64]>,
    pub fy: Option<&'a [f64]>,
    pub fxy: Option<&'a [f64]>,
    pub fxx: Option<&'a [f64]>,
}

/// A derivative that the caller supplied at every node.
pub(super) struct Supplied<'a> {
    /// The argument that holds it.
    pub name: &'static str,
    /// Its orders along x and y.
    pub orders: [usize; 2],
    pub values: &'a [f64],
}

impl<'a> Input<'a> {
    /// One field, with no derivatives supplied.
    pub(crate) fn new(kind: Kind, axes: &'a [&'a [f64]], f: &'a [f64], layout: Layout) -> Self {
        Self { kind, axes, fields: 1, f, layout, fx: None, fy: None, fxy: None, fxx: None }
    }

    pub(super) fn has_derivatives(&self) -> bool {
        self.fx.is_some()
    }

    #[cfg(feature = "serde")]
    pub(super) fn origin(&self, scheme: &Scheme) -> Result<Shared<crate::eval::Origin>> {
        let mut derivatives = Vec::new();
        for derivative in self.derivatives() {
            memory::push(&mut derivatives, memory::collect(derivative.values.iter().copied())?)?;
        }
        Shared::new(crate::eval::Origin { scheme: scheme.try_clone()?, layout: self.layout, derivatives })
    }

    /// The supplied derivatives, in the order of the constructor's arguments.
    pub(super) fn derivatives(&self) -> impl Iterator<Item = Supplied<'a>> + use<'a> {
        let name_of_fx = if self.kind == Kind::Curve { "slopes" } else { "fx" };
        let all = [
            self.fx.map(|values| Supplied { name: name_of_fx, orders: [1, 0], values }),
            self.fy.map(|values| Supplied { name: "fy", orders: [0, 1], values }),
            self.fxy.map(|values| Supplied { name: "fxy", orders: [1, 1], values }),
            self.fxx.map(|values| Supplied { name: "second_derivatives", orders: [2, 0], values }),
        ];
        all.into_iter().flatten()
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

    /// A field's value at a position of the library's, as the caller would write it: `f[3][1]`.
    pub(super) fn label(&self, field: usize, at: &[usize]) -> Part {
        self.indexing.label("f", self.indexing.offset(field, at))
    }

    /// Whether the caller supplied one of a node's numbers.
    pub(super) fn is_supplied(&self, number: usize) -> bool {
        self.input.derivatives().any(|derivative| self.degree.number_of(&derivative.orders) == number)
    }
}
