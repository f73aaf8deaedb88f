//! Turns the caller's arrays into slices, so that no `&mut` ever aliases another reference.
//!
//! # Memory that C has not initialised
//!
//! An output is often fresh from `malloc`, and the doubles that a stride steps over may be padding. A slice of `f64` must
//! not cover memory that the compiler knows to be uninitialised. Clearing it first would cost a second pass over the
//! output, and would spoil one that is a query too, or that a refused call must leave alone. So each array goes through
//! [`may_be_written_here`] before it becomes a slice, which is sound for two reasons.
//!
//! - Being uninitialised is a fact in the compiler's model, and not in the machine, where every byte has some value. The
//!   compiler must assume that the block has stored a value in every byte that the pointer reaches, and any bits are a
//!   valid `f64`. So no optimisation can treat the slice as uninitialised, even one that links us with the caller.
//! - The machine itself can show a difference in one way: a page that an allocator has given back, and nobody has written
//!   since, may change between two reads. That needs a read, and we read no such element. An output is only read where it
//!   is a query, or after we have written it; a stride's padding is never read. `tests/c/fresh_outputs.c` checks
//!   that for every call, under valgrind too.

use std::ptr::NonNull;
use std::slice;

use super::guard::{Outcome, refuse};
use super::pointers::{check, produce, refuse_pointer};
use super::status::{SHK_ERROR_ARGUMENT, SHK_ERROR_TOO_LARGE, shk_status};
use crate::Part;
use crate::eval::Query;
use crate::support::opaque::may_be_written_here;

/// The most doubles that one allocation can hold.
const MAX_LEN: usize = isize::MAX as usize / size_of::<f64>();

/// An array whose pointer and length are plausible. It has not been read.
#[derive(Clone, Copy)]
pub(super) struct Array {
    name: &'static str,
    /// Its place in the list `name`, if that has an array for each axis.
    axis: Option<usize>,
    start: *const f64,
    len: usize,
}

impl Array {
    #[inline]
    pub(super) fn new(name: &'static str, start: *const f64, len: usize) -> Outcome<Self> {
        Self { name, axis: None, start, len }.checked()
    }

    /// One of a list that has an array for each axis.
    pub(super) fn of_axis(name: &'static str, axis: usize, start: *const f64, len: usize) -> Outcome<Self> {
        Self { name, axis: Some(axis), start, len }.checked()
    }

    #[inline(always)]
    fn checked(self) -> Outcome<Self> {
        let Self { start, len, .. } = self;
        if len == 0 {
            return Ok(Self { start: NonNull::dangling().as_ptr(), ..self });
        }
        if len > MAX_LEN || start.addr().checked_add(len * size_of::<f64>()).is_none() {
            refuse!(SHK_ERROR_TOO_LARGE, self.argument(), " has {len} values, more than an array can hold");
        }
        if start.is_null() || !start.is_aligned() {
            refuse_pointer(self.argument(), start.is_null())?;
        }
        Ok(self)
    }

    #[cold]
    fn argument(self) -> Part {
        self.axis.into_iter().fold(Part::argument(self.name), Part::at)
    }

    /// An array for which NULL means that it is not there.
    pub(super) fn optional(name: &'static str, start: *const f64, len: usize) -> Outcome<Option<Self>> {
        (!start.is_null()).then(|| Self::new(name, start, len)).transpose()
    }

    pub(super) fn check_apart(self, other: Self) -> Outcome {
        let end = |array: Self| array.start.wrapping_add(array.len);
        if self.start.max(other.start) < end(self).min(end(other)) {
            refuse!(SHK_ERROR_ARGUMENT, self.argument(), " overlaps ", other.argument());
        }
        Ok(())
    }

    /// As [`Self::check_apart`], for an output that may not be there.
    #[inline]
    pub(super) fn check_clear_of(self, output: Option<Self>) -> Outcome {
        output.map_or(Ok(()), |output| output.check_apart(self))
    }

    pub(super) unsafe fn read<'a>(self) -> &'a [f64] {
        may_be_written_here(self.start.cast_mut());
        slice::from_raw_parts(self.start, self.len)
    }

    /// The array must also be apart from every other slice in use.
    pub(super) unsafe fn write<'a>(self) -> &'a mut [f64] {
        may_be_written_here(self.start.cast_mut());
        slice::from_raw_parts_mut(self.start.cast_mut(), self.len)
    }

    /// This array as a query beside `outputs`, which are apart from each other.
    pub(super) unsafe fn query<'a>(self, outputs: &[Option<Self>]) -> Outcome<Query<'a>> {
        for (index, output) in outputs.iter().enumerate() {
            match output {
                Some(output) if (output.start, output.len) == (self.start, self.len) => {
                    return Ok(Query::InPlace(index));
                }
                Some(output) => output.check_apart(self)?,
                None => {}
            }
        }
        Ok(Query::of(self.read()))
    }
}

pub(super) unsafe fn input<'a>(name: &'static str, start: *const f64, len: usize) -> Outcome<&'a [f64]> {
    Ok(Array::new(name, start, len)?.read())
}

/// Runs an entry point that writes at most `capacity` values of a list, and the list's length.
pub(super) unsafe fn produce_list(
    (name, out): (&'static str, *mut f64),
    capacity: usize,
    total: (&'static str, *mut usize),
    body: impl FnOnce() -> Outcome<Vec<f64>>,
) -> shk_status {
    produce(total, 0, || {
        if capacity == 0 {
            return Ok(body()?.len());
        }
        check(name, out)?;
        let list = body()?;
        out.copy_from_nonoverlapping(list.as_ptr(), list.len().min(capacity));
        Ok(list.len())
    })
}
