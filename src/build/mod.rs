//! From the caller's arrays to an interpolant: check, change units, estimate derivatives, and let the method
//! make its pieces.
//!
//! Small fields are built in *groups*, which share one pass of the slope rule, so that many columns cost little more
//! than one long one.

mod conflicts;
mod context;
mod draft;
mod estimate;
mod input;
mod join;
mod log_scales;
mod onto_bounds;
mod ordinates;
mod planes;
mod polynomial_bounds;
mod seams;

pub(crate) use context::Input;
pub(crate) use join::join;

use crate::domain::{Domain, Extent, Indexing, check_rank, check_size};
use crate::eval::{Field, Interpolant};
use crate::support::arrays::PerAxis;
use crate::support::error::{check_length, fail};
use crate::support::memory;
use crate::support::parallel::{ITEMS_PER_JOB, Threads};
use crate::support::shared::Shared;
use crate::support::simd::Isa;
use crate::{MAX_RANK, Part, Repeats, Result, Scheme};
use context::Context;
use draft::Draft;
use planes::Planes;
use std::ops::Range;

pub(crate) fn build(scheme: &Scheme, input: &Input) -> Result<Interpolant> {
    let size = checked_size(input)?;
    conflicts::check(scheme, input)?;
    let isa = Isa::new(scheme.instructions)?;
    let mut domain = Domain::new(input.kind, scheme, input.axes, input.layout, &[false; MAX_RANK])?;
    check_lengths(input, size)?;
    if scheme.repeats == Repeats::Jump {
        // Only the values show whether a period has a jump at its seam, and reading them takes a domain.
        let jumps_at_seam = PerAxis::from_fn(domain.rank(), |axis| seams::jumps_at_seam(scheme, input, &domain, axis));
        if jumps_at_seam.contains(&true) {
            domain = Domain::new(input.kind, scheme, input.axes, input.layout, &jumps_at_seam)?;
        }
    }

    let indexing = Indexing::new(&domain, Extent::Nodes, input.fields, input.layout);
    let moved = onto_bounds::moved_values(scheme, &domain, &indexing, input.fields, input.f)?;
    let input = &Input { f: moved.as_deref().unwrap_or(input.f), ..*input };
    let context = Context {
        #[cfg(feature = "serde")]
        origin: &input.origin(scheme)?,
        scheme,
        input,
        domain: &domain,
        indexing: &indexing,
        degree: scheme.method.spec().degree,
        isa,
        threads: Threads::new(scheme.threads, work_per_field(&domain)),
    };
    let fields = build_fields(&context)?;
    Ok(Interpolant { domain, fields, threads: scheme.threads, isa })
}

/// How many values the caller must give.
fn checked_size(input: &Input) -> Result<usize> {
    check_rank(input.axes.len())?;
    if input.fields == 0 {
        fail!(Argument, [Part::argument("fields"), " = 0, but a table needs at least 1"]);
    }
    let lengths = PerAxis::from_fn(input.axes.len(), |axis| input.axes[axis].len());
    check_size(input.kind, &lengths, input.fields)
}

fn check_lengths(input: &Input, size: usize) -> Result<()> {
    let each = if input.fields == 1 { "one for each node" } else { "one for each field at each node" };
    check_length("f", input.f.len(), size, each)?;
    for derivative in input.derivatives() {
        check_length(derivative.name, derivative.values.len(), size, each)?;
    }
    Ok(())
}

/// The work of building one field, counted in nodes of a surface. Each further axis at least doubles that of a node.
fn work_per_field(domain: &Domain) -> usize {
    domain.node_count().saturating_mul(1 << domain.rank().saturating_sub(2))
}

/// Threads either share each group in turn, or take whole groups, whichever keeps more of them busy.
fn build_fields(context: &Context) -> Result<Vec<Shared<Field>>> {
    let field_count = context.input.fields;
    let work = work_per_field(context.domain);
    let group_size = (ITEMS_PER_JOB / work).max(1);
    let groups = (0..field_count).step_by(group_size).map(|first| first..field_count.min(first + group_size));
    let mut fields = memory::with_capacity(field_count)?;

    let across_groups = Threads::new(context.scheme.threads, work.saturating_mul(field_count));
    if field_count == 1 || across_groups.count() <= context.threads.count() {
        for group in groups {
            build_group(context, group, &mut fields)?;
        }
        return Ok(fields);
    }

    let on_one_thread = Context { threads: Threads::new(1, 0), ..*context };
    let build_alone = |group: Range<usize>| {
        let mut built = memory::with_capacity(group.len())?;
        build_group(&on_one_thread, group, &mut built)?;
        Ok(built)
    };
    // Every group's outcome is kept, so that the error is the first field's whichever thread fails first.
    let mut outcomes: Vec<Result<_>> = memory::collect(groups.clone().map(|_| Ok(Vec::new())))?;
    across_groups.for_each(groups.zip(&mut outcomes), |(group, outcome)| *outcome = build_alone(group))?;
    for outcome in outcomes {
        fields.extend(outcome?);
    }
    Ok(fields)
}

/// Appends the fields with these numbers to a list.
fn build_group(context: &Context, group: Range<usize>, fields: &mut Vec<Shared<Field>>) -> Result<()> {
    debug_assert!(fields.len() + group.len() <= fields.capacity(), "a push must not allocate");
    let node_count = context.domain.node_count();
    let mut planes = Planes::new(context, group.len())?;
    let mut drafts = memory::with_capacity(group.len())?;
    context.values_of(group.start).import(context.domain, context.threads, planes.plane_mut(0))?;
    for (k, field) in group.enumerate() {
        drafts.push(Draft::new(context, field, &mut planes, k * node_count..(k + 1) * node_count)?);
    }

    estimate::fill_planes(context, &drafts, &mut planes)?;

    let mut drafts = drafts.into_iter();
    planes.into_nodes(context, |values, nodes| {
        let draft = drafts.next().expect("each field has a draft");
        fields.push(Shared::new(draft.finish(context, values, nodes)?)?);
        Ok(())
    })
}
