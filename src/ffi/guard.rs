//! What every entry point runs in. It turns errors and panics into a status and this thread's sentence, and leaves the
//! host's floating-point environment as it was.

use std::any::Any;
use std::fmt::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use libc::c_char;

use super::status::{SHK_ERROR_INTERNAL, SHK_OK, shk_status};
use super::thread_text::{self, SENTENCE_BYTES};
use crate::Error;
use crate::support::float_environment::{without_float_traps, without_float_traps_at};

/// Whether a failure on some thread has found no memory for its sentence.
static SENTENCE_LOST: AtomicBool = AtomicBool::new(false);

pub(super) fn last_sentence() -> *const c_char {
    let lost = SENTENCE_LOST.load(Relaxed);
    match thread_text::get() {
        // SAFETY: the text is this thread's own, and has at least one byte.
        Some(text) if !lost || unsafe { text.cast::<u8>().read() } != 0 => text.as_ptr().cast(),
        _ if lost => c"memory ran out while describing this failure".as_ptr(),
        _ => c"".as_ptr(),
    }
}

/// A C string that takes as many whole characters as fit.
struct Sentence {
    bytes: [u8; SENTENCE_BYTES],
    len: usize,
}

impl Write for Sentence {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            let end = self.len + character.len_utf8();
            if end >= SENTENCE_BYTES {
                return Err(fmt::Error);
            }
            character.encode_utf8(&mut self.bytes[self.len..end]);
            self.len = end;
        }
        Ok(())
    }
}

/// An error status whose sentence has been recorded.
pub(super) struct Failure(shk_status);

pub(super) type Outcome<T = ()> = Result<T, Failure>;

impl Failure {
    #[cold]
    pub(super) fn new(status: shk_status, cause: fmt::Arguments<'_>) -> Self {
        let mut sentence = Sentence { bytes: [0; SENTENCE_BYTES], len: 0 };
        // An error only means that the sentence was cut short.
        let _ = sentence.write_fmt(cause);
        match thread_text::get() {
            // SAFETY: the text is this thread's own.
            Some(text) => unsafe { text.write(sentence.bytes) },
            None => SENTENCE_LOST.store(true, Relaxed),
        }
        Self(status)
    }

    #[cold]
    fn from_panic(payload: Box<dyn Any + Send>) -> Self {
        let message = payload
            .downcast_ref::<String>()
            .map(String::as_str)
            .or_else(|| payload.downcast_ref::<&str>().copied())
            .unwrap_or("no details");
        Self::new(SHK_ERROR_INTERNAL, format_args!("a defect in shapekeep, please report it: {message}"))
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::new(error.kind().into(), format_args!("{error}"))
    }
}

/// Returns from the enclosing function with a status and a formatted sentence.
macro_rules! refuse {
    ($status:expr, $($cause:tt)+) => {
        return Err($crate::ffi::guard::Failure::new($status, format_args!($($cause)+)))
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

    use super::*;

    fn sentence() -> &'static str {
        let text = unsafe { CStr::from_ptr(last_sentence()) };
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
