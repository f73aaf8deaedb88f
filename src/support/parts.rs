//! The *parts* of an error's sentence: the arguments, settings and numbers that each language spells in its own way.

use super::arrays::MAX_RANK;
use std::fmt::{self, Write};
use std::ops::Range;

/// An element of the values has an index for each axis, and one for its field.
pub(crate) const MOST_INDICES: usize = MAX_RANK + 1;

/// What a [`Part`] stands for. The order is that of the C constants.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PartKind {
    /// An argument of the call, or with indices an element of one: `f[3][1]`.
    Argument,
    /// The number of an axis or of a field. The name says which, and the one index is the number.
    Index,
    /// A setting, perhaps with one of its words, that the sentence uses as a noun: "the method CUBIC".
    Setting,
    /// A clause that says that a setting has a word: "repeats is set to JUMP".
    Condition,
}

/// Something that an [`Error`](crate::Error) names. It displays as it stands in the sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Part {
    kind: PartKind,
    name: &'static str,
    word: Option<&'static str>,
    indices: [usize; MOST_INDICES],
    index_count: usize,
    /// The sentence's own words for it, where the usual ones would read badly.
    phrase: Option<&'static str>,
    span: [usize; 2],
}

impl Part {
    const fn new(kind: PartKind, name: &'static str, word: Option<&'static str>) -> Self {
        Self { kind, name, word, indices: [0; MOST_INDICES], index_count: 0, phrase: None, span: [0; 2] }
    }

    pub(crate) const fn argument(name: &'static str) -> Self {
        Self::new(PartKind::Argument, name, None)
    }

    pub(crate) const fn axis(axis: usize) -> Self {
        Self::new(PartKind::Index, "axis", None).at(axis)
    }

    pub(crate) const fn field(field: usize) -> Self {
        Self::new(PartKind::Index, "field", None).at(field)
    }

    pub(crate) const fn setting(name: &'static str) -> Self {
        Self::new(PartKind::Setting, name, None)
    }

    /// A setting with one of its words.
    pub(crate) const fn choice(name: &'static str, word: &'static str) -> Self {
        Self::new(PartKind::Setting, name, Some(word))
    }

    pub(crate) const fn condition(name: &'static str, word: &'static str) -> Self {
        Self::new(PartKind::Condition, name, Some(word))
    }

    /// The same with one more index.
    pub(crate) const fn at(mut self, index: usize) -> Self {
        self.indices[self.index_count] = index;
        self.index_count += 1;
        self
    }

    /// The same, but shown as `phrase` in the library's own sentence.
    pub(crate) const fn worded(mut self, phrase: &'static str) -> Self {
        self.phrase = Some(phrase);
        self
    }

    /// What it stands for.
    pub fn kind(&self) -> PartKind {
        self.kind
    }

    /// The name of the argument, or that of the setting, such as `"axis_scale"`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The setting's word, such as `"log"`.
    pub fn word(&self) -> Option<&'static str> {
        self.word
    }

    /// The caller's own indices, from 0.
    pub fn indices(&self) -> &[usize] {
        &self.indices[..self.index_count]
    }

    /// The bytes of the sentence that name it.
    pub fn span(&self) -> Range<usize> {
        self.span[0]..self.span[1]
    }
}

impl fmt::Display for Part {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(phrase) = self.phrase {
            return out.write_str(phrase);
        }
        let name = self.name;
        match (self.kind, self.word) {
            (PartKind::Index, _) => return write!(out, "{}", self.indices[0]),
            (PartKind::Condition, _) => write!(out, "{name} is set to ")?,
            (_, Some(_)) => write!(out, "the {name} ")?,
            (_, None) => out.write_str(name)?,
        }
        // A word is shown as it ends the name of its C constant.
        for letter in self.word.unwrap_or_default().chars() {
            out.write_char(letter.to_ascii_uppercase())?;
        }
        self.indices().iter().try_for_each(|index| write!(out, "[{index}]"))
    }
}

/// A sentence is written as a list of these.
pub(crate) enum Fragment<'a> {
    Text(fmt::Arguments<'a>),
    Part(Part),
}

/// A [`Fragment`] from a format string or from a [`Part`].
macro_rules! fragment {
    ($text:literal) => {
        $crate::support::parts::Fragment::Text(format_args!($text))
    };
    ($part:expr) => {
        $crate::support::parts::Fragment::Part($part)
    };
}
pub(crate) use fragment;

/// Where a sentence is kept. Either method may fail for want of room.
pub(crate) trait Sentence: Write {
    /// The bytes of text so far.
    fn length(&self) -> usize;

    fn add_part(&mut self, part: Part) -> fmt::Result;

    /// Appends fragments, as far as there is room.
    fn add_fragments(&mut self, fragments: &[Fragment]) -> fmt::Result {
        for fragment in fragments {
            match fragment {
                Fragment::Text(text) => self.write_fmt(*text)?,
                Fragment::Part(part) => {
                    let start = self.length();
                    write!(self, "{part}")?;
                    self.add_part(Part { span: [start, self.length()], ..*part })?;
                }
            }
        }
        Ok(())
    }
}
