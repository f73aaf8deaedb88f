//! The coordinate along one axis at which a monotone field has a wanted value.
//!
//! Bisection over the nodes of that axis finds the interval, and [false position](super::bracket) the point in it. A
//! bisection that lands in a hole goes on to the first node after it.

use super::bracket::{Point, root_between};
use super::function::Function;
use crate::domain::{Axis, Domain};
use crate::eval::{Course, Interpolant, Probe, Query};
use crate::settings::mentions::{AXIS_MONOTONE, EXTEND};
use crate::support::arrays::PerAxis;
use crate::support::error::{Number, fail};
use crate::support::parallel::{ITEMS_PER_JOB, Threads};
use crate::{Outside, Part, Result};
use std::ops::Range;

/// A value that is beyond the field's value at an end by at most this share is that value, rounded.
const END_ROUNDING: f64 = 4.0 * f64::EPSILON;

/// An inverse takes about as long as this many values, which decides whether threads repay.
const VALUES_PER_INVERSE: usize = 16;

const INVERSES_PER_JOB: usize = ITEMS_PER_JOB / VALUES_PER_INVERSE;

/// Why a point is an error.
#[derive(Clone, Copy)]
enum Refusal {
    /// It is outside the grid along one of the other axes.
    Outside { axis: usize, coordinate: f64 },
    /// The wanted value is beyond the field's value at an end.
    OutOfReach { wanted: f64, nearest: f64 },
    /// It is beyond an end whose piece is continued, where the field need not be monotone.
    Extended { axis: usize, coordinate: f64 },
}

/// A refusal, with the index of its point.
#[derive(Clone, Copy)]
struct Refused {
    index: usize,
    refusal: Refusal,
}

/// A coordinate, which is NaN if there is none, or the reason why the point is an error.
type Answer = std::result::Result<f64, Refusal>;

/// Writes a coordinate along `axis` for each point, whose own entry for that axis is the wanted value.
pub(crate) fn invert(owner: &Interpolant, field: usize, axis: usize, queries: &[Query], out: &mut [f64]) -> Result<()> {
    let function = Function::new(owner, owner.field(field)?);
    let sign = sign_that_makes_it_rise(function, field, axis)?;
    let in_job = |(job, out): (usize, &mut [f64])| {
        let mut first_refused = None;
        for (index, out) in (job * INVERSES_PER_JOB..).zip(out) {
            let point = PerAxis::from_fn(queries.len(), |axis| match queries[axis] {
                Query::Given { coordinates, stride } => coordinates[index * stride],
                Query::InPlace(_) => *out,
            });
            *out = invert_one(function, axis, sign, point).unwrap_or_else(|refusal| {
                first_refused.get_or_insert(Refused { index, refusal });
                f64::NAN
            });
        }
        Ok(first_refused)
    };
    let threads = Threads::new(owner.threads, out.len().saturating_mul(VALUES_PER_INVERSE));
    let earlier = |a: Option<Refused>, b| a.into_iter().chain(b).min_by_key(|refused| refused.index);
    match threads.reduce(out.chunks_mut(INVERSES_PER_JOB).enumerate(), None, in_job, earlier)? {
        None => Ok(()),
        Some(refused) => report(&owner.domain, field, axis, refused),
    }
}

/// 1 for a field that rises along the axis and -1 for one that falls. Any other has no inverse.
fn sign_that_makes_it_rise(function: Function, field: usize, axis: usize) -> Result<f64> {
    let along = function.domain.axis(axis)?;
    let nodes = function.domain.kind.axis_name(axis);
    let number = Part::field(field);
    if along.is_constant() {
        fail!(NotMonotone, [nodes, " has one node, so there is no coordinate to find along it"]);
    }
    match function.field.courses[axis] {
        Course::Rising => Ok(1.0),
        Course::Falling => Ok(-1.0),
        Course::Turning => {
            fail!(NotMonotone, ["field ", number, " both rises and falls along ", nodes, ", so it has no inverse"])
        }
        Course::Free => fail!(
            NotMonotone,
            [
                "field ",
                number,
                " was not built monotone along ",
                nodes,
                ", so it has no inverse; set ",
                AXIS_MONOTONE,
                " for that axis"
            ]
        ),
    }
}

fn report(domain: &Domain, field: usize, inverted_axis: usize, refused: Refused) -> Result<()> {
    let query_along = |axis: usize| domain.kind.query_name(axis).at(refused.index);
    match refused.refusal {
        Refusal::Outside { axis, coordinate } => {
            domain.refuse_outside("the query", query_along(axis), axis, coordinate)
        }
        Refusal::Extended { axis, coordinate } => {
            let coordinate = Number(coordinate);
            fail!(
                Outside,
                [
                    query_along(axis),
                    " = {coordinate} is out of reach on the grid, and an inverse does not follow ",
                    EXTEND,
                    ", under which a field may turn"
                ]
            )
        }
        Refusal::OutOfReach { wanted, nearest } => {
            let wanted = Number(wanted);
            let nearest = Number(nearest);
            let query = query_along(inverted_axis);
            let number = Part::field(field);
            fail!(
                Outside,
                ["the wanted value ", query, " = {wanted} is out of reach: field ", number, " ends at {nearest} there"]
            )
        }
    }
}

fn invert_one(function: Function, axis: usize, sign: f64, query: PerAxis<f64>) -> Answer {
    let Function { domain, field, .. } = function;
    let wanted = query[axis];
    if wanted.is_nan() {
        return Ok(f64::NAN);
    }
    let line_start = query.with(axis, domain.axes[axis].ends()[0]);
    match Probe::new(domain, &line_start) {
        Ok(probe) => match probe.beyond.iter().position(|&mode| mode == Some(Outside::Extend)) {
            Some(axis) => Err(Refusal::Extended { axis, coordinate: line_start[axis] }),
            None => RisingLine { function, axis, sign, probe }.coordinate(sign * wanted),
        },
        Err(Outside::Fill) => Ok(field.fill),
        Err(_) => match domain.refused_axis(&line_start) {
            Some(axis) => Err(Refusal::Outside { axis, coordinate: line_start[axis] }),
            None => Ok(f64::NAN),
        },
    }
}

/// A node of a line, and the line's value there.
#[derive(Clone, Copy)]
struct Known {
    node: usize,
    value: f64,
}

/// The field along one line of the inverted axis, times the sign that makes it rise. Wanted values have that sign too.
struct RisingLine<'a> {
    function: Function<'a>,
    axis: usize,
    sign: f64,
    /// The point of the line that was looked at last.
    probe: Probe,
}

impl<'a> RisingLine<'a> {
    fn along(&self) -> &'a Axis {
        &self.function.domain.axes[self.axis]
    }

    fn value_at_probe(&self) -> f64 {
        let Function { owner, domain, field } = self.function;
        self.sign * owner.derivative(field, &self.probe, PerAxis::zeros(domain.rank()))
    }

    fn at_node(&mut self, node: usize) -> Known {
        self.probe.set(self.axis, self.along().place_of(node), self.along().knots()[node]);
        Known { node, value: self.value_at_probe() }
    }

    /// The least coordinate at which the line has the wanted value.
    fn coordinate(&mut self, wanted: f64) -> Answer {
        // These are the nearest nodes so far whose values are below the wanted one, and not below it. An end of the
        // axis may be a hole, with NaN.
        let mut below = self.at_node(0);
        let mut above = self.at_node(self.along().len() - 1);
        if wanted < below.value || wanted > above.value {
            return self.beyond(usize::from(wanted > above.value), wanted);
        }
        let [least, most] = self.along().range();
        if wanted == below.value {
            return Ok(least);
        }
        let mut unknown = 1..above.node;
        while !unknown.is_empty() {
            let middle = unknown.start.midpoint(unknown.end - 1);
            match self.first_with_value(middle..unknown.end) {
                Some(found) if found.value < wanted => {
                    below = found;
                    unknown.start = found.node + 1;
                }
                Some(found) => {
                    above = found;
                    unknown.end = middle;
                }
                None => unknown.end = middle,
            }
        }
        Ok(self.between(below, above, wanted).clamp(least, most))
    }

    /// The coordinate between two nodes that have only holes between them, if anything. It is NaN if the wanted value
    /// is lost in a hole.
    fn between(&mut self, below: Known, above: Known, wanted: f64) -> f64 {
        debug_assert!(below.node < above.node);
        let along = self.along();
        let interval = below.node;
        if above.value == wanted {
            return along.knots()[above.node];
        }
        if above.node > interval + 1 || below.value.is_nan() || above.value.is_nan() {
            return f64::NAN;
        }
        let is_jump = along.width(interval) == 0.0;
        if is_jump {
            return along.knots()[above.node];
        }
        // Both nodes can have values, from the whole cells beside them, while the cell between them has a hole.
        if self.function.field.has_holes {
            self.probe.set(self.axis, along.place_in(interval, 0.5), along.coordinate(interval, 0.5));
            if self.value_at_probe().is_nan() {
                return f64::NAN;
            }
        }
        // The probe's coordinate matters only to polynomial bounds, and to tell a node.
        let needs_coordinate = self.function.field.data.is_some();
        let ends = [Point { t: 0.0, value: below.value - wanted }, Point { t: 1.0, value: above.value - wanted }];
        let t = root_between(ends, |t| {
            let x = if needs_coordinate { along.coordinate(interval, t) } else { 0.0 };
            self.probe.set(self.axis, along.place_in(interval, t), x);
            self.value_at_probe() - wanted
        });
        along.coordinate(interval, t).clamp(along.knots()[interval], along.knots()[interval + 1])
    }

    /// The first of some nodes at which the line has a value.
    fn first_with_value(&mut self, nodes: Range<usize>) -> Option<Known> {
        let mut next = nodes.start;
        while next < nodes.end {
            let known = self.at_node(next);
            if !known.value.is_nan() {
                return Some(known);
            }
            next = self.past_hole(next + 1..nodes.end);
        }
        None
    }

    /// The first of some nodes that may have a value, or their end. Reading the data is far quicker than evaluating.
    fn past_hole(&self, nodes: Range<usize>) -> usize {
        let Function { domain, field, .. } = self.function;
        let Some(data) = &field.data else { return nodes.start };
        // The line runs between up to 2^(rank - 1) lines of the grid, and a hole in any of them spoils it. The mask has
        // a bit for each axis along which the line is between two nodes.
        let mut first_line = 0;
        let mut between_mask = 0_usize;
        for (axis, place) in self.probe.places.iter().enumerate() {
            if axis != self.axis {
                first_line += place.node().unwrap_or(place.interval as usize) * domain.strides[axis];
                between_mask |= usize::from(place.node().is_none()) << axis;
            }
        }
        let mut past_all = nodes.start;
        for corner in (0..=between_mask).filter(|corner| corner & !between_mask == 0) {
            let line = domain.corner(first_line, corner);
            let first_datum = nodes.clone().find(|node| !data[line + node * domain.strides[self.axis]].is_nan());
            past_all = past_all.max(first_datum.unwrap_or(nodes.end));
        }
        past_all
    }

    /// What the mode of an end (0 or 1) makes of a value beyond the one there.
    fn beyond(&mut self, end: usize, wanted: f64) -> Answer {
        let along = self.along();
        let nearest = self.at_node(end * (along.len() - 1)).value;
        if (wanted - nearest).abs() <= END_ROUNDING * nearest.abs() {
            // The field may end in a flat stretch, of which the least coordinate is wanted.
            return if end == 1 { self.coordinate(nearest) } else { Ok(along.range()[0]) };
        }
        // From here on, values are the field's own.
        let wanted = self.sign * wanted;
        let nearest = self.sign * nearest;
        match along.outside_modes()[end] {
            Outside::Error => Err(Refusal::OutOfReach { wanted, nearest }),
            Outside::Extend => Err(Refusal::Extended { axis: self.axis, coordinate: wanted }),
            Outside::Hold => Ok(along.range()[end]),
            Outside::Fill => Ok(self.function.field.fill),
            Outside::Linear => Ok(self.on_tangent(end, nearest, wanted)),
            Outside::Nan => Ok(f64::NAN),
        }
    }

    /// Where the tangent at an end, which the probe is on, goes from the field's value `nearest` to its value `wanted`.
    /// It is NaN if the tangent is flat, or stops at a bound first.
    fn on_tangent(&self, end: usize, nearest: f64, wanted: f64) -> f64 {
        let Function { owner, domain, field } = self.function;
        if field.bounds.clamp(wanted) != wanted {
            return f64::NAN;
        }
        let scaled = |value: f64| field.log_values().map_or(value, |log| log.to_log(value.max(0.0)));
        let slope = owner.scaled(field, &self.probe, PerAxis::zeros(domain.rank()).with(self.axis, 1));
        let distance = (scaled(wanted) - scaled(nearest)) / slope;
        if self.sign * slope > 0.0 && distance.is_finite() {
            self.along().advanced(self.along().ends()[end], distance)
        } else {
            f64::NAN
        }
    }
}
