//! How the caller's arrays map onto the library's tables, which ascend along every axis and are row-major.

use super::Domain;
use crate::support::arrays::{PerAxis, advance};
use crate::support::memory;
use crate::support::simd::PACK;
use crate::{Layout, Part, Result};
use std::ops::Range;

/// What an array has one value for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extent {
    Nodes,
    /// The intervals of one axis.
    Intervals(usize),
    /// The edges that run along one axis: a table one shorter in that direction.
    Edges(usize),
    Cells,
}

/// The map between one of the caller's arrays and the library's tables for it, of which there is one for each field.
#[derive(Clone, Copy)]
pub(crate) struct Indexing<'a> {
    domain: &'a Domain,
    extent: Extent,
    /// The shape of one of the library's tables.
    pub shape: PerAxis<usize>,
    /// The shape of the caller's array.
    pub lengths: PerAxis<usize>,
    /// The distance in the caller's array between neighbours along each axis.
    pub strides: PerAxis<usize>,
    fields: usize,
    field_stride: usize,
}

impl Domain {
    /// For an array of one field, in the layout that the domain was built with.
    pub(crate) fn indexing(&self, extent: Extent) -> Indexing<'_> {
        Indexing::new(self, extent, 1, self.layout)
    }
}

impl<'a> Indexing<'a> {
    pub(crate) fn new(domain: &'a Domain, extent: Extent, fields: usize, layout: Layout) -> Self {
        let rank = domain.rank();
        let shape = PerAxis::from_fn(rank, |axis| match extent {
            Extent::Intervals(along) if along != axis => 1,
            Extent::Edges(along) if along != axis => domain.shape[axis],
            Extent::Nodes => domain.shape[axis],
            _ => domain.shape[axis] - 1,
        });
        let given = |axis: usize| if extent == Extent::Nodes { domain.axes[axis].given_len() } else { shape[axis] };
        let lengths = PerAxis::from_fn(rank, given);
        let strides = PerAxis::from_fn(rank, |axis| match layout {
            Layout::RowMajor => fields * lengths[axis + 1..].iter().product::<usize>(),
            Layout::ColumnMajor => lengths[..axis].iter().product(),
        });
        let field_stride = if layout == Layout::RowMajor { 1 } else { lengths.iter().product() };
        Self { domain, extent, shape, lengths, strides, fields, field_stride }
    }

    /// The length of the caller's array.
    pub(crate) fn len(&self) -> usize {
        self.fields * self.lengths.iter().product::<usize>()
    }

    /// The caller's index along an axis for one of the library's.
    #[inline]
    fn callers_index(&self, axis: usize, index: usize) -> usize {
        let along = &self.domain.axes[axis];
        match self.extent {
            Extent::Nodes => along.callers_index(index),
            _ if along.is_reversed() => self.lengths[axis] - 1 - index,
            _ => index,
        }
    }

    /// Where the caller keeps the entry at a position of the library's, which may leave out the last axes.
    #[inline]
    pub(crate) fn offset(&self, field: usize, at: &[usize]) -> usize {
        let along = at.iter().enumerate().map(|(axis, &index)| self.callers_index(axis, index) * self.strides[axis]);
        field * self.field_stride + along.sum::<usize>()
    }

    fn callers_position(&self, offset: usize) -> PerAxis<usize> {
        PerAxis::from_fn(self.shape.len(), |axis| offset / self.strides[axis] % self.lengths[axis])
    }

    /// The field that an entry of the caller's array belongs to.
    pub(crate) fn field(&self, offset: usize) -> usize {
        offset / self.field_stride % self.fields
    }

    /// Every offset of one field, ascending.
    pub(crate) fn offsets(&self, field: usize) -> impl Iterator<Item = usize> + Clone + use<> {
        let first = field * self.field_stride;
        let are_fields_interleaved = self.field_stride == 1;
        let step = if are_fields_interleaved { self.fields } else { 1 };
        (0..self.len() / self.fields).map(move |k| first + k * step)
    }

    /// The library's position for an entry of the caller's array.
    pub(crate) fn position(&self, offset: usize) -> PerAxis<usize> {
        let at = self.callers_position(offset);
        PerAxis::from_fn(at.len(), |axis| match self.extent {
            Extent::Nodes => self.domain.axes[axis].node_of(at[axis]),
            _ => self.callers_index(axis, at[axis]),
        })
    }

    /// An entry of the array `name`, as the caller would write it: `f[3][1]`.
    pub(crate) fn label(&self, name: &'static str, offset: usize) -> Part {
        let at = self.callers_position(offset);
        let indices = at.iter().copied().chain((self.fields > 1).then(|| self.field(offset)));
        indices.fold(Part::argument(name), Part::at)
    }

    /// The caller's array for a table of one field, given by the library's row-major index.
    pub(crate) fn export(&self, value: impl Fn(usize) -> f64) -> Result<Vec<f64>> {
        let index = |at: PerAxis<usize>| at.iter().zip(&*self.shape).fold(0, |index, (k, length)| index * length + k);
        memory::collect_polling((0..self.len()).map(|offset| value(index(self.position(offset)))))
    }

    /// Copies part of the caller's array into `out`. The library's tables are seen as one after another, in *rows*
    /// along the last axis; `out` takes those from `first_row` on, and of each the given `columns`.
    pub(crate) fn import(&self, array: &[f64], first_row: usize, columns: Range<usize>, out: &mut [f64]) {
        let last = self.shape.len() - 1;
        let row_shape = &self.shape[..last];
        // A row's number has a digit for each axis but the last, and what is left over is its field.
        let mut at = PerAxis::zeros(last);
        let mut rest = first_row;
        for axis in (0..last).rev() {
            at[axis] = rest % row_shape[axis];
            rest /= row_shape[axis];
        }
        let mut field = rest;
        debug_assert!(field < self.fields && out.len().is_multiple_of(columns.len()));

        let is_contiguous = self.strides[last] == 1 && self.domain.axes[last].is_as_given();
        // We take a few rows at a time, so that a transposing copy uses whole cache lines on both sides.
        for rows in out.chunks_mut(PACK * columns.len()) {
            let mut starts = [0; PACK];
            let starts = &mut starts[..rows.len() / columns.len()];
            for start in starts.iter_mut() {
                *start = self.offset(field, &at);
                if !advance(&mut at, row_shape) {
                    field += 1;
                }
            }
            if is_contiguous {
                for (row, &start) in rows.chunks_exact_mut(columns.len()).zip(&*starts) {
                    row.copy_from_slice(&array[start..][columns.clone()]);
                }
                continue;
            }
            for (k, column) in columns.clone().enumerate() {
                let offset = self.callers_index(last, column) * self.strides[last];
                for (row, start) in starts.iter().enumerate() {
                    rows[row * columns.len() + k] = array[start + offset];
                }
            }
        }
    }
}
