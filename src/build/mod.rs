//! From the caller's arrays to an interpolant: check, change units, estimate derivatives, and let the method
//! make its pieces.
//!
//! Small fields are built in *groups*, which share one pass of the slope rule, so that many columns cost little more
//! than one long one.

mod conflicts;
mod context;
mod draft;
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

pub(crate) fn build(scheme: &Scheme, input: &Input) -> Result<Interpolant> {
    check_rank(input.axes.len())?;
    if input.fields == 0 {
        fail!(Argument, [Part::argument("fields"), " = 0, but a table needs at least 1"]);
    }
    let size =
        check_size(input.kind, &PerAxis::from_fn(input.axes.len(), |axis| input.axes[axis].len()), input.fields)?;
    conflicts::check(scheme, input)?;
    let isa = Isa::new(scheme.instructions)?;
    let mut domain = Domain::new(input.kind, scheme, input.axes, input.layout, &[false; MAX_RANK])?;
    let each = if input.fields == 1 { "one for each node" } else { "one for each field at each node" };
    check_length("f", input.f.len(), size, each)?;
    input.derivatives().try_for_each(|(name, _, values)| check_length(name, values.len(), size, each))?;
    if scheme.repeats == Repeats::Jump {
        let jumps_at_seam = PerAxis::from_fn(domain.rank(), |axis| seams::jumps_at_seam(scheme, input, &domain, axis));
        if jumps_at_seam.contains(&true) {
            domain = Domain::new(input.kind, scheme, input.axes, input.layout, &jumps_at_seam)?;
        }
    }

    let indexing = Indexing::new(&domain, Extent::Nodes, input.fields, input.layout);
    let moved = onto_bounds::moved_values(scheme, &domain, &indexing, input.fields, input.f)?;
    let input = &Input { f: moved.as_deref().unwrap_or(input.f), ..*input };
    // Each further axis at least doubles the work at a node.
    let cost = domain.node_count().saturating_mul(1 << domain.rank().saturating_sub(2));
    let context = Context {
        #[cfg(feature = "serde")]
        origin: &input.origin(scheme)?,
        scheme,
        input,
        domain: &domain,
        indexing: &indexing,
        degree: scheme.method.spec().degree,
        isa,
        threads: Threads::new(scheme.threads, cost),
    };
    let (group, mut fields) = ((ITEMS_PER_JOB / cost).max(1), memory::with_capacity(input.fields)?);
    let across_groups = Threads::new(scheme.threads, cost.saturating_mul(input.fields));
    if across_groups.count() > context.threads.count() && input.fields > 1 {
        let mut groups = memory::collect((0..input.fields).step_by(group).map(|first| (first, Ok(Vec::new()))))?;
        across_groups.for_each(groups.iter_mut(), |(first, built)| {
            *built = memory::with_capacity(group).and_then(|mut fields| {
                Context { threads: Threads::new(1, 0), ..context }
                    .build_group(*first, group, &mut fields)
                    .map(|()| fields)
            });
        })?;
        groups.into_iter().try_for_each(|(_, built)| built.map(|built| fields.extend(built)))?;
    } else {
        (0..input.fields).step_by(group).try_for_each(|first| context.build_group(first, group, &mut fields))?;
    }
    Ok(Interpolant { domain, fields, threads: scheme.threads, isa })
}

impl Context<'_> {
    /// Appends up to `most` fields, from `first` on, to a list that has room for them.
    fn build_group(&self, first: usize, most: usize, fields: &mut Vec<Shared<Field>>) -> Result<()> {
        let (count, nodes) = (most.min(self.input.fields - first), self.domain.node_count());
        let (mut planes, mut drafts) = (Planes::new(self, count)?, memory::with_capacity(count)?);
        self.values_of(first).import(self.domain, self.threads, planes.plane_mut(0))?;
        for k in 0..count {
            drafts.push(Draft::new(self, first + k, &mut planes, k * nodes..(k + 1) * nodes)?);
        }
        let has_holes = drafts.iter().any(|draft| draft.survey.has_holes);
        planes.estimate(self, has_holes, &|k, end, slope, node| drafts[k].working_slope(self, end, slope, node))?;
        let mut drafts = drafts.into_iter();
        planes.into_nodes(self, |values, nodes| {
            let draft = drafts.next().expect("each field has a draft");
            Shared::new(draft.finish(self, values, nodes)?).map(|field| fields.push(field))
        })
    }
}
