//! Every argument of a setter as a double, which is how C's constants, other languages and stored forms give them.

use super::parameters::{excerpt, list_names};
use crate::support::error::{Number, fail};
use crate::support::parts::fragment;
use crate::{Error, ErrorKind, Part, Result};

/// An enum whose variants are the words of a setting.
pub trait Choice: Copy + PartialEq + 'static {
    /// Its name in C, without the prefix `shk_`.
    const NAME: &str;

    /// Each variant with its word, such as `"no_overshoot"`, in the order of their C constants.
    const WORDS: &[(&str, Self)];

    /// This variant's word.
    fn word(self) -> &'static str {
        Self::WORDS[self.number() as usize].0
    }
}

/// A type that a setter's argument may have.
pub(crate) trait AsNumber: Sized {
    /// `name` is the argument's.
    fn from_number(name: &'static str, number: f64) -> Result<Self>;

    fn number(self) -> f64;
}

#[inline]
pub(crate) fn read<T: AsNumber>(name: &'static str, number: f64) -> Result<T> {
    T::from_number(name, number)
}

impl AsNumber for f64 {
    fn from_number(_name: &'static str, number: f64) -> Result<Self> {
        Ok(number)
    }

    fn number(self) -> f64 {
        self
    }
}

impl AsNumber for usize {
    fn from_number(name: &'static str, number: f64) -> Result<Self> {
        if !(number >= 0.0 && number.fract() == 0.0) {
            let number = Number(number);
            fail!(Argument, [Part::argument(name), " = {number}, but must be whole and must not be negative"]);
        }
        Ok(number as usize)
    }

    fn number(self) -> f64 {
        self as f64
    }
}

impl AsNumber for bool {
    fn from_number(name: &'static str, number: f64) -> Result<Self> {
        if number != 0.0 && number != 1.0 {
            let number = Number(number);
            fail!(Argument, [Part::argument(name), " = {number}, but must be 0 for false or 1 for true"]);
        }
        Ok(number == 1.0)
    }

    fn number(self) -> f64 {
        f64::from(self)
    }
}

impl<C: Choice> AsNumber for C {
    #[inline]
    fn from_number(name: &'static str, number: f64) -> Result<Self> {
        let index = number as u32;
        match C::WORDS.get(index as usize) {
            Some(&(_, choice)) if f64::from(index) == number => Ok(choice),
            _ => Err(unknown_constant(name, C::NAME, Number(number))),
        }
    }

    fn number(self) -> f64 {
        C::WORDS.iter().take_while(|(_, choice)| *choice != self).count() as f64
    }
}

#[cold]
fn unknown_constant(name: &'static str, choice: &str, number: Number) -> Error {
    let fragments =
        [fragment!(Part::argument(name)), fragment!(" = {number} is not one of the constants of shk_{choice}")];
    Error::from_fragments(ErrorKind::Argument, &fragments)
}

/// Refuses a call by name that fits none of the `forms`, which are each setting's name and arguments.
pub(super) fn refuse_setting<T>(name: &str, given: usize, forms: &[(&'static str, &str)]) -> Result<T> {
    if let Some((setting, arguments)) = forms.iter().find(|(setting, _)| *setting == name) {
        fail!(Argument, [Part::setting(setting), " takes the arguments ({arguments}), but was given {given}"]);
    }
    let known = list_names(forms.iter().map(|(setting, _)| *setting));
    fail!(Argument, "there is no setting \"{}\"; the settings are: {known}", excerpt(name))
}
