//! Putting the fields of several tables on one domain.

use crate::domain::Domain;
use crate::eval::Interpolant;
use crate::support::error::fail;
use crate::support::memory;
use crate::{Choice, Part, Result};

pub(crate) fn join<'a>(tables: impl Iterator<Item = &'a Interpolant> + Clone) -> Result<Interpolant> {
    let Some(first) = tables.clone().next() else {
        fail!(Argument, "there are no tables to join, but at least 1 is needed")
    };
    let mut domain = first.domain.try_clone()?;
    let field_count = tables.clone().map(|table| table.fields.len()).fold(0, usize::saturating_add);
    let mut fields = memory::with_capacity(field_count)?;
    for (index, table) in tables.enumerate() {
        check_same_domain(&first.domain, &table.domain, index)?;
        for (axis, other) in domain.axes.iter_mut().zip(&table.domain.axes) {
            axis.widen_tolerance_to(other);
        }
        fields.extend(table.fields.iter().cloned());
    }
    Ok(Interpolant { domain, fields, threads: first.threads, isa: first.isa })
}

/// Checks that the first table's domain can serve the table with this index, whose own is `other`.
fn check_same_domain(first: &Domain, other: &Domain, index: usize) -> Result<()> {
    let table = Part::argument("tables").at(index);
    let first_table = Part::argument("tables").at(0);
    let rank = other.rank();
    let first_rank = first.rank();
    if rank != first_rank {
        fail!(Argument, [table, " has {rank} axes, but ", first_table, " has {first_rank}"]);
    }
    for axis in 0..rank {
        let name = first.kind.axis_name(axis);
        let rule = "which joined tables share";
        if let Some(what) = first.axes[axis].difference_from(&other.axes[axis]) {
            fail!(Argument, [table, " differs from ", first_table, " in the {what} of ", name, ", {rule}"]);
        }
        if let Some(mode) = other.axes[axis].outside_mode_unlike(&first.axes[axis]) {
            let setting = Part::condition("outside", mode.word());
            fail!(
                Argument,
                [table, " differs from ", first_table, " in the outside modes of ", name, ", {rule}: there ", setting]
            );
        }
    }
    Ok(())
}
