//! Failures: a kind to branch on, a sentence to show, and the parts of that sentence.

use super::parts::{Fragment, Part, Sentence};
use std::borrow::Cow;
use std::fmt;

/// The result of a call that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// What kind of thing went wrong. Each but `Interrupted` is a status of the C interface.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument makes no sense: lengths that disagree, or bounds that cross.
    Argument,
    /// An axis has fewer than two points, repeats a point or turns back.
    Axis,
    /// NaN or an infinity stands where a finite number is needed.
    NotFinite,
    /// A value lies outside the bounds that were set.
    DataOutOfBounds,
    /// A monotone shape was asked of data that rise and fall, or an inverse of a field that is not monotone.
    NotMonotone,
    /// A method's parameter has an unknown name, the wrong count or a value out of range.
    Parameter,
    /// The settings do not combine, or a derivative's order is above 2.
    Unsupported,
    /// A query lies outside the grid.
    Outside,
    /// There are more than [`MAX_NODES`](crate::MAX_NODES) nodes, or the result would overflow a double.
    TooLarge,
    /// Memory ran out.
    OutOfMemory,
    /// The call was stopped through [`interruptible`](crate::interruptible).
    Interrupted,
}

/// A failure. It displays as a sentence naming the argument, the value and the caller's own index, from 0
/// and in square brackets: `x[2] = 1 repeats x[1]`. A table's first index runs along x in either layout.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: Cow<'static, str>,
    parts: Vec<Part>,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<Cow<'static, str>>) -> Self {
        let message = Some(message.into()).filter(|message| !message.is_empty());
        Self {
            kind,
            message: message.unwrap_or("memory ran out while describing this failure".into()),
            parts: Vec::new(),
        }
    }

    #[cold]
    pub(crate) fn from_fragments(kind: ErrorKind, fragments: &[Fragment]) -> Self {
        let mut sentence = HeapSentence::default();
        // An error only means that memory ran out, and so the sentence was cut short.
        let _ = sentence.add_fragments(fragments);
        Self { parts: sentence.parts, ..Self::new(kind, sentence.text) }
    }

    /// What kind of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The arguments, elements and settings that the sentence names, in its order.
    ///
    /// ```
    /// let error = shapekeep::Curve::new(&Default::default(), &[0.0, 1.0], &[2.0, f64::NAN]).unwrap_err();
    /// let [element, remedy] = error.parts() else { panic!("{error}") };
    /// assert_eq!((element.name(), element.indices()), ("f", &[1][..]));
    /// assert_eq!((remedy.name(), remedy.word()), ("missing", Some("holes")));
    /// ```
    pub fn parts(&self) -> &[Part] {
        &self.parts
    }
}

/// A sentence on the heap, which stops growing if memory runs out.
#[derive(Default)]
struct HeapSentence {
    text: String,
    parts: Vec<Part>,
}

impl fmt::Write for HeapSentence {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.text.try_reserve(text.len()).map_err(|_| fmt::Error)?;
        self.text.push_str(text);
        Ok(())
    }
}

impl Sentence for HeapSentence {
    fn length(&self) -> usize {
        self.text.len()
    }

    fn add_part(&mut self, part: Part) -> fmt::Result {
        self.parts.try_reserve(1).map_err(|_| fmt::Error)?;
        self.parts.push(part);
        Ok(())
    }
}

/// Formats some text, which is cut short if memory runs out.
pub(crate) fn format_or_cut(text: fmt::Arguments) -> String {
    let mut sentence = HeapSentence::default();
    let _ = fmt::write(&mut sentence, text);
    sentence.text
}

/// `format!`, but without aborting when memory runs out.
macro_rules! text {
    ($($parts:tt)+) => {
        $crate::support::error::format_or_cut(format_args!($($parts)+))
    };
}
pub(crate) use text;

/// Returns an error of the named kind.
///
/// A sentence that names an array's element, an axis or field by number, or a setting, is a list of format strings and
/// [`Part`]s in square brackets, so that other languages can spell those. Any other is written as for `format!`.
macro_rules! fail {
    ($kind:ident, [$($fragment:expr),+ $(,)?]) => {
        return Err($crate::Error::from_fragments($crate::ErrorKind::$kind, &[$($crate::support::parts::fragment!($fragment)),+]))
    };
    ($kind:ident, $($sentence:tt)+) => {
        return Err($crate::Error::new($crate::ErrorKind::$kind, $crate::support::error::text!($($sentence)+)))
    };
}
pub(crate) use fail;

/// Shows a double in a sentence: exactly, and with an exponent rather than hundreds of zeros.
pub(crate) struct Number(pub f64);

impl Number {
    /// With three digits, for an amount that is itself a difference.
    pub(crate) fn rounded(&self) -> Self {
        Self(text!("{:.2e}", self.0).parse().unwrap_or(self.0))
    }
}

impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0 == 0.0 || (1e-5..1e16).contains(&self.0.abs()) {
            write!(out, "{}", self.0)
        } else {
            write!(out, "{:e}", self.0)
        }
    }
}

/// Checks that the array `name` has the length that `reason` calls for.
#[inline]
pub(crate) fn check_length(name: &'static str, length: usize, expected: usize, reason: &str) -> Result<()> {
    if length != expected {
        fail!(Argument, [Part::argument(name), " has {length} values, but needs {expected}, {reason}"]);
    }
    Ok(())
}
