//! Building from, and evaluating into, the arrays of the `ndarray` crate. Any strides will do.

use crate::support::error::fail;
use crate::support::memory;
use crate::{Curve, Layout, Points, Result, Scheme, Surface, Table};
use ndarray::{Array, Array2, ArrayD, ArrayView, ArrayView1, ArrayView2, Dimension, IxDyn};
use std::borrow::Cow;

/// The elements in row-major order, copied only if they do not lie so already.
fn row_major<'a, D: Dimension>(array: &ArrayView<'a, f64, D>) -> Result<Cow<'a, [f64]>> {
    match array.to_slice() {
        Some(slice) => Ok(Cow::Borrowed(slice)),
        None => memory::collect(array.iter().copied()).map(Cow::Owned),
    }
}

/// An array of this shape, which `fill` writes in row-major order.
fn filled<D: Dimension>(shape: D, fill: impl FnOnce(&mut [f64]) -> Result<()>) -> Result<Array<f64, D>> {
    let mut values = memory::filled(0.0, shape.size_checked().unwrap_or(usize::MAX))?;
    fill(&mut values)?;
    let Ok(array) = Array::from_shape_vec(shape, values) else {
        fail!(TooLarge, "the result's shape overflows a size")
    };
    Ok(array)
}

/// Checks that an array's leading indices run over the axes.
fn check_shape(shape: &[usize], axes: &[&[f64]]) -> Result<()> {
    if let Some(axis) = (0..axes.len()).find(|&axis| shape[axis] != axes[axis].len()) {
        fail!(Argument, "f has the shape {shape:?}, but axis {axis} has {} nodes", axes[axis].len());
    }
    Ok(())
}

impl Curve {
    /// As [`new`](Self::new).
    ///
    /// # Errors
    /// As for `new`.
    pub fn from_ndarray(scheme: &Scheme, x: ArrayView1<f64>, f: ArrayView1<f64>) -> Result<Self> {
        Self::new(scheme, &row_major(&x)?, &row_major(&f)?)
    }

    /// The value at each of `x`, in an array of the same shape.
    ///
    /// # Errors
    /// As for [`eval`](Self::eval).
    pub fn eval_ndarray<D: Dimension>(&self, x: ArrayView<f64, D>) -> Result<Array<f64, D>> {
        filled(x.raw_dim(), |out| self.eval(&row_major(&x)?, out))
    }
}

impl Surface {
    /// As [`new`](Self::new), where `f[[i, j]]` is at `(x[i], y[j])`.
    ///
    /// # Errors
    /// As for `new`, and if the shape of `f` is not that of the axes.
    pub fn from_ndarray(scheme: &Scheme, x: &[f64], y: &[f64], f: ArrayView2<f64>) -> Result<Self> {
        check_shape(f.shape(), &[x, y])?;
        Self::new(scheme, x, y, &row_major(&f)?, Layout::RowMajor)
    }

    /// The value at each pair of `x` and `y`, in an array of their shape.
    ///
    /// # Errors
    /// As for [`eval`](Self::eval), and if the two shapes differ.
    pub fn eval_ndarray<D: Dimension>(&self, x: ArrayView<f64, D>, y: ArrayView<f64, D>) -> Result<Array<f64, D>> {
        if x.shape() != y.shape() {
            fail!(Argument, "x has the shape {:?}, but y has {:?}", x.shape(), y.shape());
        }
        filled(x.raw_dim(), |out| self.eval(&row_major(&x)?, &row_major(&y)?, out))
    }

    /// The value at every `(x[i], y[j])`.
    ///
    /// # Errors
    /// As for [`eval_grid`](Self::eval_grid).
    pub fn eval_grid_ndarray(&self, x: &[f64], y: &[f64]) -> Result<Array2<f64>> {
        filled(ndarray::Dim([x.len(), y.len()]), |out| self.eval_grid(x, y, Layout::RowMajor, out))
    }
}

impl Table {
    /// As [`new`](Self::new). `f` has an index for each axis, and may have one more for the field.
    ///
    /// # Errors
    /// As for `new`, and if the shape of `f` is not that of the axes.
    pub fn from_ndarray<D: Dimension>(scheme: &Scheme, axes: &[&[f64]], f: ArrayView<f64, D>) -> Result<Self> {
        if !(axes.len()..=axes.len() + 1).contains(&f.ndim()) {
            fail!(
                Argument,
                "f has {} indices, but needs one for each of {} axes, and at most one more",
                f.ndim(),
                axes.len()
            );
        }
        check_shape(f.shape(), axes)?;
        let fields = *f.shape().get(axes.len()).unwrap_or(&1);
        Self::new(scheme, axes, fields, &row_major(&f)?, Layout::RowMajor)
    }

    /// The values at the points that are the rows of `points`, with the indices (point, field).
    ///
    /// # Errors
    /// As for [`eval`](Self::eval), and if there is not one column for each axis.
    pub fn eval_ndarray(&self, points: ArrayView2<f64>) -> Result<Array2<f64>> {
        if points.ncols() != self.rank() {
            fail!(Argument, "points has {} columns, but needs {}, one for each axis", points.ncols(), self.rank());
        }
        let shape = ndarray::Dim([points.nrows(), self.fields()]);
        filled(shape, |out| self.eval(Points::Interleaved(&row_major(&points)?), Layout::RowMajor, out))
    }

    /// The values on an output grid, with an index for each axis and then one for the field.
    ///
    /// # Errors
    /// As for [`eval_grid`](Self::eval_grid).
    pub fn eval_grid_ndarray(&self, axes: &[&[f64]]) -> Result<ArrayD<f64>> {
        let lengths =
            memory::collect((0..axes.len() + 1).map(|k| axes.get(k).map_or(self.fields(), |axis| axis.len())))?;
        filled(IxDyn(&lengths), |out| self.eval_grid(axes, Layout::RowMajor, out))
    }
}
