//! What a build leaves: a domain and its fields, and what they can say about themselves.

use super::log_values::LogValues;
use super::polynomial_bounds::PolynomialBounds;
use super::{BlockMeans, Probe};
use crate::domain::{Domain, Extent, Indexing};
use crate::pieces::{Finish, Orders, Pieces, Separable};
use crate::settings::bounds::Bounds;
use crate::settings::parameters::{excerpt, list_names};
use crate::support::arrays::PerAxis;
use crate::support::error::fail;
use crate::support::memory::{self, Buffer};
use crate::support::shared::Shared;
use crate::support::simd::Isa;
use crate::support::units::PowerOfTwo;
use crate::{Layout, Method, Part, Result};
use std::fmt;
use std::sync::OnceLock;

/// A built curve, surface or table: one domain, and the fields on it.
pub(crate) struct Interpolant {
    pub domain: Domain,
    pub fields: Vec<Shared<Field>>,
    pub threads: usize,
    pub isa: Isa,
}

/// What turns the pieces' values into the function's, besides a change of units.
pub(crate) enum Transform {
    None,
    Polynomials(Box<PolynomialBounds>),
    Log(LogValues),
}

/// One function on a domain.
pub(crate) struct Field {
    pub pieces: Box<dyn Pieces>,
    pub finish: Finish,
    /// Whether the [shortcuts](crate::pieces::Shortcut) serve it.
    pub is_plain: bool,
    pub transform: Transform,
    /// The caller's values, where a transform or a hole keeps the pieces from returning them exactly.
    pub data: Option<Buffer>,
    pub has_holes: bool,
    pub method: Method,
    /// The setting, if any, that keeps the pieces from having coefficients.
    pub obstacle_to_polynomials: Option<Box<Part>>,
    /// The pieces' values are the caller's times two to this power.
    pub unit: i32,
    /// What takes a slope along each axis from working units to the caller's.
    pub slope_units: PerAxis<PowerOfTwo>,
    /// The constant bounds in force.
    pub bounds: Bounds,
    /// Whether the caller set them. If not, they keep the sign of the data.
    pub are_bounds_set: bool,
    pub fill: f64,
    pub courses: PerAxis<Course>,
    /// Made by the first long integral, if there is one axis.
    pub block_means: OnceLock<Box<BlockMeans>>,
    #[cfg(feature = "serde")]
    pub origin: Shared<Origin>,
}

/// What some fields were built from, besides their axes and values.
#[cfg(feature = "serde")]
pub(crate) struct Origin {
    pub scheme: crate::Scheme,
    pub layout: Layout,
    pub derivatives: Vec<Vec<f64>>,
}

/// Which way a field runs along an axis.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Course {
    /// It was not built monotone.
    #[default]
    Free,
    /// It follows its data, which rise in some places and fall in others.
    Turning,
    Rising,
    Falling,
}

impl Field {
    /// The constant bounds that a continued end piece stops at.
    pub(crate) fn bounds_when_extended(&self) -> Bounds {
        if self.are_bounds_set { self.bounds } else { Bounds::NONE }
    }

    /// The pieces of a field that has no [obstacle](Self::obstacle_to_polynomials).
    pub(super) fn polynomial_pieces(&self) -> &dyn Separable {
        self.pieces.facts().separable().expect("any other pieces have been refused")
    }

    pub(crate) fn polynomial_bounds(&self) -> Option<&PolynomialBounds> {
        if let Transform::Polynomials(bounds) = &self.transform { Some(bounds) } else { None }
    }

    #[inline(always)]
    pub(crate) fn log_values(&self) -> Option<&LogValues> {
        if let Transform::Log(log) = &self.transform { Some(log) } else { None }
    }

    fn bytes(&self) -> usize {
        let transform = self.polynomial_bounds().map_or(0, size_of_val);
        let obstacle = self.obstacle_to_polynomials.as_deref().map_or(0, size_of_val);
        let data = self.data.as_ref().map_or(0, Buffer::bytes);
        let block_means = self.block_means.get().map_or(0, |means| means.bytes());
        size_of::<Self>() + transform + obstacle + self.pieces.facts().bytes() + data + block_means
    }
}

/// Checks the orders of a derivative; `name` gives the argument that holds each.
#[inline]
pub(crate) fn check_orders(orders: &[u32], name: impl Fn(usize) -> Part) -> Result<Orders> {
    if let Some(axis) = orders.iter().position(|&order| order > 2) {
        let order = orders[axis];
        fail!(Unsupported, [name(axis), " = {order} is not supported: derivatives go up to order 2"]);
    }
    Ok(PerAxis::from_fn(orders.len(), |axis| orders[axis] as usize))
}

impl Interpolant {
    /// A field that the caller names by its number.
    pub(crate) fn field(&self, field: usize) -> Result<&Field> {
        let Some(found) = self.fields.get(field) else {
            let count = self.fields.len();
            fail!(Argument, [Part::argument("field"), " = {field} does not exist: this table has {count}, from 0"]);
        };
        Ok(found)
    }

    pub(crate) fn bytes(&self) -> usize {
        let fields = memory::bytes(&self.fields) + self.fields.iter().map(|field| field.bytes()).sum::<usize>();
        size_of::<Self>() + self.domain.bytes() + fields
    }

    /// The caller's array of values, for some of the fields.
    pub(crate) fn values(&self, fields: &[Shared<Field>], layout: Layout) -> Result<Vec<f64>> {
        let indexing = Indexing::new(&self.domain, Extent::Nodes, fields.len(), layout);
        memory::collect_polling((0..indexing.len()).map(|offset| {
            let field = &fields[indexing.field(offset)];
            let at = indexing.position(offset);
            match &field.data {
                Some(data) => data[self.domain.index(&at)],
                None => self.derivative(field, &Probe::at_node(&self.domain, &at), PerAxis::zeros(at.len())),
            }
        }))
    }

    /// One of the method's parameters, or on one axis the slopes.
    pub(crate) fn parameter(&self, field: &Field, name: &str) -> Result<Vec<f64>> {
        let facts = field.pieces.facts();
        let slopes = (self.domain.rank() == 1).then_some("slopes");
        if Some(name) == slopes {
            let slope = |node| self.derivative(field, &Probe::at_node(&self.domain, &[node]), PerAxis::of(&[1]));
            return self.domain.indexing(Extent::Nodes).export(slope);
        }
        if !facts.parameter_names().contains(&name) {
            let known = list_names(facts.parameter_names().iter().copied().chain(slopes));
            let name = excerpt(name);
            fail!(
                Parameter,
                [field.method.mention(), " has no parameter \"{name}\" to read back; those it has are: {known}"]
            );
        }
        facts.parameter(name, &self.domain)
    }

    pub(crate) fn describe(&self, name: &str, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let nodes = PerAxis::from_fn(self.domain.rank(), |axis| self.domain.axes[axis].given_len());
        let mut out = out.debug_struct(name);
        match &self.fields[..] {
            [field] => out
                .field("method", &field.method)
                .field("nodes", &&*nodes)
                .field("bounds", &(field.bounds.lower, field.bounds.upper)),
            fields => out.field("nodes", &&*nodes).field("fields", &fields.len()),
        }
        .finish_non_exhaustive()
    }
}
