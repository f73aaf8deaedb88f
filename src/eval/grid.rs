//! Evaluation on an output grid.
//!
//! The axes are taken in the order of the output's layout, the slowest first; an axis's place in that order is its *depth*.
//! A tensor product is [contracted](super::resample) along one after another, until two are left for a
//! [plane](super::plane). Other pieces, and a sparse grid in a large table, only share the lookups on the way there.

use super::plane::Plane;
use super::resample::{Slab, WeightedPack, contract};
use super::{Field, Interpolant, Outputs, Query};
use crate::domain::Place;
use crate::pieces::nodes::Degree;
use crate::pieces::{Separable, Want};
use crate::support::arrays::PerAxis;
use crate::support::error::{check_length, fail};
use crate::support::interrupt;
use crate::support::memory::{self, Buffer};
use crate::support::parallel::Threads;
use crate::support::simd::PACK;
use crate::{Layout, Outside, Result};

/// A scattered point costs about as much as this many points of a grid, which decides whether threads repay.
const POINTS_PER_SCATTERED: usize = 4;

/// More jobs would even out the threads' work better, but each job locates the points of the other axes afresh.
const JOBS_PER_THREAD: usize = 4;

/// One field on some of an output grid.
#[derive(Clone, Copy)]
struct Job<'a> {
    function: &'a Interpolant,
    field: &'a Field,
    /// The pieces, if they are to be contracted.
    tensor: Option<&'a dyn Separable>,
    is_row_major: bool,
    queries: PerAxis<&'a [f64]>,
    /// The distance between the field's results in the output.
    step: usize,
    /// The coordinate and the place along each axis that has been passed.
    coordinates: PerAxis<f64>,
    places: PerAxis<Place>,
}

impl Interpolant {
    pub(crate) fn eval_grid(&self, queries: &[&[f64]], layout: Layout, out: &mut [f64]) -> Result<()> {
        let fields = self.fields.len();
        let lengths = PerAxis::from_fn(queries.len(), |axis| queries[axis].len());
        let count = if lengths.contains(&0) {
            Some(0)
        } else {
            lengths.iter().try_fold(fields, |count, &length| count.checked_mul(length))
        };
        let Some(count) = count else {
            fail!(TooLarge, "an output grid with the lengths {:?} overflows a size", &*lengths)
        };
        check_length("out", out.len(), count, "one for each field at each point of the output grid")?;
        if count == 0 {
            return Ok(());
        }
        if let [x] = queries {
            let outputs = Outputs::of_table([Some(out), None], [fields, 1], layout);
            return self.eval(&Want::Value, &[Query::of(x)], x.len(), outputs);
        }
        self.fill_grid(PerAxis::of(queries), layout == Layout::RowMajor, out)?;
        self.check_grid_inside(queries)
    }

    /// Shares the output among jobs, each of which has a band of the slowest axis.
    fn fill_grid(&self, queries: PerAxis<&[f64]>, is_row_major: bool, out: &mut [f64]) -> Result<()> {
        let rank = queries.len();
        let slowest = if is_row_major { 0 } else { rank - 1 };
        let length = queries[slowest].len();
        // Row-major output interleaves all the fields in one group, and column-major output has a group for each.
        let group_size = if is_row_major { self.fields.len() } else { 1 };
        let results_per_group = out.len() / self.fields.len() * group_size;
        let threads = Threads::new(self.threads, out.len() / POINTS_PER_SCATTERED);
        let band_length = if threads.is_single() { length } else { length.div_ceil(JOBS_PER_THREAD * threads.count()) };
        let results_per_band = results_per_group / length * band_length;

        let groups = self.fields.chunks(group_size).zip(out.chunks_mut(results_per_group));
        let jobs = groups.flat_map(|(group, out)| {
            let bands = queries[slowest].chunks(band_length).zip(out.chunks_mut(results_per_band));
            bands.map(move |(band, out)| (group, band, out))
        });
        threads.try_for_each(jobs, |(group, band, out)| {
            for (k, field) in group.iter().enumerate() {
                let job = Job {
                    function: self,
                    field,
                    tensor: None,
                    is_row_major,
                    queries: queries.with(slowest, band),
                    step: group_size,
                    coordinates: PerAxis::zeros(rank),
                    places: PerAxis::zeros(rank),
                };
                job.run(&mut out[k..])?;
            }
            Ok(())
        })
    }

    /// The error for the first coordinate that is refused, if there is one.
    fn check_grid_inside(&self, queries: &[&[f64]]) -> Result<()> {
        // A point with a NaN coordinate is never an error, and here every point would have one.
        if queries.iter().any(|along| along.iter().all(|x| x.is_nan())) {
            return Ok(());
        }
        for (k, axis) in self.domain.axes.iter().enumerate() {
            if let Some(index) = queries[k].iter().position(|&x| axis.outside(x) == Some(Outside::Error)) {
                let name = self.domain.kind.axis_name(k).at(index);
                return self.domain.refuse_outside("the query", name, k, queries[k][index]);
            }
        }
        Ok(())
    }
}

impl Job<'_> {
    fn axis_at(&self, depth: usize) -> usize {
        if self.is_row_major { depth } else { self.queries.len() - 1 - depth }
    }

    /// Whether contracting whole slabs is less work than taking the points one by one.
    fn is_dense(&self) -> bool {
        let rank = self.queries.len();
        let shape = &self.function.domain.shape;
        let points_before = |end: usize| (0..end).map(|k| self.queries[self.axis_at(k)].len() as f64).product::<f64>();
        let nodes_from = |start: usize| (start..rank).map(|k| shape[self.axis_at(k)] as f64).product::<f64>();
        let nodes_contracted: f64 = (1..rank - 1).map(|depth| points_before(depth) * nodes_from(depth)).sum();
        let corners_read = points_before(rank) * f64::from(1 << rank);
        nodes_contracted <= corners_read
    }

    fn run(mut self, out: &mut [f64]) -> Result<()> {
        self.tensor = self.field.pieces.facts().separable().filter(|_| self.is_dense());
        let slab = self.tensor.map(|tensor| Slab { nodes: tensor.nodes(), extremes: &[] });
        match self.tensor.map(Separable::node_degree) {
            Some(Degree::Linear) => self.descend::<1>(0, slab, out),
            Some(Degree::Quintic) => self.descend::<3>(0, slab, out),
            Some(Degree::Cubic) | None => self.descend::<2>(0, slab, out),
        }
    }

    /// Fills the output for the axes from `depth` on. `slab` is the table on those axes, if it is being contracted.
    fn descend<const M: usize>(mut self, depth: usize, slab: Option<Slab>, out: &mut [f64]) -> Result<()> {
        let Interpolant { ref domain, isa, .. } = *self.function;
        let rank = self.queries.len();
        let axis = self.axis_at(depth);
        if depth + 2 == rank {
            let Self { function, field, tensor, queries, step, coordinates, places, .. } = self;
            let inner = self.axis_at(depth + 1);
            let plane = Plane { function, field, outer: axis, inner, step, coordinates, places };
            return plane.fill::<M>(tensor.zip(slab), [queries[axis], queries[inner]], out);
        }

        // The smaller slab that each point along this axis leaves.
        let shape = if self.is_row_major { &domain.shape[depth..] } else { &domain.shape[..rank - depth] };
        let node_count = if slab.is_some() { shape.iter().product::<usize>() / domain.shape[axis] } else { 0 };
        let mut nodes = Buffer::zeroed(node_count * Degree::holding(M).node_size(shape.len() - 1))?;
        let needs_extremes = self.tensor.is_some_and(Separable::between_corners);
        let mut extremes = memory::filled([0.0; 2], if needs_extremes { node_count } else { 0 })?;

        let deeper_points: usize = (depth + 1..rank).map(|depth| self.queries[self.axis_at(depth)].len()).product();
        let results_per_point = self.step * deeper_points;
        let mut located = WeightedPack::<M>::new();
        for (queries, out) in self.queries[axis].chunks(PACK).zip(out.chunks_mut(PACK * results_per_point)) {
            located.locate(isa, domain, self.tensor, axis, queries);
            for (lane, out) in out.chunks_mut(results_per_point).enumerate() {
                interrupt::poll(nodes.len())?;
                self.coordinates[axis] = located.places.query[lane];
                self.places[axis] = located.places.place(lane);
                if let Some(slab) = slab {
                    contract(isa, slab, shape, self.is_row_major, located.point(lane), &mut nodes, &mut extremes);
                }
                self.descend::<M>(depth + 1, slab.map(|_| Slab { nodes: &nodes, extremes: &extremes }), out)?;
            }
        }
        Ok(())
    }
}
