//! What every entry point runs in. It turns errors and panics into a status and this thread's sentence, and leaves the
//! host's floating-point environment as it was.

use std::any::Any;
use std::fmt::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::last_error;
use super::status::{SHK_ERROR_INTERNAL, SHK_OK, shk_status};
use crate::Error;
use crate::support::float_environment::{without_float_traps, without_float_traps_at};
use crate::support::parts::{Fragment, Sentence, fragment};

/// An error status whose sentence has been recorded.
pub(super) struct Failure(shk_status);

pub(super) type Outcome<T = ()> = Result<T, Failure>;

impl Failure {
    #[cold]
    pub(super) fn new(status: shk_status, fragments: &[Fragment]) -> Self {
        last_error::replace(|record| record.add_fragments(fragments));
        Self(status)
    }

    #[cold]
    fn from_panic(payload: Box<dyn Any + Send>) -> Self {
        let message = payload
            .downcast_ref::<String>()
            .map(String::as_str)
            .or_else(|| payload.downcast_ref::<&str>().copied())
            .unwrap_or("no details");
        Self::new(SHK_ERROR_INTERNAL, &[fragment!("a defect in shapekeep, please report it: {message}")])
    }
}

impl From<Error> for Failure {
    #[cold]
    fn from(error: Error) -> Self {
        last_error::replace(|record| {
            write!(record, "{error}")?;
            error.parts().iter().try_for_each(|&part| record.add_part(part))
        });
        Self(error.kind().into())
    }
}

/// Returns from the enclosing function with a status and a sentence, which is a list of format strings and parts.
/// Unlike `fail!` it allocates nothing, so a bad pointer is named even when memory has run out.
macro_rules! refuse {
    ($status:expr, $($fragment:expr),+ $(,)?) => {
        return Err($crate::ffi::guard::Failure::new($status, &[$($crate::support::parts::fragment!($fragment)),+]))
    };
}
pub(super) use refuse;

#[inline(always)]
fn catch<T>(body: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    // Curves and surfaces are immutable and setters assign last, so no panic leaves one half made.
    catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|payload| Err(Failure::from_panic(payload)))
}

/// Runs the body of an entry point that returns a status.
pub(super) fn guard(body: impl FnOnce() -> Outcome) -> shk_status {
    without_float_traps(|| status_of(body))
}

/// As [`guard`] but quicker, for one point. The body must capture no double.
#[inline(always)]
pub(super) fn guard_point(body: impl FnOnce() -> Outcome) -> shk_status {
    without_float_traps_at([], |[]| status_of(body))
}

#[inline(always)]
fn status_of(body: impl FnOnce() -> Outcome) -> shk_status {
    match catch(body) {
        Ok(()) => SHK_OK,
        Err(Failure(status)) => status,
    }
}

/// Runs the body of an `_at` entry point, for which a failure is NaN. It must take its coordinates from `point`.
#[inline(always)]
pub(super) fn guard_value<const N: usize>(point: [f64; N], body: impl FnOnce([f64; N]) -> Outcome<f64>) -> f64 {
    without_float_traps_at(point, |point| catch(|| body(point)).unwrap_or(f64::NAN))
}

/// As [`guard_value`], for a body that has no effect on the floating-point environment, and none from it.
#[inline(always)]
pub(super) fn quietly(body: impl FnOnce() -> Option<f64>) -> Option<f64> {
    catch(|| Ok(body())).unwrap_or(Some(f64::NAN))
}

#[cfg(test)]
mod tests {
    use std::ffi::CStr;

    use super::super::parts::SENTENCE_BYTES;
    use super::*;

    fn sentence() -> &'static str {
        let text = unsafe { CStr::from_ptr(last_error::shk_last_error()) };
        text.to_str().expect("sentences are UTF-8")
    }

    #[test]
    fn a_panic_becomes_an_internal_error_with_its_message() {
        assert_eq!(guard(|| panic!("a literal")), SHK_ERROR_INTERNAL);
        assert!(sentence().ends_with("report it: a literal"));

        let (empty, index) = (Vec::<f64>::new(), 3);
        assert!(guard_value([], |[]| Ok(empty[index])).is_nan());
        assert!(sentence().contains("the index is 3"));

        assert_eq!(guard(|| std::panic::panic_any(7)), SHK_ERROR_INTERNAL);
        assert!(sentence().ends_with("no details"));
        assert_eq!(guard(|| Ok(())), SHK_OK);
    }

    #[test]
    fn a_long_sentence_is_cut_between_characters() {
        let long = "é".repeat(SENTENCE_BYTES);
        guard(|| refuse!(SHK_ERROR_INTERNAL, "{long}"));
        assert_eq!(sentence(), &long[..SENTENCE_BYTES - 2]);
    }
}
