//! The three kinds of domain, what sentences call their arguments, and the limits on their size.

use crate::support::error::fail;
use crate::{MAX_RANK, Part, Result};

/// The most nodes that a curve, surface or table may have, counted once for each field: 2³¹ − 1.
pub const MAX_NODES: usize = (1 << 31) - 1;

/// Which public type a domain belongs to. It decides what sentences call things.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Curve,
    Surface,
    Table,
}

impl Kind {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Curve => "curve",
            Self::Surface => "surface",
            Self::Table => "table",
        }
    }

    /// The argument that holds an axis's nodes.
    pub(crate) fn axis_name(self, axis: usize) -> Part {
        match self {
            Self::Table => Part::argument("axes").at(axis),
            _ => Part::argument(["x", "y"][axis]),
        }
    }

    /// The argument that holds the queries' coordinates along an axis.
    pub(crate) fn query_name(self, axis: usize) -> Part {
        match self {
            Self::Table => Part::argument("x").at(axis),
            _ => self.axis_name(axis),
        }
    }
}

pub(crate) fn check_rank(rank: usize) -> Result<()> {
    if !(1..=MAX_RANK).contains(&rank) {
        fail!(Argument, [Part::argument("rank"), " = {rank}, but a table has from 1 to {MAX_RANK} axes"]);
    }
    Ok(())
}

/// The number of values in a table, if it is within the limit. An empty axis does not hide the others' lengths.
pub(crate) fn check_size(kind: Kind, lengths: &[usize], fields: usize) -> Result<usize> {
    let size = lengths.iter().try_fold(fields.max(1), |size, &length| size.checked_mul(length.max(1)));
    if size.is_some_and(|size| size <= MAX_NODES) {
        return Ok(lengths.iter().product::<usize>() * fields);
    }
    match (kind, lengths) {
        (Kind::Curve, [nx]) => fail!(TooLarge, "x has {nx} nodes, more than the limit of {MAX_NODES}"),
        (Kind::Surface, [nx, ny]) => {
            fail!(TooLarge, "nx = {nx} by ny = {ny} is more than the limit of {MAX_NODES} nodes")
        }
        _ => {
            fail!(TooLarge, "lengths = {lengths:?} with fields = {fields} is more than the limit of {MAX_NODES} nodes")
        }
    }
}
