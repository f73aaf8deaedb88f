//! A batch whose results have no fast way, and so are found one point and one field at a time.

use super::continued::MOST_TERMS;
use super::{Field, Interpolant, Query};
use crate::support::arrays::PerAxis;
use crate::support::error::check_length;
use crate::support::interrupt;
use crate::{ErrorKind, Layout, Result};

/// Writes a field's results for the point with this index and these coordinates.
type AtPoint<'a> = dyn Fn(&Field, usize, &[f64], &mut [f64]) -> Result<()> + 'a;

/// The points, and the array for their results, which has the indices (point, field, result).
pub(crate) struct Singly<'a> {
    pub queries: &'a [Query<'a>],
    pub count: usize,
    pub layout: Layout,
    pub out: &'a mut [f64],
}

impl Singly<'_> {
    /// Finds `each` results for every field at every point. As in any batch, a point that is refused gets NaN and does not
    /// stop the rest, and the first such point is then the error.
    pub(crate) fn fill(self, function: &Interpolant, each: usize, at_point: &AtPoint) -> Result<()> {
        let Self { queries, count, layout, out } = self;
        let domain = &function.domain;
        let fields = function.fields.len();
        let length = count.saturating_mul(fields).saturating_mul(each);
        check_length("out", out.len(), length, "to hold the results of each field at each point")?;
        let strides = match layout {
            Layout::RowMajor => [fields * each, each, 1],
            Layout::ColumnMajor => [1, count, count * fields],
        };
        let mut first_refusal = Ok(());
        for index in 0..count {
            let point = PerAxis::from_fn(queries.len(), |axis| match queries[axis] {
                Query::Given { coordinates, stride } => coordinates[index * stride],
                Query::InPlace(_) => out[index],
            });
            for (number, field) in function.fields.iter().enumerate() {
                // Each further axis gives a cell four times as many numbers.
                interrupt::poll(each << (2 * queries.len()))?;
                let results = &mut [f64::NAN; MOST_TERMS][..each];
                match at_point(field, index, &point, results) {
                    Err(error) if matches!(error.kind(), ErrorKind::Interrupted | ErrorKind::OutOfMemory) => {
                        return Err(error);
                    }
                    outcome => first_refusal = first_refusal.and(outcome),
                }
                for (k, result) in results.iter().enumerate() {
                    out[index * strides[0] + number * strides[1] + k * strides[2]] = *result;
                }
            }
            if first_refusal.is_ok()
                && let Some(axis) = domain.refused_axis(&point)
            {
                let query = domain.kind.query_name(axis).at(index);
                first_refusal = domain.refuse_outside("the query", query, axis, point[axis]);
            }
        }
        first_refusal
    }
}
