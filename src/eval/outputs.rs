//! Where a batch's coordinates come from, and where its results go.

use crate::support::memory;
use crate::support::simd::{PACK, prefetch};
use crate::{Layout, Result};

/// The coordinates of a batch's points along one axis.
#[derive(Clone, Copy)]
pub(crate) enum Query<'a> {
    /// Point `k` has the coordinate at `k * stride`.
    Given { coordinates: &'a [f64], stride: usize },
    /// What the output array of this number holds before the call. It has one value for each point.
    InPlace(usize),
}

impl Default for Query<'_> {
    fn default() -> Self {
        Self::of(&[])
    }
}

impl<'a> Query<'a> {
    #[inline(always)]
    pub(crate) fn of(coordinates: &'a [f64]) -> Self {
        Self::Given { coordinates, stride: 1 }
    }
}

/// One of the caller's arrays, as a matrix with a row for each point.
enum Matrix<'a> {
    Absent,
    Rows {
        data: &'a mut [f64],
        columns: usize,
    },
    Columns {
        data: &'a mut [f64],
        points: usize,
    },
    /// The same part of each column, which is how a thread's share of `Columns` is held.
    Parts(Vec<&'a mut [f64]>),
}

impl<'a> Matrix<'a> {
    #[inline(always)]
    fn new(data: Option<&'a mut [f64]>, columns: usize, layout: Layout) -> Self {
        match data {
            None => Self::Absent,
            Some(data) if columns == 1 || layout == Layout::RowMajor => Self::Rows { data, columns },
            Some(data) => Self::Columns { points: data.len() / columns, data },
        }
    }

    fn split_off_front(&mut self, count: usize) -> Result<Self> {
        if let Self::Columns { data, points } = self {
            *self = Self::Parts(memory::collect(std::mem::take(data).chunks_mut(*points))?);
        }
        let front = |part: &mut &'a mut [f64], length: usize| part.split_off_mut(..length).unwrap_or_default();
        Ok(match self {
            Self::Rows { data, columns } => Self::Rows { data: front(data, count * *columns), columns: *columns },
            Self::Parts(parts) => Self::Parts(memory::collect(parts.iter_mut().map(|part| front(part, count)))?),
            _ => Self::Absent,
        })
    }

    #[inline(always)]
    fn write(&mut self, column: usize, start: usize, results: &[f64]) {
        let out = match self {
            Self::Absent => return,
            Self::Rows { data, columns: 1 } => &mut data[start..],
            Self::Rows { data, columns } => {
                let entries = data[start * *columns + column..].iter_mut().step_by(*columns);
                return entries.zip(results).for_each(|(entry, result)| *entry = *result);
            }
            Self::Columns { data, points } => &mut data[column * *points + start..],
            Self::Parts(parts) => &mut parts[column][start..],
        };
        // The next block of results will go to the cache lines after these.
        (results.len()..2 * results.len()).step_by(PACK).for_each(|next| prefetch(out, next));
        out[..results.len()].copy_from_slice(results);
    }
}

/// The arrays that take a batch's results.
pub(crate) struct Outputs<'a> {
    matrices: [Matrix<'a>; 3],
    /// If the second array holds all the slopes: the distances between the columns of fields, and of axes.
    gradient_steps: Option<[usize; 2]>,
}

impl<'a> Outputs<'a> {
    /// For one field, with an array of its own for each output.
    #[inline(always)]
    pub(crate) fn separate([first, second, third]: [Option<&'a mut [f64]>; 3]) -> Self {
        let column = |data| Matrix::new(data, 1, Layout::RowMajor);
        Self { matrices: [column(first), column(second), column(third)], gradient_steps: None }
    }

    /// Values with the indices (point, field), and gradients with (point, field, axis).
    pub(crate) fn of_table(
        [values, gradients]: [Option<&'a mut [f64]>; 2],
        [fields, rank]: [usize; 2],
        layout: Layout,
    ) -> Self {
        Self {
            matrices: [
                Matrix::new(values, fields, layout),
                Matrix::new(gradients, fields * rank, layout),
                Matrix::Absent,
            ],
            gradient_steps: Some(if layout == Layout::RowMajor { [rank, 1] } else { [1, fields] }),
        }
    }

    pub(super) fn split_off_front(&mut self, count: usize) -> Result<Self> {
        let [a, b, c] = self.matrices.each_mut().map(|matrix| matrix.split_off_front(count));
        Ok(Self { matrices: [a?, b?, c?], gradient_steps: self.gradient_steps })
    }

    /// An array that has one value for each point.
    #[inline(always)]
    pub(crate) fn list(&mut self, array: usize) -> Option<&mut [f64]> {
        if let Matrix::Rows { data, columns: 1 } = &mut self.matrices[array] { Some(data) } else { None }
    }

    /// Writes one output of one field, for the points from `start` on.
    #[inline(always)]
    pub(super) fn write(&mut self, field: usize, output: usize, start: usize, results: &[f64]) {
        let (array, column) = match self.gradient_steps {
            Some([per_field, per_axis]) if output > 0 => (1, field * per_field + (output - 1) * per_axis),
            _ => (output, field),
        };
        self.matrices[array].write(column, start, results);
    }
}
